#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/pane_layout.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/pixel_probe.hpp"

#include <span>

namespace shadelab::viewer {

/// Turns the mouse's drags and clicks on the panes into moves of the camera, a light or the wipe, and into probes.
class ViewportInput {
public:
    ViewportInput(Scene& scene, const PaneSet& panes, PixelProbe& probe, Selection& selection, LightTools& lightTools)
        : scene_{scene}, panes_{panes}, probe_{probe}, selection_{selection}, lightTools_{lightTools} {}

    /// Call it inside the viewport's ImGui window. Lights can be dragged only if `lightsShown`.
    void handleMouse(const Rect& area, bool lightsShown);

    [[nodiscard]] bool isDraggingLight() const { return drag_ == Drag::Light; }

    /// The position of the wipe's divider, as a fraction of the viewport's width.
    [[nodiscard]] float wipe() const { return wipe_; }
    void centerWipe() { wipe_ = 0.5F; }

private:
    /// A `Click` becomes an `Orbit` once the pointer has moved.
    enum class Drag { None, Click, Orbit, Pan, Zoom, Light, Wipe };

    void beginDrag(const Rect& picture, const Rect& area, bool lightsShown);
    void continueDrag(const Rect& picture, const Rect& area);
    void click(const glm::vec2& place);

    Scene& scene_;
    const PaneSet& panes_;
    PixelProbe& probe_;
    Selection& selection_;
    LightTools& lightTools_;
    Drag drag_ = Drag::None;
    std::size_t pane_ = 0; ///< where the drag began
    float wipe_ = 0.5F;
};

} // namespace shadelab::viewer
