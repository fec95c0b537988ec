#include "viewer/panels/panels.hpp"
#include "viewer/viewport/gizmos.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/panes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

struct Curve {
    std::string label;
    std::vector<float> values;
};

void drawLabel(const glm::vec2& place, const glm::vec2& pivot, const std::string& label,
               ImU32 color = palette().faint) {
    ImGui::GetWindowDrawList()->AddText(toImGui(glm::round(place - pivot * toGlm(ImGui::CalcTextSize(label.c_str())))),
                                        color, label.c_str());
}

/// Each is thinner than the one before, so that equal curves show as one within the other.
void drawCurve(const std::vector<ImVec2>& points, std::size_t series, std::size_t count) {
    ImGui::GetWindowDrawList()->AddPolyline(points.data(), static_cast<int>(points.size()), palette().series.at(series),
                                            0, em(0.1F + 0.14F * static_cast<float>(count - 1 - series)));
}

float peakOf(std::span<const Curve> curves, float least) {
    for (const Curve& curve : curves) {
        for (const float value : curve.values) least = std::isfinite(value) ? std::max(least, value) : least;
    }
    return least;
}

void drawGraph(const Rect& area, std::span<const Curve> curves, float top, const std::array<std::string, 3>& xLabels) {
    const Rect box{area.min + glm::vec2{em(2.4F), em(0.5F)}, area.max - glm::vec2{em(1.2F), em(1.3F)}};
    for (const float share : {0.0F, 0.5F, 1.0F}) {
        ImGui::GetWindowDrawList()->AddLine(toImGui(box.at({0, share})), toImGui(box.at({1, share})),
                                            palette().control);
        drawLabel(box.at({0, share}) - glm::vec2{em(0.4F), 0}, {1, 0.5F}, fmt::format("{:.2g}", top * (1 - share)));
        drawLabel(box.at({share, 1}) + glm::vec2{0, em(0.2F)}, {share, 0},
                  xLabels.at(static_cast<std::size_t>(2 * share)));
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

/// A curve for each pane, from its scene.
std::vector<Curve> curvesByPane(Lab& lab, const std::function<std::vector<float>(PaneView&)>& measure) {
    const std::vector<Pane> panes = shownPanes(lab.scene());
    std::vector<Curve> curves;
    for (std::size_t i = 0; i < panes.size() && lab.panes.at(i).hasPicture(); ++i)
        curves.push_back({paneLabel(lab.scene(), panes[i]), measure(lab.panes.at(i))});
    return curves;
}

std::vector<float> mapped(const std::vector<glm::vec4>& samples, const glm::vec4& weights) {
    std::vector<float> values(samples.size());
    std::ranges::transform(samples, values.begin(), [&](const glm::vec4& sample) {
        return glm::dot(glm::mix(sample, glm::vec4{0}, glm::equal(weights, glm::vec4{0})), weights);
    });
    return values;
}

void showLobe(Lab& lab, const Rect& area) {
    const auto& materials = lab.scene().materials;
    if (materials.empty()) return;
    const std::string name =
        materials.contains(lab.selection.material) ? lab.selection.material : materials.begin()->first;
    double& angle = lab.selection.lobeAngle;
    const std::vector<Curve> curves = curvesByPane(lab, [&](PaneView& pane) {
        const auto material = pane.scene().materials.find(name);
        if (material == pane.scene().materials.end()) return std::vector<float>{};
        return mapped(lab.pipeline.curves(pane.scene(), drawnMaterial(pane.scene(), material->second), {}, angle, 1),
                      {1, 1, 0, 0});
    });
    heading(fmt::format("Reflection of '{}'", name));
    const Slider degrees{0, 89};
    ImGui::SetNextItemWidth(-1);
    ImGui::SliderScalar("##angle", ImGuiDataType_Double, &angle, &degrees.min, &degrees.max, "light at %.0f°",
                        ImGuiSliderFlags_AlwaysClamp);
    nameControl("light angle");
    tooltip("The angle between the normal and the light. The curve is the brightness that a viewer sees from each "
            "direction.");
    showLegend(curves);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 foot = area.at({0.5F, 1}) - glm::vec2{0, em(0.3F)};
    const float radius = std::min(area.size().x / 2, area.size().y) - em(1.4F);
    const auto towards = [&](double degreesFromNormal, float share) {
        return foot +
               radius * share *
                   glm::vec2{std::sin(glm::radians(degreesFromNormal)), -std::cos(glm::radians(degreesFromNormal))};
    };
    list.AddLine(toImGui(towards(-90, 1.2F)), toImGui(towards(90, 1.2F)), palette().faint);
    for (const auto& [label, direction] : {std::pair{"L", -angle}, {"N", 0.0}, {"R", angle}}) {
        list.AddLine(toImGui(foot), toImGui(towards(direction, 1)), palette().hovered);
        drawLabel(towards(direction, 1 + em(0.6F) / radius), {0.5F, 0.5F}, label);
    }
    const float top = peakOf(curves, 1e-3F);
    drawLabel(area.at({1, 0}), {1, 0}, fmt::format("peak {:.3g}", top));
    for (std::size_t series = 0; series < curves.size(); ++series) {
        std::vector<ImVec2> points;
        for (const float value : curves[series].values) {
            points.push_back(toImGui(towards(
                180.0 * static_cast<double>(points.size()) / static_cast<double>(curves[series].values.size() - 1) - 90,
                std::fmin(value / top, 1.0F))));
        }
        drawCurve(points, series, curves.size());
    }
}

void showFalloff(Lab& lab, const Rect& area) {
    const std::size_t index = lab.selection.light;
    heading(fmt::format("Falloff of light {}", index));
    if (index >= lab.scene().lights.size()) return;
    const Bounds bounds = sceneBounds(lab.scene());
    const Light placed = inWorld(lab.scene(), lab.scene().lights[index], lab.viewpoint());
    const double distance = roundToDigits(glm::distance(placed.position, bounds.center()) + bounds.radius(), 2);
    const auto curvesOf = [&](const glm::vec4& weights) {
        return curvesByPane(lab, [&](PaneView& pane) {
            if (index >= pane.scene().lights.size()) return std::vector<float>{};
            return mapped(lab.pipeline.curves(pane.scene(), {}, pane.scene().lights[index], 0, distance), weights);
        });
    };
    const std::vector<Curve> byDistance = curvesOf({0, 0, 1, 0});
    if (placed.type == LightType::Directional) wrappedText("A directional light does not fall off.", palette().faint);
    if (byDistance.size() > 1) showLegend(byDistance);
    const bool spot = placed.type == LightType::Spot;
    drawGraph({area.min, area.at({spot ? 0.5F : 1, 1})}, byDistance, std::min(peakOf(byDistance, 1), 2.0F),
              {"0", "distance", fmt::format("{}", distance)});
    if (spot)
        drawGraph({area.at({0.5F, 0}), area.max}, curvesOf({0, 0, 0, 1}), 1, {"-90°", "angle from the axis", "90°"});
}

void showScanline(Lab& lab, const Rect& area) {
    const std::vector<Curve> curves = curvesByPane(lab, [&](PaneView& pane) {
        const Image& image = pane.image();
        const int y =
            std::clamp(static_cast<int>(scanlineFraction(lab) * static_cast<float>(image.height)), 0, image.height - 1);
        std::vector<float> values;
        for (int x = 0; x < image.width; ++x) {
            const std::uint8_t* pixel = image.pixel(x, y);
            values.push_back(glm::dot(glm::vec3{pixel[0], pixel[1], pixel[2]}, {0.2126F, 0.7152F, 0.0722F}) / 255);
        }
        return values;
    });
    heading("Brightness along the line");
    showLegend(curves);
    wrappedText("Click the model to move the line.", palette().faint);
    drawGraph(area, curves, 1, {"left", "", "right"});
}

} // namespace

void showPlot(Lab& lab, const Rect& area) {
    beginRegion("plot", area, ImGuiWindowFlags_NoScrollbar);
    const glm::vec2 padding = toGlm(ImGui::GetStyle().WindowPadding);
    const Rect graph{area.min + padding + glm::vec2{em(13), 0}, area.max - padding};
    ImDrawList* outer = ImGui::GetWindowDrawList();
    if (ImGui::BeginChild("caption", {em(12.5F), 0}, false, ImGuiWindowFlags_NoScrollbar) && graph.size().y > em(3) &&
        graph.size().x > em(6)) {
        // The caption's widgets are in the child; the graph beside it is drawn from there too.
        ImGui::GetWindowDrawList()->PushClipRect(outer->GetClipRectMin(), outer->GetClipRectMax());
        constexpr std::array plots{showLobe, showFalloff, showScanline};
        lab.workspace.attempt([&] { plots.at(static_cast<std::size_t>(lab.scene().view.plot) - 1)(lab, graph); });
        ImGui::GetWindowDrawList()->PopClipRect();
    }
    ImGui::EndChild();
    ImGui::End();
}

} // namespace shadelab::viewer
