#include "viewer/viewport/overlays.hpp"

#include "viewer/viewport/gizmo_drawing.hpp"
#include "viewer/viewport/label_layout.hpp"
#include "viewer/viewport/projector.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/model.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {

void drawLabels(const PaneView& view, std::span<const Label> labels, int pane, const Rect& picture) {
    if (labels.empty()) return;
    const Projector projector{view, picture};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const auto& [label, box] : separateLabels(projectLabels(labels, pane, projector, picture), picture)) {
        uiContext().fonts.requestGlyphs(label->text);
        const glm::vec2 textSize = toGlm(ImGui::CalcTextSize(label->text.c_str()));
        list.AddRectFilled(toImGui(box.min), toImGui(box.max), badgeColor, em(0.25F));
        list.AddText(toImGui(glm::round(box.at({0.5F, 0.5F}) - textSize / 2.0F)), darkPalette.text,
                     label->text.c_str());
    }
}

void drawVertices(const PaneView& view, const Rect& picture) {
    constexpr std::size_t maxVertices = 3000;    // in one part; more marks would hide it
    constexpr int maxDrawListVertices = 200'000; // bounds the cost of a scene with many parts
    constexpr std::size_t fewVertices = 200;     // a part with fewer has room for larger marks
    const Projector projector{view, picture};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    bool tooMany = false;
    for (const Object& object : view.scene().objects) {
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) {
            const auto mesh = part.geometry->triangles(object.normals);
            if (mesh->positions.size() > maxVertices || list.VtxBuffer.Size > maxDrawListVertices) {
                tooMany = true;
                continue;
            }
            const glm::dmat4 placed = worldFromMesh(worldFromModel(object), part);
            const glm::dmat3 turn = normalMatrix(placed);
            const float radius = em(mesh->positions.size() < fewVertices ? 0.28F : 0.14F);
            for (std::size_t i = 0; i < mesh->positions.size(); ++i) {
                const glm::dvec3 point = placed * glm::dvec4{mesh->positions[i], 1};
                const bool faces = glm::dot(turn * glm::dvec3{mesh->normals[i]}, projector.view.position - point) > 0;
                if (!faces || projector.toClip(point).w <= 0) continue;
                list.AddCircleFilled(toImGui(projector.toWindow(point)), radius + 1, outlineColor, 10);
                list.AddCircleFilled(toImGui(projector.toWindow(point)), radius, darkPalette.series[0], 10);
            }
        }
    }
    if (tooMany)
        drawBadge(picture.at({0.5F, 1}) - glm::vec2{0, em(0.5F)}, {0.5F, 1}, "", "There are too many vertices to mark");
}

void drawScanline(const Rect& picture, float fraction) {
    drawSegment(picture.at({0, fraction}), picture.at({1, fraction}),
                {.color = fadedColor(darkPalette.series[0], 0.7F), .width = 0.065F});
}

void drawWarning(const Rect& place, const std::string& warning) {
    uiContext().fonts.requestGlyphs(warning);
    const float width = std::max(place.size().x - em(2), em(4));
    const glm::vec2 size = toGlm(ImGui::CalcTextSize(warning.c_str(), nullptr, false, width));
    const glm::vec2 corner{place.min.x + em(1), place.max.y - em(0.8F) - size.y};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(corner - em(0.3F)), toImGui(corner + size + em(0.3F)), badgeColor, em(0.25F));
    list.AddText(ImGui::GetFont(), em(1), toImGui(corner), darkPalette.warning, warning.c_str(), nullptr, width);
}

void drawCheckerboard(const Rect& picture) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(picture.min), toImGui(picture.max), IM_COL32(110, 110, 114, 255));
    const float side = std::round(em(1.5F));
    const glm::ivec2 cells = glm::ceil(picture.size() / side);
    for (int y = 0; y < cells.y; ++y) {
        for (int x = y % 2; x < cells.x; x += 2) {
            const glm::vec2 corner = picture.min + side * glm::vec2{x, y};
            list.AddRectFilled(toImGui(corner), toImGui(corner + side), IM_COL32(140, 140, 144, 255));
        }
    }
}

void drawWipeHandle(const Rect& area, float wipe) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 middle = glm::round(area.at({wipe, 0.88F}));
    drawSegment({middle.x + 0.5F, area.min.y}, {middle.x + 0.5F, area.max.y},
                {.color = IM_COL32(255, 255, 255, 170), .width = 0.065F});
    drawDisc(middle, em(0.8F), darkPalette.text);
    for (const float side : {-1.0F, 1.0F}) {
        list.AddTriangleFilled({middle.x + side * em(0.6F), middle.y},
                               {middle.x + side * em(0.15F), middle.y + side * em(0.3F)},
                               {middle.x + side * em(0.15F), middle.y - side * em(0.3F)}, darkPalette.panel);
    }
}

} // namespace shadelab::viewer
