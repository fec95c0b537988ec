#include "viewer/viewport/gizmos.hpp"

#include "viewer/viewport/navigation.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr ImU32 rim = IM_COL32(0, 0, 0, 170); // keeps a mark legible on any colour

/// Draws the world's points and lines into the window.
class Projector {
public:
    Projector(const Scene& scene, const Rect& picture)
        : bounds{sceneBounds(scene)}, view{viewpointOf(scene, bounds, aspectOf(scene.render.resolution))},
          picture_{picture} {}

    [[nodiscard]] glm::dvec4 clip(const glm::dvec3& point) const {
        return view.clipFromEye * (view.eyeFromWorld * glm::dvec4{point, 1});
    }

    [[nodiscard]] glm::vec2 window(const glm::dvec4& clipped) const {
        const glm::dvec2 device = glm::clamp(glm::dvec2{clipped} / std::max(clipped.w, nearest()), -50.0, 50.0);
        return picture_.at({0.5 + 0.5 * device.x, 0.5 - 0.5 * device.y});
    }

    [[nodiscard]] glm::vec2 window(const glm::dvec3& point) const { return window(clip(point)); }

    /// A handle stays within reach at the picture's edge, even if its light is outside.
    [[nodiscard]] glm::vec2 handle(const Light& worldLight) const {
        return glm::min(glm::max(window(handlePosition(worldLight, bounds)), picture_.min + glm::vec2{em(1.2F), em(3)}),
                        picture_.max - em(1.2F));
    }

    void line(const glm::dvec3& from, const glm::dvec3& to, ImU32 color) const {
        glm::dvec4 a = clip(from);
        glm::dvec4 b = clip(to);
        if (a.w < b.w) std::swap(a, b);
        if (a.w <= nearest()) return;
        if (b.w < nearest()) b = glm::mix(a, b, (a.w - nearest()) / (a.w - b.w));
        ImGui::GetWindowDrawList()->AddLine(toImGui(window(a)), toImGui(window(b)), color, em(0.08F));
    }

    Bounds bounds;
    Viewpoint view;

private:
    [[nodiscard]] double nearest() const { return view.perspective ? 0.01 * view.height : 0; }

    Rect picture_;
};

void outlinedText(const glm::vec2& middle, ImU32 color, const std::string& label) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 corner = glm::round(middle - toGlm(ImGui::CalcTextSize(label.c_str())) / 2.0F);
    for (const glm::vec2 offset : {glm::vec2{1, 0}, {-1, 0}, {0, 1}, {0, -1}})
        list.AddText(boldFont(), em(1), toImGui(corner + offset), rim, label.c_str());
    list.AddText(boldFont(), em(1), toImGui(corner), color, label.c_str());
}

void arrow(const glm::vec2& from, const glm::vec2& to, ImU32 color, const std::string& label) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float length = glm::distance(from, to);
    const glm::vec2 along = length > 1 ? (to - from) / length : glm::vec2{0.7F, 0.7F};
    const glm::vec2 base = to - along * std::min(em(0.6F), length);
    const glm::vec2 across = glm::vec2{-along.y, along.x} * em(0.25F);
    list.AddLine(toImGui(from), toImGui(base), rim, em(0.24F));
    list.AddLine(toImGui(from), toImGui(base), color, em(0.12F));
    if (length > em(0.5F)) list.AddTriangleFilled(toImGui(to), toImGui(base + across), toImGui(base - across), color);
    if (!label.empty()) outlinedText(to + along * em(0.7F), color, label);
}

