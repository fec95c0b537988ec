#include "viewer/widgets/graph.hpp"

#include "viewer/widgets/widgets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {

void drawLabel(const glm::vec2& place, const glm::vec2& pivot, const std::string& label, ImU32 color) {
    ImGui::GetWindowDrawList()->AddText(toImGui(glm::round(place - pivot * toGlm(ImGui::CalcTextSize(label.c_str())))),
                                        color, label.c_str());
}

void drawCurve(const std::vector<ImVec2>& points, std::size_t series, std::size_t count) {
    ImGui::GetWindowDrawList()->AddPolyline(points.data(), static_cast<int>(points.size()), palette().series.at(series),
                                            0, em(0.1F + 0.14F * static_cast<float>(count - 1 - series)));
}

float peakOf(std::span<const Curve> curves, float minimum) {
    float peak = minimum;
    for (const Curve& curve : curves) {
        for (const float value : curve.values) {
            if (std::isfinite(value)) peak = std::max(peak, value);
        }
    }
    return peak;
}

void drawGraph(const Rect& area, std::span<const Curve> curves, float top, const std::array<std::string, 3>& xLabels) {
    const Rect box{area.min + glm::vec2{em(2.4F), em(0.5F)}, area.max - glm::vec2{em(1.2F), em(1.3F)}};
    for (const float fraction : {0.0F, 0.5F, 1.0F}) {
        ImGui::GetWindowDrawList()->AddLine(toImGui(box.at({0, fraction})), toImGui(box.at({1, fraction})),
                                            palette().control);
        drawLabel(box.at({0, fraction}) - glm::vec2{em(0.4F), 0}, {1, 0.5F},
                  fmt::format("{:.2g}", top * (1 - fraction)));
        drawLabel(box.at({fraction, 1}) + glm::vec2{0, em(0.2F)}, {fraction, 0},
                  xLabels.at(static_cast<std::size_t>(2 * fraction)));
    }
    for (std::size_t series = 0; series < curves.size(); ++series) {
        const std::vector<float>& values = curves[series].values;
        std::vector<ImVec2> points;
        points.reserve(values.size());
        for (const float value : values) {
            points.push_back(toImGui(box.at(
                {static_cast<float>(points.size()) / static_cast<float>(std::max<std::size_t>(values.size(), 2) - 1),
                 1 - std::fmin(value / top, 1.0F)})));
        }
        drawCurve(points, series, curves.size());
    }
}

void showLegend(std::span<const Curve> curves) {
    for (std::size_t series = 0; series < curves.size(); ++series)
        wrappedText(curves[series].label, palette().series.at(series));
}

} // namespace shadelab::viewer
