#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/viewport/light_manipulator.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/object_manipulator.hpp"
#include "viewer/viewport/pane_layout.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/pixel_probe.hpp"

#include <optional>

namespace shadelab::viewer {

/// Turns the mouse's drags and clicks on the panes into moves of the camera, a handle or the wipe, and into probes.
class ViewportInput {
public:
    struct ShownHandles {
        bool lights = false;
        bool object = false;
    };

    ViewportInput(Scene& scene, PaneSet& panes, PixelProbe& probe, Selection& selection, LightTools& lightTools)
        : scene_{scene}, panes_{panes}, probe_{probe}, selection_{selection}, lightTools_{lightTools},
          objectHandles_{scene, panes, selection}, lightHandles_{scene, panes, selection, lightTools} {}

    /// Call it inside the viewport's ImGui window, before the panes are updated.
    void handleMouse(const Rect& area);

    /// Call it after the panes are updated, and before the handles are drawn.
    void updateHandles(const ShownHandles& shown);
    void drawHandles(std::size_t pane, const PanePlace& place) const;
    void drawHeatMapHandles(const Rect& heatMap) const;
    /// Names the handle under the pointer, or shows how far it has been dragged.
    void drawHandleLabel(const Rect& area) const;

    /// Takes back the drag of a handle. Returns false if there is none.
    bool cancelDrag();
    void resetForNewScene();

    [[nodiscard]] bool isDraggingLight() const { return drag_ == Drag::Handle && hovered_ == &lightHandles_; }

    /// The position of the wipe's divider, as a fraction of the viewport's width.
    [[nodiscard]] float wipe() const { return wipe_; }

private:
    /// A `Click` becomes an `Orbit` once the pointer has moved.
    enum class Drag { None, Click, Orbit, Pan, Zoom, Handle, Wipe };

    /// A pane, and one of the places that show it. The difference's heat map counts as a place of the first pane.
    struct Target {
        std::size_t pane = 0;
        PanePlace place{};
    };

    [[nodiscard]] Target targetAt(const glm::vec2& point, const Rect& area) const;
    void hoverHandles(const Target& target);
    void releaseHandles();
    void beginDrag(const Rect& area);
    void continueDrag(const Rect& area);
    void dragHandle();
    void click(const glm::vec2& place);

    Scene& scene_;
    const PaneSet& panes_;
    PixelProbe& probe_;
    Selection& selection_;
    LightTools& lightTools_;
    ObjectManipulator objectHandles_;
    LightManipulator lightHandles_;
    Manipulator* hovered_ = nullptr; ///< the one whose handle is under the pointer, or is being dragged
    ShownHandles shown_;
    Drag drag_ = Drag::None;
    Target pressed_;                     ///< where the drag began
    std::optional<glm::vec2> grabbedAt_; ///< where a handle was pressed, until the pointer has left that place
    float wipe_ = 0.5F;
};

} // namespace shadelab::viewer