void drawCone(const Projector& projector, const Light& light, double degrees, ImU32 color, bool withSides) {
    constexpr int steps = 48;
    const double angle = glm::radians(degrees);
    const double slant =
        glm::distance(light.position, aimPoint(light, projector.bounds)) / std::max(std::cos(angle), 0.5);
    const glm::dvec3 u = unitOr(glm::cross(light.direction, {0, 1, 0}), {1, 0, 0});
    const glm::dvec3 v = glm::cross(light.direction, u);
    const auto onRim = [&](int step) {
        const double turn = glm::radians(360.0) * step / steps;
        return light.position + slant * (std::cos(angle) * light.direction +
                                         std::sin(angle) * (std::cos(turn) * u + std::sin(turn) * v));
    };
    for (int step = 0; step < steps; ++step) {
        projector.line(onRim(step), onRim(step + 1), color);
        if (withSides && step % (steps / 4) == 0) projector.line(light.position, onRim(step), color);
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

void drawTexture(GLuint texture, const Rect& picture, GLint filter) {
    gl::bindTexture(0, GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    ImGui::GetWindowDrawList()->AddImage(std::bit_cast<ImTextureID>(std::uintptr_t{texture}), toImGui(picture.min),
                                         toImGui(picture.max), {0, 1}, {1, 0});
}

bool showsLights(Lab& lab) {
    return lab.scene().view.lights || lab.tab == Tab::Lights;
}

void drawLights(const Scene& scene, const Rect& picture, std::size_t selected) {
    const Projector projector{scene, picture};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const Light light = inWorld(scene, scene.lights[i], projector.view);
        const glm::vec2 handle = projector.handle(light);
        const ImU32 lines = IM_COL32(255, 226, 160, i == selected ? 210 : 90);
        if (light.enabled && light.type == LightType::Spot) {
            drawCone(projector, light, light.cutoff, lines, true);
            if (light.innerCutoff)
                drawCone(projector, light, std::min(*light.innerCutoff, light.cutoff), IM_COL32(255, 226, 160, 70),
                         false);
        } else if (light.enabled && light.type == LightType::Directional) {
            const glm::vec2 inwards = projector.window(projector.bounds.center()) - handle;
            if (glm::length(inwards) > em(3))
                arrow(handle, handle + glm::normalize(inwards) * em(2.6F), IM_COL32(255, 226, 160, 255), "");
        }
        const double brightest = std::max({light.diffuse.r, light.diffuse.g, light.diffuse.b, 1e-3});
        list.AddCircleFilled(toImGui(handle), em(0.8F), i == selected ? darkPalette.series[0] : rim);
        list.AddCircleFilled(toImGui(handle), em(0.62F),
                             light.enabled ? toColor(0.3 + 0.7 * light.diffuse / brightest) : darkPalette.faint);
        const std::string number = std::to_string(i);
        list.AddText(boldFont(), em(1), toImGui(glm::round(handle - toGlm(ImGui::CalcTextSize(number.c_str())) / 2.0F)),
                     darkPalette.stage, number.c_str());
        const std::string caption = captionOf(scene, i);
        if (caption.empty()) continue;
        // Away from the model, where there is room.
        const float width = ImGui::CalcTextSize(caption.c_str()).x + em(2);
        const bool onLeft = handle.x + width > picture.max.x ||
                            (handle.x < picture.at({0.5F, 0}).x - 1 && handle.x - width > picture.min.x);
        drawBadge(handle + glm::vec2{em(onLeft ? -1 : 1), 0}, {onLeft ? 1 : 0, 0.5F}, caption);
    }
}

std::optional<std::size_t> lightAt(const Scene& scene, const Rect& picture, const glm::vec2& point) {
    const Projector projector{scene, picture};
    for (std::size_t i = scene.lights.size(); i-- > 0;) {
        if (glm::distance(projector.handle(inWorld(scene, scene.lights[i], projector.view)), point) < em(1)) return i;
    }
    return std::nullopt;
}

void drawProbe(const Scene& scene, const Rect& picture, const render::Probe& probe, std::size_t light) {
    if (!probe.isOnSurface()) return;
    const Projector projector{scene, picture};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto dot = [&](const glm::dvec3& position, const glm::dvec3& color, float radius) {
        list.AddCircleFilled(toImGui(projector.window(position)), radius + em(0.1F), darkPalette.text);
        list.AddCircleFilled(toImGui(projector.window(position)), radius, toColor(color));
    };
    if (scene.render.shading == Shading::Flat || scene.render.shading == Shading::Gouraud) {
        for (std::size_t i = 0; i < probe.outline.size(); ++i)
            projector.line(probe.outline[i], probe.outline[(i + 1) % probe.outline.size()], darkPalette.text);
        for (std::size_t i = 0; i < probe.sources.size(); ++i) {
            dot(probe.sources[i].position, probe.sources[i].color, em(0.26F));
            if (probe.sources.size() == 1 || i >= 8) continue;
            const glm::vec2 beside = projector.window(probe.sources[i].position) + glm::vec2{em(0.3F), 0};
            ImGui::GetWindowDrawList()->AddText(toImGui(beside), darkPalette.text, std::to_string(i + 1).c_str());
        }
    }

    // A vector that lies in the picture's plane is drawn this long, however far away the point is.
    const double length = std::min(em(7), 0.3F * picture.size().y) / picture.size().y * 2 *
                          projector.clip(probe.position).w / projector.view.clipFromEye[1][1];
    const glm::vec2 start = projector.window(probe.position);
    const auto vector = [&](const char* name, const glm::dvec3& direction, std::size_t series, double share) {
        arrow(start, projector.window(probe.position + share * length * direction), darkPalette.series.at(series),
              name);
    };
    if (light < probe.lights.size() && probe.lights[light].enabled) {
        const glm::dvec3 l = probe.lights[light].toLight;
        vector("L", l, 1, 1);
        vector("R", glm::reflect(-l, probe.normal), 3, 1);
        vector("H", unitOr(l + probe.toViewer, probe.normal), 4, 0.8);
    }
    vector("N", probe.normal, 0, 1.2);
    vector("V", probe.toViewer, 2, 1);
    dot(probe.position, probe.color, em(0.14F));
}

void drawLabels(const Scene& scene, std::span<const Label> labels, int pane, const Rect& picture) {
    if (labels.empty()) return;
    const Projector projector{scene, picture};
    for (const Label& label : labels) {
        if (label.pane.value_or(pane) == pane && projector.clip(label.position).w > 0)
            drawBadge(projector.window(label.position), {0.5F, 0.5F}, label.text);
    }
}

void drawVertices(const Scene& scene, const Rect& picture) {
    constexpr std::size_t most = 3000; // in a part; more would hide it
    const Projector projector{scene, picture};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    bool tooMany = false;
    for (const Object& object : scene.objects) {
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) {
            const auto mesh = part.geometry->triangles(object.normals);
            if (mesh->positions.size() > most || list.VtxBuffer.Size > 200'000) {
                tooMany = true;
                continue;
            }
            const glm::dmat4 placed = worldFromMesh(worldFromModel(object), part);
            const glm::dmat3 turn = normalMatrix(placed);
            const float radius = em(mesh->positions.size() < 200 ? 0.28F : 0.14F);
            for (std::size_t i = 0; i < mesh->positions.size(); ++i) {
                const glm::dvec3 point = placed * glm::dvec4{mesh->positions[i], 1};
                const bool faces = glm::dot(turn * glm::dvec3{mesh->normals[i]}, projector.view.position - point) > 0;
                if (!faces || projector.clip(point).w <= 0) continue;
                list.AddCircleFilled(toImGui(projector.window(point)), radius + 1, rim, 10);
                list.AddCircleFilled(toImGui(projector.window(point)), radius, darkPalette.series[0], 10);
            }
        }
    }
    if (tooMany) drawBadge(picture.at({0.5F, 1}) - glm::vec2{0, em(0.5F)}, {0.5F, 1}, "", "too many vertices to mark");
}

void drawAngleDiagram(const render::Probe& probe, std::size_t light, const glm::vec2& corner) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Rect box{corner - glm::vec2{em(12.5F), em(8.2F)}, corner};
    const glm::vec2 foot = box.at({0.5F, 1}) - glm::vec2{0, em(1.8F)};
    list.AddRectFilled(toImGui(box.min), toImGui(box.max), badgeColor, em(0.3F));
    list.PushClipRect(toImGui(box.min), toImGui(box.max), true);
    list.AddLine({box.min.x + em(0.6F), foot.y}, {box.max.x - em(0.6F), foot.y}, darkPalette.faint);
    const bool lit = light < probe.lights.size() && probe.lights[light].enabled;
    const glm::dvec3 n = unitOr(probe.normal, probe.toViewer);
    const glm::dvec3 l = lit ? probe.lights[light].toLight : -probe.toViewer;
    const glm::dvec3 leftwards = l - glm::dot(l, n) * n;
    const auto degreesBetween = [](const glm::dvec3& a, const glm::dvec3& b) {
        return glm::degrees(std::acos(glm::clamp(glm::dot(a, b), -1.0, 1.0)));
    };
    const auto vector = [&](const char* name, const glm::dvec3& direction, std::size_t series, float length) {
        const double angle = glm::radians(degreesBetween(direction, n)) * (glm::dot(direction, leftwards) > 0 ? -1 : 1);
        arrow(foot, foot + em(length) * glm::vec2{std::sin(angle), -std::cos(angle)}, darkPalette.series.at(series),
              name);
    };
    const glm::dvec3 r = glm::reflect(-l, n);
    const glm::dvec3 h = unitOr(l + probe.toViewer, n);
    vector("N", n, 0, 4.9F);
    if (lit) {
        vector("L", l, 1, 4.4F);
        vector("R", r, 3, 4.4F);
    }
    vector("V", probe.toViewer, 2, 3.3F);
    if (lit) vector("H", h, 4, 2.2F);
    const std::string angles = lit ? fmt::format("NL {:.0f}°    RV {:.0f}°    NH {:.0f}°", degreesBetween(n, l),
                                                 degreesBetween(r, probe.toViewer), degreesBetween(n, h))
                                   : "no light is selected";
    list.AddText(toImGui(glm::round(foot + glm::vec2{-ImGui::CalcTextSize(angles.c_str()).x / 2, em(0.45F)})),
                 darkPalette.faint, angles.c_str());
    list.PopClipRect();
}

void drawProbeMarker(const Rect& picture, const glm::vec2& share) {
    ImGui::GetWindowDrawList()->AddCircle(toImGui(picture.at(share)), em(0.3F), rim, 0, em(0.22F));
    ImGui::GetWindowDrawList()->AddCircle(toImGui(picture.at(share)), em(0.3F), darkPalette.text, 0, em(0.1F));
}

float scanlineFraction(const Lab& lab) {
    return lab.selection.pixel ? lab.selection.pixel->place.y : 0.5F;
}

void drawScanline(const Rect& picture, float share) {
    ImGui::GetWindowDrawList()->AddLine(toImGui(picture.at({0, share})), toImGui(picture.at({1, share})),
                                        IM_COL32(96, 180, 255, 130));
}

} // namespace shadelab::viewer
