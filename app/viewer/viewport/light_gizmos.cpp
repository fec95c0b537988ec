#include "viewer/viewport/light_gizmos.hpp"

#include "viewer/document/light_edits.hpp"
#include "viewer/viewport/gizmo_drawing.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <glm/gtc/constants.hpp>

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr ImU32 lightLineColor = IM_COL32(255, 226, 160, 255);

using ShownPoints = std::function<bool(const glm::dvec3&)>;

void drawConeRim(const LightGizmo& gizmo, double degrees, const LineStyle& style, const ShownPoints& shows) {
    constexpr std::size_t steps = 64;
    std::array<glm::dvec3, steps + 1> rim{};
    for (std::size_t i = 0; i <= steps; ++i)
        rim.at(i) = gizmo.rimPoint(degrees, glm::two_pi<double>() * static_cast<double>(i) / steps);
    drawInWorld(gizmo.projector, rim, style, shows);
}

void drawConeLines(const LightGizmo& gizmo, float opacity, const ShownPoints& shows) {
    const Light& light = gizmo.light;
    const LineStyle outer{.color = fadedColor(lightLineColor, opacity), .width = 0.11F};
    const LineStyle inner{.color = fadedColor(lightLineColor, 0.75F * opacity)};
    drawInWorld(gizmo.projector, std::array{light.position, gizmo.aim}, inner, shows);
    if (light.innerCutoff) drawConeRim(gizmo, innerCutoffOf(light), inner, shows);
    for (const double turn : {0.0, glm::pi<double>()})
        drawInWorld(gizmo.projector, std::array{light.position, gizmo.rimPoint(light.cutoff, turn)}, outer, shows);
    drawConeRim(gizmo, light.cutoff, outer, shows);
}

/// A sun, with parallel rays towards the scene.
void drawSunRays(const LightGizmo& gizmo, const glm::vec2& place, ImU32 color) {
    constexpr int spikes = 8;
    const glm::vec2 inwards = gizmo.projector.toWindow(gizmo.projector.bounds.center()) - place;
    const float heading = std::atan2(inwards.y, inwards.x);
    const auto towards = [](float angle) { return glm::vec2{std::cos(angle), std::sin(angle)}; };
    for (int i = 0; i < spikes; ++i) {
        const glm::vec2 spike = towards(heading + glm::two_pi<float>() * static_cast<float>(i) / spikes);
        drawSegment(place + em(0.92F) * spike, place + em(1.2F) * spike, {.color = color, .width = 0.11F});
    }
    if (glm::length(inwards) < em(3.5F)) return; // it shines along the line of sight
    const glm::vec2 along = towards(heading);
    for (const float offset : {-1.0F, 0.0F, 1.0F}) {
        const glm::vec2 start = place + em(1.55F) * along + em(0.7F) * offset * glm::vec2{-along.y, along.x};
        drawArrow(start, start + em(offset == 0 ? 2.0F : 1.5F) * along, color, "");
    }
}

/// Its name, or else what sets it apart from the scene's other lights, if they are of several kinds.
std::string captionOf(const Scene& scene, std::size_t index) {
    const Light& light = scene.lights[index];
    if (const std::string name = lightName(light); !name.empty()) return excerpt(name);
    const auto differs = [&](auto member) {
        return std::ranges::any_of(scene.lights, [&](const Light& other) { return other.*member != light.*member; });
    };
    if (differs(&Light::space)) return std::get<std::string>(valueOf(light, "space")) + " space";
    return differs(&Light::type) ? std::get<std::string>(valueOf(light, "type")) : "";
}

/// It goes on the side away from the model, if there is room.
void drawLightCaption(const Projector& projector, const glm::vec2& place, const std::string& caption, bool hasRays) {
    const Rect& picture = projector.picture;
    const float gap = em(hasRays ? 1.45F : 1.1F);
    const float width = ImGui::CalcTextSize(caption.c_str()).x + em(1) + gap;
    const bool onLeft =
        place.x + width > picture.max.x || (place.x < picture.at({0.5F, 0}).x - 1 && place.x - width > picture.min.x);
    glm::vec2 offset{onLeft ? -gap : gap, 0};
    // On the side of a directional light's arrows, it steps up or down out of their way.
    const glm::vec2 inwards = projector.toWindow(projector.bounds.center()) - place;
    if (hasRays && inwards.x * offset.x > 0) {
        const float rise = inwards.y > 0 ? -em(1.7F) : em(1.7F);
        if (picture.contains(place + glm::vec2{0, 1.5F * rise})) offset = {offset.x / 2, rise};
    }
    drawBadge(place + offset, {onLeft ? 1 : 0, 0.5F}, caption);
}

} // namespace

void drawSpotCone(const LightGizmo& gizmo, const DepthMap* depth, LightEmphasis emphasis) {
    constexpr float hintOpacity = 0.2F;
    if (depth == nullptr) {
        drawConeLines(gizmo, hintOpacity, {});
        return;
    }
    if (emphasis == LightEmphasis::Handled)
        drawConeLines(gizmo, hintOpacity, [&](const glm::dvec3& point) { return depth->hides(point); });
    drawConeLines(gizmo, emphasis == LightEmphasis::None ? 0.6F : 1.0F,
                  [&](const glm::dvec3& point) { return !depth->hides(point); });
}

void drawLightSource(const Scene& scene, std::size_t index, const LightGizmo& gizmo, const glm::vec2& place,
                     bool isSelected, bool isHot) {
    const Light& light = gizmo.light;
    const bool hasRays = light.enabled && light.type == LightType::Directional;
    if (hasRays) drawSunRays(gizmo, place, isHot ? hotHandleColor : lightLineColor);
    if (isSelected || isHot) drawDisc(place, em(0.82F), isHot ? hotHandleColor : darkPalette.series[0]);
    const double brightest = std::max({light.diffuse.r, light.diffuse.g, light.diffuse.b, 1e-3});
    drawDisc(place, em(0.6F), light.enabled ? toColor(0.45 + 0.55 * light.diffuse / brightest) : darkPalette.faint);
    const std::string number = std::to_string(index);
    ImGui::GetWindowDrawList()->AddText(boldFont(), em(1),
                                        toImGui(glm::round(place - toGlm(ImGui::CalcTextSize(number.c_str())) / 2.0F)),
                                        darkPalette.panel, number.c_str());
    if (const std::string caption = captionOf(scene, index); !caption.empty())
        drawLightCaption(gizmo.projector, place, caption, hasRays);
}

void drawSpotHandle(const LightHandle& handle, bool isHot) {
    const ImU32 color = isHot ? hotHandleColor : darkPalette.series[0];
    const glm::vec2 place = handle.place;
    if (handle.kind == LightHandle::Kind::Aim) {
        drawRing(place, em(0.5F), {.color = color, .width = 0.13F});
        for (const glm::vec2 arm : {glm::vec2{1, 0}, {-1, 0}, {0, 1}, {0, -1}})
            drawSegment(place + em(0.25F) * arm, place + em(0.8F) * arm, {.color = color, .width = 0.11F});
        return;
    }
    const float size = em(handle.kind == LightHandle::Kind::Cutoff ? 0.5F : 0.4F);
    const glm::vec2 right{size, 0};
    const glm::vec2 down{0, size};
    drawConvexShape(std::array{place - down, place + right, place + down, place - right}, color);
}

} // namespace shadelab::viewer
