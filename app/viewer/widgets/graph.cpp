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

std::vector<std::array<ImVec2, 2>> dashesOf(const Polyline& line, std::size_t series, std::size_t count,
                                            float dashLength) {
    const auto period = static_cast<int>(count);
    std::vector<std::array<ImVec2, 2>> dashes;
    for (std::size_t i = 1; i < line.size(); ++i) {
        const glm::vec2 from = toGlm(line[i - 1]);
        const glm::vec2 step = toGlm(line[i]) - from;
        // The turns are stripes across the axis along which the segment mostly runs.
        const int axis = std::abs(step.y) > std::abs(step.x) ? 1 : 0;
        if (step[axis] == 0) continue;
        const auto pointAt = [&](int stripe) {
            const float fraction = (static_cast<float>(stripe) * dashLength - from[axis]) / step[axis];
            return toImGui(from + std::clamp(fraction, 0.0F, 1.0F) * step);
        };
        const auto first = static_cast<int>(std::floor((from[axis] + std::min(step[axis], 0.0F)) / dashLength));
        const auto end = static_cast<int>(std::ceil((from[axis] + std::max(step[axis], 0.0F)) / dashLength));
        for (int stripe = first; stripe < end; ++stripe) {
            if ((stripe - static_cast<int>(series)) % period == 0)
                dashes.push_back({pointAt(stripe), pointAt(stripe + 1)});
        }
    }
    return dashes;
}

void drawCurves(std::span<const Polyline> lines) {
    const auto draw = [](std::span<const ImVec2> points, std::size_t series) {
        ImGui::GetWindowDrawList()->AddPolyline(points.data(), static_cast<int>(points.size()),
                                                palette().series.at(series), 0, em(0.15F));
    };
    for (std::size_t series = 0; series < lines.size(); ++series) draw(lines[series], series);
    // Each line is drawn again in dashes. They show only where a later line has covered it, so the last needs none.
    for (std::size_t series = 0; series + 1 < lines.size(); ++series) {
        for (const auto& dash : dashesOf(lines[series], series, lines.size(), em(0.5F))) draw(dash, series);
    }
}

float fractionOfPeak(float value, float peak) {
    return std::fmax(std::fmin(value / peak, 1.0F), 0.0F);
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
    const auto widthOf = [&](std::size_t i) { return ImGui::CalcTextSize(xLabels.at(i).c_str()).x; };
    const bool middleFits = widthOf(1) + 2 * std::max(widthOf(0), widthOf(2)) + em(1) < box.size().x;
    for (const float fraction : {0.0F, 0.5F, 1.0F}) {
        ImGui::GetWindowDrawList()->AddLine(toImGui(box.at({0, fraction})), toImGui(box.at({1, fraction})),
                                            palette().control);
        drawLabel(box.at({0, fraction}) - glm::vec2{em(0.4F), 0}, {1, 0.5F},
                  fmt::format("{:.2g}", top * (1 - fraction)));
        const auto index = static_cast<std::size_t>(2 * fraction);
        if (index != 1 || middleFits)
            drawLabel(box.at({fraction, 1}) + glm::vec2{0, em(0.2F)}, {fraction, 0}, xLabels.at(index));
    }
    std::vector<Polyline> lines(curves.size());
    for (std::size_t series = 0; series < curves.size(); ++series) {
        const std::vector<float>& values = curves[series].values;
        Polyline& points = lines[series];
        points.reserve(values.size());
        for (const float value : values) {
            points.push_back(toImGui(box.at(
                {static_cast<float>(points.size()) / static_cast<float>(std::max<std::size_t>(values.size(), 2) - 1),
                 1 - fractionOfPeak(value, top)})));
        }
    }
    drawCurves(lines);
}

void showLegend(std::span<const Curve> curves) {
    for (std::size_t series = 0; series < curves.size(); ++series)
        wrappedText(curves[series].label, palette().series.at(series));
}

} // namespace shadelab::viewer
