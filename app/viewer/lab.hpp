#pragma once

#include "viewer/file_picker.hpp"
#include "viewer/pane_view.hpp"
#include "viewer/workspace.hpp"

#include <shadelab/scene/summary.hpp>

namespace shadelab::viewer {

enum class Tab { Material, Lights, Scene, Model };

/// A clicked point, as a share of its pane, and what the probe found there.
struct ProbedPixel {
    std::size_t pane = 0;
    glm::vec2 place{0.5F};
    render::Probe probe;
    std::size_t picture = 0; ///< the pane's picture that it explains
};

/// What the user has chosen in the window, beyond the scene. It starts afresh with each scene.
struct Selection {
    std::string material;
    std::size_t light = 0;
    std::size_t object = 0;
    std::optional<ProbedPixel> pixel;
    bool placingHighlight = false;
    std::optional<double> orbitStart;  ///< the time at which the lights began to orbit
    std::optional<double> playedUntil; ///< while a clip plays, the time of its last move
    float wipe = 0.5F;
    double lobeAngle = 40;
    std::optional<std::pair<Object, ObjectSummary>> summary; ///< kept, because it walks every face
};

/// All that the parts of the window share.
struct Lab {
    Workspace workspace;
    render::Pipeline pipeline;
    std::array<PaneView, 4> panes;
    Selection selection;
    Tab tab = Tab::Material;
    std::optional<FileRequest> fileRequest; ///< a panel's, which the dialogs take up

    [[nodiscard]] Scene& scene() { return workspace.scene; }

    /// The camera as the panes have it.
    [[nodiscard]] double aspect() const { return aspectOf(panes[0].scene().render.resolution); }
    [[nodiscard]] Viewpoint viewpoint() const {
        return viewpointOf(workspace.scene, sceneBounds(workspace.scene), aspect());
    }
};

} // namespace shadelab::viewer
