#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/rect.hpp"

#include <shadelab/render/pipeline.hpp>

namespace shadelab::viewer {

/// The plot under the viewport: the reflection lobe, a light's falloff, or the brightness along a line.
class PlotPanel {
public:
    PlotPanel(Workspace& workspace, render::Pipeline& pipeline, PaneSet& panes, const Selection& selection)
        : workspace_{workspace}, pipeline_{pipeline}, panes_{panes}, selection_{selection} {}

    /// `scanline` is the height of the plotted line, as a fraction of the picture.
    void show(const Rect& area, float scanline);
    void resetForNewScene() { lightAngle_ = defaultLightAngle; }

private:
    static constexpr double defaultLightAngle = 40;

    void showLobe(const Rect& area);
    void showFalloff(const Rect& area);
    void showScanline(const Rect& area, float scanline);

    Workspace& workspace_;
    render::Pipeline& pipeline_;
    PaneSet& panes_;
    const Selection& selection_;
    double lightAngle_ = defaultLightAngle; ///< in degrees from the normal, for the lobe
};

} // namespace shadelab::viewer
