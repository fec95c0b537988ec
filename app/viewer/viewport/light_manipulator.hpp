#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/viewport/light_drag.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/manipulator.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/spot_surfaces.hpp"

#include <array>
#include <optional>

namespace shadelab::viewer {

/// The handles that move the lights, and that aim and widen the selected spot.
class LightManipulator final : public Manipulator {
public:
    LightManipulator(Scene& scene, PaneSet& panes, Selection& selection, const LightTools& lightTools)
        : scene_{scene}, panes_{panes}, selection_{selection}, lightTools_{lightTools} {}

    void update(bool shown) override;
    void draw(std::size_t pane, const PanePlace& place) const override;
    bool hover(std::size_t pane, const PanePlace& place, const glm::vec2& pointer) override;
    /// It also selects the light.
    void grab(const glm::vec2& pointer) override;
    void dragTo(const glm::vec2& pointer, bool snaps) override;
    void revert() override;
    void release() override;
    [[nodiscard]] HandleLabel label() const override;

private:
    struct Hover {
        std::size_t pane;
        std::size_t light;
        LightGizmo gizmo;
        LightHandle handle;
        bool isOverridden; ///< the pane sets what the handle would change
    };

    struct Drag {
        LightDrag geometry;
        std::size_t pane;
        std::size_t light;
        Camera camera;
    };

    [[nodiscard]] LightGizmo gizmoOf(std::size_t pane, std::size_t light, const Rect& picture) const;
    [[nodiscard]] std::vector<LightHandle> handlesOf(const LightGizmo& gizmo, std::size_t light,
                                                     const PanePlace& place) const;
    [[nodiscard]] std::optional<LightHandle::Kind> hotHandleOf(std::size_t light, const PanePlace& place) const;
    [[nodiscard]] bool isUndisturbed(const Drag& drag) const;

    Scene& scene_;
    PaneSet& panes_;
    Selection& selection_;
    const LightTools& lightTools_;
    bool shown_ = false;
    std::array<SpotSurfaces, PaneSet::maxPanes> surfaces_;
    std::optional<Hover> hover_;
    std::optional<Drag> drag_;
};

} // namespace shadelab::viewer
