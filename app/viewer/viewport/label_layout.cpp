#include "viewer/viewport/label_layout.hpp"

#include "viewer/widgets/theme.hpp"

#include <algorithm>
#include <optional>

namespace shadelab::viewer {
namespace {

constexpr float labelGap = 2; // in pixels, between two labels and at the picture's edge

bool labelsOverlap(const Rect& a, const Rect& b) {
    return glm::all(glm::lessThan(a.min, b.max)) && glm::all(glm::lessThan(b.min, a.max));
}

/// A box that is larger than the picture keeps its top left corner in view, where its text starts.
Rect boxWithin(const Rect& picture, const glm::vec2& corner, const glm::vec2& size) {
    const glm::vec2 moved = glm::max(glm::min(corner, picture.max - labelGap - size), picture.min + labelGap);
    return {moved, moved + size};
}

std::optional<Rect> nearestFreeBox(const Rect& wanted, std::span<const LabelBox> taken, const Rect& picture) {
    constexpr float maxShift = 2.5F; // in heights of the label, which lets it step over two others
    const glm::vec2 size = wanted.size();
    const Rect start = boxWithin(picture, wanted.min, size);
    const auto isFree = [&](const Rect& box) {
        return std::ranges::none_of(taken, [&](const LabelBox& other) { return labelsOverlap(box, other.box); });
    };
    if (isFree(start)) return start;

    std::optional<Rect> best;
    float bestShift = maxShift * size.y;
    for (const LabelBox& other : taken) {
        const glm::vec2 before = other.box.min - labelGap - size;
        const glm::vec2 after = other.box.max + labelGap;
        for (const glm::vec2& corner : {glm::vec2{start.min.x, after.y}, glm::vec2{start.min.x, before.y},
                                        glm::vec2{after.x, start.min.y}, glm::vec2{before.x, start.min.y}}) {
            const Rect box = boxWithin(picture, corner, size);
            const float shift = glm::distance(box.min, start.min);
            if (shift < bestShift && isFree(box)) {
                best = box;
                bestShift = shift;
            }
        }
    }
    return best;
}

} // namespace

std::vector<LabelBox> projectLabels(std::span<const Label> labels, int pane, const Projector& projector,
                                    const Rect& picture) {
    const glm::vec2 padding{em(0.5F), em(0.2F)};
    std::vector<LabelBox> boxes;
    for (const Label& label : labels) {
        if (label.pane.value_or(pane) != pane || projector.toClip(label.position).w <= 0) continue;
        const glm::vec2 point = projector.toWindow(label.position);
        if (!picture.contains(point)) continue;
        const glm::vec2 size = glm::round(toGlm(ImGui::CalcTextSize(label.text.c_str())) + 2.0F * padding);
        const glm::vec2 corner = glm::round(point - size / 2.0F);
        boxes.push_back({.label = &label, .box = {corner, corner + size}});
    }
    return boxes;
}

std::vector<LabelBox> separateLabels(std::span<const LabelBox> wanted, const Rect& picture) {
    std::vector<LabelBox> placed;
    for (const LabelBox& each : wanted) {
        if (const std::optional<Rect> box = nearestFreeBox(each.box, placed, picture))
            placed.push_back({.label = each.label, .box = *box});
    }
    return placed;
}

} // namespace shadelab::viewer
