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

/// Draws one of `count` curves. Each is thinner than the one before, so that equal curves both stay visible.
void drawCurve(const std::vector<ImVec2>& points, std::size_t series, std::size_t count);

/// The largest finite value, but at least `minimum`.
float peakOf(std::span<const Curve> curves, float minimum);

/// Draws the curves on axes from 0 to `top`. The labels are for the left end, the middle and the right end.
void drawGraph(const Rect& area, std::span<const Curve> curves, float top, const std::array<std::string, 3>& xLabels);

void showLegend(std::span<const Curve> curves);

} // namespace shadelab::viewer
