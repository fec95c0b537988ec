#include "viewer/panels/plots.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/panels/pane_mode.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/graph.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/schema/field.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <functional>

namespace shadelab::viewer {
namespace {

/// A curve for each pane, from its scene.
std::vector<Curve> curvesByPane(PaneSet& panes, const std::function<std::vector<float>(PaneView&)>& measure) {
    const std::vector<std::string> labels = paneNames(panes);
    std::vector<Curve> curves;
    for (std::size_t i = 0; i < labels.size() && panes.view(i).hasPicture(); ++i)
        curves.push_back({.label = labels[i], .values = measure(panes.view(i))});
    return curves;
}

/// The same for curves of our own equations, which say nothing about a user's program.
std::vector<Curve> curvesOfOurModes(PaneSet& panes, const std::function<std::vector<float>(PaneView&)>& measure) {
    std::vector<Curve> curves = curvesByPane(panes, [&](PaneView& pane) {
        return drawsProgram(pane.scene().render) ? std::vector<float>{} : measure(pane);
    });
    for (std::size_t i = 0; i < curves.size(); ++i) {
        if (drawsProgram(panes.view(i).scene().render)) curves[i].label = "A program has no such curve.";
    }
    return curves;
}

/// A component whose weight is 0 is left out, since it may be infinite.
std::vector<float> weightedSums(const std::vector<glm::vec4>& samples, const glm::vec4& weights) {
    std::vector<float> values(samples.size());
    std::ranges::transform(samples, values.begin(), [&](const glm::vec4& sample) {
        return glm::dot(glm::mix(sample, glm::vec4{0}, glm::equal(weights, glm::vec4{0})), weights);
    });
    return values;
}

/// The lobes share one scale, which has no axis to read them from.
void showLegendWithPeaks(std::vector<Curve> curves) {
    for (Curve& curve : curves) {
        if (!curve.values.empty()) curve.label += fmt::format(": peak {:.3g}", peakOf({&curve, 1}, 0));
    }
    showLegend(curves);
}

Field lightAngleField(double& degrees) {
    constexpr double maxDegrees = 89; // at 90 the surface gets no light
    return {.name = "light_angle",
            .help = "The angle between the normal and the light, in degrees. The curve is the brightness that a viewer "
                    "sees from each direction.",
            .range = {0, maxDegrees},
            .slider = {0, maxDegrees},
            .get = [&degrees] { return Value{degrees}; },
            .store = [&degrees](const Value& value) { degrees = std::get<double>(value); }};
}

} // namespace

void PlotPanel::showLobe(const Rect& area) {
    const auto& materials = workspace_.scene.materials;
    if (materials.empty()) return;
    const std::string name = materials.contains(selection_.material) ? selection_.material : materials.begin()->first;

    const std::vector<Curve> curves = curvesOfOurModes(panes_, [&](PaneView& pane) {
        const auto material = pane.scene().materials.find(name);
        if (material == pane.scene().materials.end()) return std::vector<float>{};
        return weightedSums(
            pipeline_.curves(pane.scene(), drawnMaterial(pane.scene(), material->second), {}, lightAngle_, 1),
            {1, 1, 0, 0});
    });
    heading(fmt::format("Reflection of '{}'", name));
    edit(lightAngleField(lightAngle_));
    showLegendWithPeaks(curves);

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 origin = area.at({0.5F, 1}) - glm::vec2{0, em(0.3F)};
    const float radius = std::min(area.size().x / 2, area.size().y) - em(1.4F);
    const auto towards = [&](double degreesFromNormal, float fraction) {
        return origin +
               radius * fraction *
                   glm::vec2{std::sin(glm::radians(degreesFromNormal)), -std::cos(glm::radians(degreesFromNormal))};
    };
    list.AddLine(toImGui(towards(-90, 1.2F)), toImGui(towards(90, 1.2F)), palette().faint);
    for (const auto& [label, direction] : {std::pair{"L", -lightAngle_}, {"N", 0.0}, {"R", lightAngle_}}) {
        list.AddLine(toImGui(origin), toImGui(towards(direction, 1)), palette().hovered);
        drawLabel(towards(direction, 1 + em(0.6F) / radius), {0.5F, 0.5F}, label);
    }
    const float top = peakOf(curves, 1e-3F);
    std::vector<Polyline> lines(curves.size());
    for (std::size_t series = 0; series < curves.size(); ++series) {
        Polyline& points = lines[series];
        points.reserve(curves[series].values.size());
        for (const float value : curves[series].values) {
            points.push_back(toImGui(towards(
                180.0 * static_cast<double>(points.size()) / static_cast<double>(curves[series].values.size() - 1) - 90,
                fractionOfPeak(value, top))));
        }
    }
    drawCurves(lines);
}

void PlotPanel::showFalloff(const Rect& area) {
    const std::size_t index = selection_.light;
    if (index >= workspace_.scene.lights.size()) {
        wrappedText("There is no light to plot.", palette().faint);
        return;
    }
    heading(fmt::format("Falloff of '{}'", lightLabel(workspace_.scene, index)));
    const Bounds bounds = panes_.bounds();
    const Light placed = inWorld(workspace_.scene, workspace_.scene.lights[index], panes_.viewpoint());
    const double distance = roundToDigits(glm::distance(placed.position, bounds.center()) + bounds.radius(), 2);
    const auto curvesOf = [&](const glm::vec4& weights) {
        return curvesOfOurModes(panes_, [&](PaneView& pane) {
            if (index >= pane.scene().lights.size()) return std::vector<float>{};
            return weightedSums(pipeline_.curves(pane.scene(), {}, pane.scene().lights[index], 0, distance), weights);
        });
    };
    const std::vector<Curve> byDistance = curvesOf({0, 0, 1, 0});
    if (placed.type == LightType::Directional) wrappedText("A directional light does not fall off.", palette().faint);
    if (byDistance.size() > 1 || drawsProgram(panes_.view(0).scene().render)) showLegend(byDistance);
    const bool spot = placed.type == LightType::Spot;
    drawGraph({area.min, area.at({spot ? 0.5F : 1, 1})}, byDistance, std::min(peakOf(byDistance, 1), 2.0F),
              {"0", "Distance", fmt::format("{}", distance)});
    if (spot)
        drawGraph({area.at({0.5F, 0}), area.max}, curvesOf({0, 0, 0, 1}), 1, {"-90°", "Angle from the axis", "90°"});
}

void PlotPanel::showScanline(const Rect& area, float scanline) {
    constexpr glm::vec3 lumaWeights{0.2126F, 0.7152F, 0.0722F}; // ITU-R BT.709

    const std::vector<Curve> curves = curvesByPane(panes_, [&](PaneView& pane) {
        const Image& image = pane.image();
        const int y = std::clamp(static_cast<int>(scanline * static_cast<float>(image.height)), 0, image.height - 1);
        std::vector<float> values;
        for (int x = 0; x < image.width; ++x) {
            const std::uint8_t* pixel = image.pixel(x, y);
            values.push_back(glm::dot(glm::vec3{pixel[0], pixel[1], pixel[2]}, lumaWeights) / 255);
        }
        return values;
    });
    heading("Brightness along the line");
    showLegend(curves);
    drawGraph(area, curves, 1, {"Left", "Click the model to move the line", "Right"});
}

void PlotPanel::show(const Rect& area, float scanline) {
    beginRegion("plot", area, ImGuiWindowFlags_NoScrollbar);
    // The light angle's row needs 16 ems for its label, track and number.
    const float captionWidth = std::round(std::min(em(16), 0.45F * area.size().x));
    const glm::vec2 padding = toGlm(ImGui::GetStyle().WindowPadding);
    const Rect graph{area.min + padding + glm::vec2{captionWidth + em(0.5F), 0}, area.max - padding};
    if (graph.size().y < em(3) || graph.size().x < em(8)) {
        wrappedText("The plot needs a larger window.", palette().faint);
        return ImGui::End();
    }
    ImDrawList* outer = ImGui::GetWindowDrawList();
    if (ImGui::BeginChild("caption", {captionWidth, 0})) {
        // The caption's widgets are in the child; the graph beside it is drawn from there too.
        ImGui::GetWindowDrawList()->PushClipRect(outer->GetClipRectMin(), outer->GetClipRectMax());
        workspace_.attempt([&] {
            switch (workspace_.scene.view.plot) {
            case Plot::Lobe: showLobe(graph); break;
            case Plot::Falloff: showFalloff(graph); break;
            case Plot::Scanline: showScanline(graph, scanline); break;
            case Plot::None: break;
            }
        });
        ImGui::GetWindowDrawList()->PopClipRect();
    }
    ImGui::EndChild();
    ImGui::End();
}

} // namespace shadelab::viewer
