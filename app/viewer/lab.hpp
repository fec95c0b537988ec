#pragma once

#include "viewer/document/recovery.hpp"
#include "viewer/document/visibility_hint.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/thumbnails.hpp"
#include "viewer/shell/file_picker.hpp"
#include "viewer/shell/preferences.hpp"
#include "viewer/viewport/pane_view.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/scene/diagnostics/summary.hpp>

namespace shadelab::viewer {

enum class Tab { Material, Lights, Scene, Model };

/// A clicked point, as a share of its pane, and what the probe found there.
struct ProbedPixel {
    std::size_t pane = 0;
    glm::vec2 place{0.5F};
    render::Probe probe;
    std::size_t picture = 0;       ///< the pane's picture that it explains
    glm::dvec3 anchor{0};          ///< the point of the surface that it follows as the camera moves
    std::vector<Object> objects{}; ///< as they stood then
    bool hidden = false;           ///< the anchor is out of view, or behind something
    std::optional<int> channel{};  ///< whose factors are shown
};

/// What the user has chosen in the window, beyond the scene. It starts afresh with each scene.
struct Selection {
    std::string material;
    std::string listedMaterial; ///< that the list last scrolled to
    std::string search;
    std::size_t light = 0;
    std::size_t object = 0;
    std::optional<ProbedPixel> pixel;
    bool placingHighlight = false;
    std::optional<double> orbitStart;  ///< the time at which the lights began to orbit
    std::optional<double> playedUntil; ///< while a clip plays, the time of its last move
    bool examined = false;             ///< whether its first picture has been looked at for advice
    std::optional<VisibilityHint> hint;
    float wipe = 0.5F;
    double lobeAngle = 40;
    std::optional<std::pair<Object, ObjectSummary>> summary; ///< kept, because it walks every face
};

/// What the Fit section has chosen.
struct FitChoice {
    std::string target = "phong"; ///< a mode, or an image's path
    FitKeys keys;
    bool onlySelected = false;
};

/// Work that runs between frames, under a dialog with its progress. The user cancels it by removing it.
struct LongTask {
    using Report = std::function<void(double share)>;

    std::string title;
    std::string failure; ///< heads an error
    std::function<void(const Report&)> run;
    float progress = 0;
};

/// All that the parts of the window share.
struct Lab {
    Workspace workspace;
    render::Pipeline pipeline;
    std::array<PaneView, 4> panes;
    Selection selection;
    Preferences preferences;
    Recovery recovery{platform::stateFolder()};
    Thumbnails thumbnails;
    FitChoice fit;
    std::optional<LongTask> task;
    bool presenting = false;
    int lessonSteps = 0; ///< that the user has asked for, which the dialogs take up
    Tab tab = Tab::Material;
    std::optional<FileRequest> fileRequest; ///< a panel's, which the dialogs take up

    [[nodiscard]] Scene& scene() { return workspace.scene; }

    /// A key is idle if it is so in every pane. `prefix` is such as `light.0.`.
    [[nodiscard]] InactiveReasons
    inactiveReasons(const std::string& prefix,
                    const std::function<std::string(const Scene&, std::string_view)>& why) const;

    /// The camera as the panes have it.
    [[nodiscard]] double aspect() const { return aspectOf(panes[0].scene().render.resolution); }
    [[nodiscard]] Viewpoint viewpoint() const {
        return viewpointOf(workspace.scene, sceneBounds(workspace.scene), aspect());
    }
};

} // namespace shadelab::viewer
