#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/viewport/manipulator.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/transform_drag.hpp"

#include <shadelab/scene/animation/animation.hpp>

#include <array>
#include <optional>
#include <string_view>

namespace shadelab::viewer {

/// The handles that move, rotate and scale the selected object.
class ObjectManipulator final : public Manipulator {
public:
    ObjectManipulator(Scene& scene, PaneSet& panes, const Selection& selection)
        : scene_{scene}, panes_{panes}, selection_{selection} {}

    void update(bool shown) override;
    void draw(std::size_t pane, const PanePlace& place) const override;
    bool hover(std::size_t pane, const PanePlace& place, const glm::vec2& pointer) override;
    void grab(const glm::vec2& pointer) override;
    void dragTo(const glm::vec2& pointer, bool snaps) override;
    void revert() override;
    void release() override;
    [[nodiscard]] HandleLabel label() const override;

private:
    /// The selected object as one pane's picture shows it.
    struct Shown {
        std::optional<ObjectTransform> transform; ///< absent if the picture does not show it
        std::string_view obstacle;                ///< why it has no handles in this pane

        // A model may have thousands of parts, so its box is kept until these two change.
        SharedParts parts;
        Axis up = Axis::PlusY;
        Bounds box;
    };

    struct Hover {
        std::size_t pane;
        TransformGizmo gizmo;
        TransformHandle handle;
    };

    struct Drag {
        TransformDrag geometry;
        std::size_t object;
        std::size_t objectCount;
        Camera cameraBefore;
        Camera fixedCamera; ///< the same view, with nothing left that follows the objects
    };

    void updatePane(std::size_t pane, const PaneOverrides& overrides);
    [[nodiscard]] std::optional<TransformGizmo> gizmoIn(std::size_t pane, const Rect& picture) const;
    [[nodiscard]] Camera fixedCamera(std::size_t pane) const;
    [[nodiscard]] bool isUndisturbed(const Drag& drag) const;

    Scene& scene_;
    PaneSet& panes_;
    const Selection& selection_;
    std::array<Shown, PaneSet::maxPanes> shown_;
    std::optional<Hover> hover_;
    std::optional<Drag> drag_;
};

} // namespace shadelab::viewer
