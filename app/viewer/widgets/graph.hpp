#pragma once

#include "viewer/widgets/rect.hpp"
#include "viewer/widgets/theme.hpp"

#include <array>
#include <span>
#include <string>
#include <vector>

namespace shadelab::viewer {

/// Values at even steps along the horizontal axis.
struct Curve {
    std::string label;
    std::vector<float> values;
};

/// `pivot` is the fraction of the text that lies left of and above `place`.
void drawLabel(const glm::vec2& place, const glm::vec2& pivot, const std::string& label, ImU32 color = palette().faint);

/// A curve's points in window coordinates.
using Polyline = std::vector<ImVec2>;

/// The pieces of a line that are the turn of one of `count` series, if they take turns every `dashLength` pixels. The
/// turns depend only on the place in the window, so lines that coincide get dashes that do not.
std::vector<std::array<ImVec2, 2>> dashesOf(const Polyline& line, std::size_t series, std::size_t count,
                                            float dashLength);

/// Draws each line in its series' colour. Where lines coincide, their colours alternate, so that none is hidden.
void drawCurves(std::span<const Polyline> lines);

/// Where a value is plotted, from 0 to 1. NaN goes to the top, with the infinite values.
float fractionOfPeak(float value, float peak);

/// The largest finite value, but at least `minimum`.
float peakOf(std::span<const Curve> curves, float minimum);

/// Draws the curves on axes from 0 to `top`. The labels are for the left end, the middle and the right end.
void drawGraph(const Rect& area, std::span<const Curve> curves, float top, const std::array<std::string, 3>& xLabels);

void showLegend(std::span<const Curve> curves);

} // namespace shadelab::viewer
