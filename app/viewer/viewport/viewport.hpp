#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/viewport/difference_view.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/pane_layout.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/viewport/pixel_probe.hpp"
#include "viewer/viewport/viewport_input.hpp"

#include <functional>

namespace shadelab::viewer {

/// The part of the window that shows the panes with their overlays, and takes the mouse's input on them.
class Viewport {
public:
    struct Options {
        bool lightsTabOpen = false;  ///< shows the lights, whatever the scene's view says
        bool objectsTabOpen = false; ///< shows the selected object's handles
        std::function<void(std::size_t pane, const PanePlace&)> showHeader{};
    };

    Viewport(Scene& scene, PaneSet& panes, PixelProbe& probe, Selection& selection, LightTools& lightTools)
        : scene_{scene}, panes_{panes}, probe_{probe}, selection_{selection}, lightTools_{lightTools},
          input_{scene, panes, probe, selection, lightTools} {}

    /// Handles the mouse, brings the panes and the probe up to date, and draws them.
    void show(const Rect& area, const Options& options);

    void resetForNewScene() { input_.resetForNewScene(); }

    /// Takes back the drag of a handle. Returns false if there is none.
    bool cancelDrag() { return input_.cancelDrag(); }

    [[nodiscard]] bool isDraggingLight() const { return input_.isDraggingLight(); }

private:
    [[nodiscard]] bool showsLights(const Options& options) const { return scene_.view.lights || options.lightsTabOpen; }

    void updatePanes(const glm::vec2& size);
    void drawPane(std::size_t pane, const PanePlace& place) const;

    Scene& scene_;
    PaneSet& panes_;
    PixelProbe& probe_;
    const Selection& selection_;
    const LightTools& lightTools_;
    ViewportInput input_;
    DifferenceView difference_;
};

} // namespace shadelab::viewer
