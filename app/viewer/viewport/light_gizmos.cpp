#include "viewer/viewport/light_gizmos.hpp"

#include "viewer/viewport/gizmo_drawing.hpp"
#include "viewer/viewport/light_placement.hpp"
#include "viewer/viewport/projector.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab::viewer {
namespace {

/// The handle of a light outside the picture stays within reach at the edge, below the pane's label.
glm::vec2 handleOnScreen(const Projector& projector, const Rect& picture, const Light& worldLight) {
    const glm::vec2 projected = projector.toWindow(handlePosition(worldLight, projector.bounds));
    return glm::min(glm::max(projected, picture.min + glm::vec2{em(1.2F), em(3)}), picture.max - em(1.2F));
}

void drawCone(const Projector& projector, const Light& light, double degrees, ImU32 color, bool withSides) {
    constexpr int steps = 48;
    const double angle = glm::radians(degrees);
    const double slant =
        glm::distance(light.position, aimPoint(light, projector.bounds)) / std::max(std::cos(angle), 0.5);
    const glm::dvec3 u = normalizeOr(glm::cross(light.direction, {0, 1, 0}), {1, 0, 0});
    const glm::dvec3 v = glm::cross(light.direction, u);
    const auto onRim = [&](int step) {
        const double turn = glm::radians(360.0) * step / steps;
        return light.position + slant * (std::cos(angle) * light.direction +
                                         std::sin(angle) * (std::cos(turn) * u + std::sin(turn) * v));
    };
    for (int step = 0; step < steps; ++step) {
        drawInWorld(projector, std::array{onRim(step), onRim(step + 1)}, {color});
        if (withSides && step % (steps / 4) == 0)
            drawInWorld(projector, std::array{light.position, onRim(step)}, {color});
    }
}

/// What sets a light apart from the scene's others, if they are of several kinds.
std::string captionOf(const Scene& scene, std::size_t index) {
    const Light& light = scene.lights[index];
    const auto differs = [&](auto member) {
        return std::ranges::any_of(scene.lights, [&](const Light& other) { return other.*member != light.*member; });
    };
    if (differs(&Light::space)) return std::get<std::string>(valueOf(light, "space")) + " space";
    return differs(&Light::type) ? std::get<std::string>(valueOf(light, "type")) : "";
}

} // namespace

void drawLights(const PaneView& view, const Rect& picture, std::size_t selected) {
    const Scene& scene = view.scene();
    const Projector projector{view, picture};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const Light light = inWorld(scene, scene.lights[i], projector.view);
        const glm::vec2 handle = handleOnScreen(projector, picture, light);
        const ImU32 lines = IM_COL32(255, 226, 160, i == selected ? 210 : 90);
        if (light.enabled && light.type == LightType::Spot) {
            drawCone(projector, light, light.cutoff, lines, true);
            if (light.innerCutoff)
                drawCone(projector, light, std::min(*light.innerCutoff, light.cutoff), IM_COL32(255, 226, 160, 70),
                         false);
        } else if (light.enabled && light.type == LightType::Directional) {
            const glm::vec2 inwards = projector.toWindow(projector.bounds.center()) - handle;
            if (glm::length(inwards) > em(3))
                drawArrow(handle, handle + glm::normalize(inwards) * em(2.6F), IM_COL32(255, 226, 160, 255), "");
        }
        const double brightest = std::max({light.diffuse.r, light.diffuse.g, light.diffuse.b, 1e-3});
        list.AddCircleFilled(toImGui(handle), em(0.8F), i == selected ? darkPalette.series[0] : outlineColor);
        list.AddCircleFilled(toImGui(handle), em(0.62F),
                             light.enabled ? toColor(0.3 + 0.7 * light.diffuse / brightest) : darkPalette.faint);
        const std::string number = std::to_string(i);
        list.AddText(boldFont(), em(1), toImGui(glm::round(handle - toGlm(ImGui::CalcTextSize(number.c_str())) / 2.0F)),
                     darkPalette.viewport, number.c_str());
        const std::string caption = captionOf(scene, i);
        if (caption.empty()) continue;
        // Away from the model, where there is room.
        const float width = ImGui::CalcTextSize(caption.c_str()).x + em(2);
        const bool onLeft = handle.x + width > picture.max.x ||
                            (handle.x < picture.at({0.5F, 0}).x - 1 && handle.x - width > picture.min.x);
        drawBadge(handle + glm::vec2{em(onLeft ? -1 : 1), 0}, {onLeft ? 1 : 0, 0.5F}, caption);
    }
}

std::optional<std::size_t> lightAt(const PaneView& view, const Rect& picture, const glm::vec2& point) {
    const Scene& scene = view.scene();
    const Projector projector{view, picture};
    for (std::size_t i = scene.lights.size(); i-- > 0;) {
        if (glm::distance(handleOnScreen(projector, picture, inWorld(scene, scene.lights[i], projector.view)), point) <
            em(1))
            return i;
    }
    return std::nullopt;
}

} // namespace shadelab::viewer
