#include "viewer/viewport/gizmo_drawing.hpp"

#include "viewer/widgets/theme.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace shadelab::viewer {
namespace {

constexpr float gizmoOutlineEms = 0.065F;

ImU32 outlineFor(ImU32 color) {
    return fadedColor(outlineColor, ImGui::ColorConvertU32ToFloat4(color).w);
}

std::vector<ImVec2> toImGuiPoints(std::span<const glm::vec2> points) {
    std::vector<ImVec2> converted(points.size());
    std::ranges::transform(points, converted.begin(), toImGui);
    return converted;
}

/// Cuts a line off at the sides of the picture and just in front of the camera. Returns false if nothing is left.
bool clipToPicture(const Projector& projector, glm::dvec3& from, glm::dvec3& to) {
    constexpr double margin = 1.05; // so that the cut ends are out of sight
    const auto distancesInside = [&](const glm::dvec3& point) {
        const glm::dvec4 clip = projector.toClip(point);
        const double edge = margin * clip.w;
        return std::array{clip.w - projector.nearW(), edge - clip.x, edge + clip.x, edge - clip.y, edge + clip.y};
    };
    const auto a = distancesInside(from);
    const auto b = distancesInside(to);
    double first = 0;
    double last = 1;
    for (std::size_t i = 0; i < a.size(); ++i) {
        if (a[i] < 0 && b[i] < 0) return false;
        if (a[i] < 0) first = std::max(first, a[i] / (a[i] - b[i]));
        if (b[i] < 0) last = std::min(last, a[i] / (a[i] - b[i]));
    }
    const glm::dvec3 start = from;
    if (first > 0) from = glm::mix(start, to, first);
    if (last < 1) to = glm::mix(start, to, last);
    return first < last;
}

} // namespace

ImU32 fadedColor(ImU32 color, float opacity) {
    ImVec4 channels = ImGui::ColorConvertU32ToFloat4(color);
    channels.w *= opacity;
    return ImGui::ColorConvertFloat4ToU32(channels);
}

void drawPolyline(std::span<const glm::vec2> points, const LineStyle& style, bool closed) {
    if (points.size() < 2) return;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const std::vector<ImVec2> path = toImGuiPoints(points);
    const int count = static_cast<int>(path.size());
    const ImDrawFlags flags = closed ? ImDrawFlags_Closed : ImDrawFlags_None;
    list.AddPolyline(path.data(), count, outlineFor(style.color), flags, em(style.width + 2 * gizmoOutlineEms));
    list.AddPolyline(path.data(), count, style.color, flags, em(style.width));
}

void drawSegment(const glm::vec2& from, const glm::vec2& to, const LineStyle& style) {
    drawPolyline(std::array{from, to}, style);
}

void drawConvexShape(std::span<const glm::vec2> corners, ImU32 color) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    std::vector<ImVec2> path = toImGuiPoints(corners);
    const glm::vec2 first = corners[1] - corners[0];
    const glm::vec2 second = corners[2] - corners[1];
    if (first.x * second.y < first.y * second.x) std::ranges::reverse(path); // ImGui anti-aliases clockwise shapes
    const int count = static_cast<int>(path.size());
    list.AddPolyline(path.data(), count, outlineFor(color), ImDrawFlags_Closed, em(2 * gizmoOutlineEms));
    list.AddConvexPolyFilled(path.data(), count, color);
}

void drawDisc(const glm::vec2& center, float radius, ImU32 color) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircleFilled(toImGui(center), radius + em(gizmoOutlineEms), outlineFor(color));
    list.AddCircleFilled(toImGui(center), radius, color);
}

void drawRing(const glm::vec2& center, float radius, const LineStyle& style) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddCircle(toImGui(center), radius, outlineFor(style.color), 0, em(style.width + 2 * gizmoOutlineEms));
    list.AddCircle(toImGui(center), radius, style.color, 0, em(style.width));
}

void drawOutlinedText(const glm::vec2& center, ImU32 color, const std::string& label) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const glm::vec2 corner = glm::round(center - toGlm(ImGui::CalcTextSize(label.c_str())) / 2.0F);
    for (const glm::vec2 offset : {glm::vec2{1, 0}, {-1, 0}, {0, 1}, {0, -1}})
        list.AddText(boldFont(), em(1), toImGui(corner + offset), outlineColor, label.c_str());
    list.AddText(boldFont(), em(1), toImGui(corner), color, label.c_str());
}

void drawArrow(const glm::vec2& from, const glm::vec2& to, ImU32 color, const std::string& label) {
    const float length = glm::distance(from, to);
    const glm::vec2 along = length > 1 ? (to - from) / length : glm::vec2{0.7F, 0.7F};
    const glm::vec2 base = to - along * std::min(em(0.6F), length);
    const glm::vec2 across = glm::vec2{-along.y, along.x} * em(0.25F);
    drawSegment(from, base, {.color = color, .width = 0.12F});
    if (length > em(0.5F)) drawConvexShape(std::array{to, base + across, base - across}, color);
    if (!label.empty()) drawOutlinedText(to + along * em(0.7F), color, label);
}

void drawInWorld(const Projector& projector, std::span<const glm::dvec3> points, const LineStyle& style,
                 const std::function<bool(const glm::dvec3&)>& shows) {
    constexpr float pixelsPerTest = 2;
    std::vector<glm::vec2> run;
    const auto endRun = [&] {
        drawPolyline(run, style);
        run.clear();
    };
    for (std::size_t i = 1; i < points.size(); ++i) {
        glm::dvec3 from = points[i - 1];
        glm::dvec3 to = points[i];
        if (from == to || !clipToPicture(projector, from, to)) continue;
        if (from != points[i - 1]) endRun();
        const glm::vec2 start = projector.toWindow(from);
        const glm::vec2 end = projector.toWindow(to);
        const double startW = projector.toClip(from).w;
        const double endW = projector.toClip(to).w;
        const int steps = shows ? 1 + static_cast<int>(glm::distance(start, end) / pixelsPerTest) : 1;
        for (int step = run.empty() ? 0 : 1; step <= steps; ++step) {
            // Even steps on the screen are uneven in the world, as in perspective-correct interpolation.
            const double onScreen = static_cast<double>(step) / steps;
            const double inWorldSpace = onScreen * startW / (onScreen * startW + (1 - onScreen) * endW);
            if (shows && !shows(glm::mix(from, to, inWorldSpace))) {
                endRun();
                continue;
            }
            if (step > 1 && run.size() > 1) run.pop_back(); // a straight stretch needs only its ends
            run.push_back(glm::mix(start, end, static_cast<float>(onScreen)));
        }
    }
    endRun();
}

} // namespace shadelab::viewer
