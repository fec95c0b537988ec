#pragma once

#include "viewer/document/memo.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/viewport/pane_view.hpp"

#include <shadelab/render/pipeline.hpp>
#include <shadelab/scene/pane_overrides.hpp>
#include <shadelab/scene/placement.hpp>

#include <array>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <tuple>
#include <vector>

namespace shadelab::viewer {

/// The panes that the workspace's scene shows: each one's overrides, the scene that results, and its picture.
/// Overrides are parsed when a pane's definition changes, and applied when the scene changes.
class PaneSet {
public:
    static constexpr std::size_t maxPanes = 4;

    /// What the viewport adds to the scene.
    struct Viewing {
        glm::ivec2 resolution{1};
        std::optional<double> lightRotation{}; ///< in radians about the vertical axis, while the lights orbit

        bool operator==(const Viewing&) const = default;
    };

    /// A variable that one pane draws as its colour. The scene's own `view.variable` would apply to every pane.
    struct ShownVariable {
        std::size_t pane = 0;
        std::string name;
    };

    /// Counts the work done, for tests.
    struct Statistics {
        std::size_t parses = 0;
        std::size_t applications = 0;
    };

    PaneSet(Workspace& workspace, render::Pipeline& pipeline) : workspace_{workspace}, pipeline_{pipeline} {}

    /// Brings each pane's picture up to date.
    void update(const Viewing& viewing, bool dragging);

    /// The update is the one place where each frame compares the whole scene. These counters pass its result on: the
    /// first changes with the scene, and the second with the scene or any picture.
    [[nodiscard]] std::size_t sceneRevision() const { return sceneRevision_; }
    [[nodiscard]] std::size_t revision() const { return revision_; }

    /// The text that `compute` gave for this name, until the revision changes.
    const std::string& remembered(const std::string& name, const std::function<std::string()>& compute);

    /// It takes effect at the next update.
    void showVariable(std::optional<ShownVariable> variable);
    [[nodiscard]] const std::optional<ShownVariable>& shownVariable() const { return variable_; }

    /// Frees the pictures, and all that was derived from the scene.
    void clear();

    /// The scene without any overrides.
    [[nodiscard]] const Scene& scene() const { return workspace_.scene; }

    /// One for each pane of the current layout. The span is valid until the scene's panes or layout change.
    std::span<const PaneOverrides> overrides();

    /// A view that the layout does not use has no picture.
    [[nodiscard]] PaneView& view(std::size_t pane) { return views_.at(pane); }
    [[nodiscard]] const PaneView& view(std::size_t pane) const { return views_.at(pane); }
    [[nodiscard]] std::span<const PaneView> views() const { return views_; }

    /// The scene that a pane is meant to show. It differs from its view's if it cannot be drawn, and may be null.
    [[nodiscard]] const Scene* wantedScene(std::size_t pane) const {
        return paneScenes_.at(pane) ? &*paneScenes_.at(pane) : nullptr;
    }

    /// The box around the scene's objects. It follows an edit at the next update, or once that is an undo step.
    [[nodiscard]] Bounds bounds() const;

    /// The panes' aspect ratio, and the scene's camera at that ratio.
    [[nodiscard]] double aspect() const;
    [[nodiscard]] Viewpoint viewpoint() const;

    /// Runs a pass that an overlay needs. If it throws, the workspace shows the error.
    void attemptWithPipeline(const std::function<void(render::Pipeline&)>& pass) {
        workspace_.attempt([&] { pass(pipeline_); });
    }

    [[nodiscard]] const Statistics& statistics() const { return statistics_; }

private:
    void followScene(const Viewing& viewing);
    void updatePane(std::size_t pane, const PaneOverrides& overrides, bool dragging);
    void advanceRevision();

    Workspace& workspace_;
    render::Pipeline& pipeline_;
    std::vector<PaneOverrides> overrides_;
    std::optional<Scene> parsedFor_; ///< has only what `overrides_` depend on
    std::array<PaneView, maxPanes> views_;

    // Each pane's scene, and what those were made from.
    std::array<std::optional<Scene>, maxPanes> paneScenes_;
    Scene source_;
    Viewing viewing_;
    glm::dvec3 backdrop_{0};
    std::optional<ShownVariable> variable_;

    std::size_t objectsRevision_ = 1;
    std::size_t sceneRevision_ = 1;
    std::size_t revision_ = 1;
    mutable Memo<std::pair<std::size_t, std::size_t>, Bounds> bounds_;
    mutable Memo<std::tuple<std::size_t, std::size_t, Camera, double>, Viewpoint> viewpoint_;
    std::map<std::string, std::string> remembered_;

    Statistics statistics_;
};

} // namespace shadelab::viewer
