#include "viewer/viewport/probe_gizmos.hpp"

#include "viewer/viewport/gizmo_drawing.hpp"
#include "viewer/viewport/projector.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace shadelab::viewer {

void drawProbe(const PaneView& view, const Rect& picture, const render::Probe& probe, std::size_t light) {
    if (!probe.isOnSurface()) return;
    const Projector projector{view, picture};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    constexpr std::size_t maxNumbered = 8; // as many as the probe card lists
    const auto drawDot = [&](const glm::dvec3& position, const glm::dvec3& color, float radius) {
        drawDisc(projector.toWindow(position), radius + em(0.1F), darkPalette.text);
        list.AddCircleFilled(toImGui(projector.toWindow(position)), radius, toColor(color));
    };
    if (shadingMethod(view.scene().render.shading).isLitInVertexShader()) {
        std::vector<glm::dvec3> loop = probe.outline;
        if (!loop.empty()) loop.push_back(loop.front());
        drawInWorld(projector, loop, {.color = darkPalette.text});
        for (std::size_t i = 0; i < probe.sources.size(); ++i) {
            drawDot(probe.sources[i].position, probe.sources[i].color, em(0.26F));
            if (probe.sources.size() == 1 || i >= maxNumbered) continue;
            const glm::vec2 beside = projector.toWindow(probe.sources[i].position) + em(0.6F);
            drawOutlinedText(beside, darkPalette.text, std::to_string(i + 1));
        }
    }

    // A vector that lies in the picture's plane is drawn this long, however far away the point is.
    const double length = std::min(em(7), 0.3F * picture.size().y) * projector.pixelSizeAt(probe.position);
    const glm::vec2 start = projector.toWindow(probe.position);
    const auto vector = [&](const char* name, const glm::dvec3& direction, std::size_t series, double fraction) {
        drawArrow(start, projector.toWindow(probe.position + fraction * length * direction),
                  darkPalette.series.at(series), name);
    };
    if (light < probe.lights.size() && probe.lights[light].enabled) {
        const glm::dvec3 l = probe.lights[light].toLight;
        vector("L", l, 1, 1);
        if (!probe.caughtShadow) { // a shadow catcher has no highlight
            vector("R", glm::reflect(-l, probe.normal), 3, 1);
            vector("H", normalizeOr(l + probe.toViewer, probe.normal), 4, 0.8);
        }
    }
    vector("N", probe.normal, 0, 1.2);
    vector("V", probe.toViewer, 2, 1);
    drawDot(probe.position, probe.color, em(0.14F));
}

void drawAngleDiagram(const render::Probe& probe, std::size_t light, const Rect& box) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(box.min), toImGui(box.max), badgeColor, em(0.3F));
    list.PushClipRect(toImGui(box.min), toImGui(box.max), true);
    const bool lit = light < probe.lights.size() && probe.lights[light].enabled;
    const glm::dvec3 n = normalizeOr(probe.normal, probe.toViewer);
    const glm::dvec3 l = lit ? probe.lights[light].toLight : -probe.toViewer;
    // The surface's line moves up as far as a light behind it needs. Each arrow leaves room for its name.
    const auto depth = static_cast<float>(lit ? std::max(-glm::dot(l, n), 0.0) : 0);
    const float below = em(0.7F) + depth * em(0.7F);
    const float longest = (box.size().y - below - em(1.4F)) / (1 + depth);
    const glm::vec2 foot = box.at({0.33F, 1}) - glm::vec2{0, below + depth * longest};
    list.AddLine({foot.x - longest - em(1), foot.y}, {foot.x + longest + em(1), foot.y}, darkPalette.faint);
    const glm::dvec3 leftwards = l - glm::dot(l, n) * n;
    const auto degreesBetween = [](const glm::dvec3& a, const glm::dvec3& b) {
        return glm::degrees(std::acos(glm::clamp(glm::dot(a, b), -1.0, 1.0)));
    };
    const auto vector = [&](const char* name, const glm::dvec3& direction, std::size_t series, float length) {
        const double angle = glm::radians(degreesBetween(direction, n)) * (glm::dot(direction, leftwards) > 0 ? -1 : 1);
        drawArrow(foot, foot + longest * length * glm::vec2{std::sin(angle), -std::cos(angle)},
                  darkPalette.series.at(series), name);
    };
    const glm::dvec3 r = glm::reflect(-l, n);
    const glm::dvec3 h = normalizeOr(l + probe.toViewer, n);
    vector("N", n, 0, 1);
    if (lit) {
        vector("L", l, 1, 0.95F);
        vector("R", r, 3, 0.95F);
    }
    vector("V", probe.toViewer, 2, 0.7F);
    if (lit) vector("H", h, 4, 0.45F);
    const char* unlit = probe.lights.empty() ? "The scene has\nno lights." : "The selected\nlight is off.";
    const std::string angles =
        lit ? fmt::format("N to L   {:.0f}°\nR to V   {:.0f}°\nN to H   {:.0f}°", degreesBetween(n, l),
                          degreesBetween(r, probe.toViewer), degreesBetween(n, h))
            : unlit;
    const glm::vec2 corner = box.at({0.68F, 0.5F}) - glm::vec2{0, ImGui::CalcTextSize(angles.c_str()).y / 2};
    list.AddText(toImGui(glm::round(corner)), darkPalette.text, angles.c_str());
    list.PopClipRect();
}

void drawProbeMarker(const Rect& picture, const glm::vec2& fraction) {
    drawRing(picture.at(fraction), em(0.3F), {.color = darkPalette.text});
}

} // namespace shadelab::viewer
