#include "viewer/viewport/projector.hpp"

#include "viewer/widgets/theme.hpp"

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

void drawOutlinedText(const glm::vec2& middle, ImU32 color, const std::string& label) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 corner = glm::round(middle - toGlm(ImGui::CalcTextSize(label.c_str())) / 2.0F);
    for (const glm::vec2 offset : {glm::vec2{1, 0}, {-1, 0}, {0, 1}, {0, -1}})
        list.AddText(boldFont(), em(1), toImGui(corner + offset), outlineColor, label.c_str());
    list.AddText(boldFont(), em(1), toImGui(corner), color, label.c_str());
}

} // namespace

Projector::Projector(const Scene& scene, const Rect& picture)
    : bounds{sceneBounds(scene)}, view{viewpointOf(scene, bounds, aspectOf(scene.render.resolution))},
      picture_{picture} {}

double Projector::nearW() const {
    constexpr double nearFraction = 0.01; // of the view's height
    return view.perspective ? nearFraction * view.height : 0;
}

glm::dvec4 Projector::toClip(const glm::dvec3& point) const {
    return view.clipFromEye * (view.eyeFromWorld * glm::dvec4{point, 1});
}

glm::vec2 Projector::toWindow(const glm::dvec4& clip) const {
    constexpr double guardBand = 50; // keeps points far outside the picture within the precision of floats
    const glm::dvec2 ndc = glm::clamp(glm::dvec2{clip} / std::max(clip.w, nearW()), -guardBand, guardBand);
    return picture_.at({0.5 + 0.5 * ndc.x, 0.5 - 0.5 * ndc.y});
}

void Projector::drawLine(const glm::dvec3& from, const glm::dvec3& to, ImU32 color) const {
    glm::dvec4 a = toClip(from);
    glm::dvec4 b = toClip(to);
    if (a.w < b.w) std::swap(a, b);
    if (a.w <= nearW()) return;
    if (b.w < nearW()) b = glm::mix(a, b, (a.w - nearW()) / (a.w - b.w));
    ImGui::GetWindowDrawList()->AddLine(toImGui(toWindow(a)), toImGui(toWindow(b)), color, em(0.08F));
}

void drawArrow(const glm::vec2& from, const glm::vec2& to, ImU32 color, const std::string& label) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float length = glm::distance(from, to);
    const glm::vec2 along = length > 1 ? (to - from) / length : glm::vec2{0.7F, 0.7F};
    const glm::vec2 base = to - along * std::min(em(0.6F), length);
    const glm::vec2 across = glm::vec2{-along.y, along.x} * em(0.25F);
    list.AddLine(toImGui(from), toImGui(base), outlineColor, em(0.24F));
    list.AddLine(toImGui(from), toImGui(base), color, em(0.12F));
    if (length > em(0.5F)) list.AddTriangleFilled(toImGui(to), toImGui(base + across), toImGui(base - across), color);
    if (!label.empty()) drawOutlinedText(to + along * em(0.7F), color, label);
}

} // namespace shadelab::viewer
