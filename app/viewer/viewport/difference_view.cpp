#include "viewer/viewport/difference_view.hpp"

#include "viewer/widgets/widgets.hpp"

#include <shadelab/gl/texture.hpp>
#include <shadelab/measure/flip.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {

void DifferenceView::update(PaneView& first, PaneView& second, bool useFlip) {
    const std::size_t revision = first.revision() + second.revision();
    if (map_ && useFlip == useFlip_ && revision == revision_ && scenes_.first == first.scene() &&
        scenes_.second == second.scene())
        return;
    useFlip_ = useFlip;
    revision_ = revision;
    scenes_ = {first.scene(), second.scene()};
    difference_ = compareImages(first.image(), second.image());
    const bool needsFlip = useFlip || (!first.isPreview() && !second.isPreview());
    const Flip flip = needsFlip ? flipBetween(second.image(), first.image()) : Flip{};
    flip_ = needsFlip ? std::optional{flip.mean} : std::nullopt;
    // A correct program rounds differently from our shaders, which must not fill the map with its brightest colour.
    constexpr int leastProgramLevels = 16;
    const bool hasProgram = drawsProgram(first.scene().render) || drawsProgram(second.scene().render);
    scaleLevels_ = std::max(difference_.maxLevels, hasProgram ? leastProgramLevels : 0);
    map_ = gl::makeTexture(useFlip ? flip.map : heatMap(first.image(), second.image(), scaleLevels_), false);
}

void DifferenceView::show(PaneView& first, PaneView& second, const Rect& place, bool useFlip) {
    if (!first.hasPicture() || !second.hasPicture() ||
        first.scene().render.resolution != second.scene().render.resolution)
        return;
    update(first, second, useFlip);
    drawTexture(map_->name(), place);

    const auto psnr = difference_.psnr();
    drawBadge(place.min + em(0.5F), {0, 0}, useFlip ? "FLIP" : "difference",
              psnr ? fmt::format("{}RMSE {:.4f}    max {:.3f}    PSNR {:.1f} dB",
                                 flip_ ? fmt::format("FLIP {:.4f}    ", *flip_) : "", difference_.rmse,
                                 difference_.maxError(), *psnr)
                   : "none: the pictures are equal");
    if (psnr) drawScale(place);
}

void DifferenceView::drawScale(const Rect& place) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const Rect zero = drawBadge(place.at({0, 1}) + em(0.5F) * glm::vec2{1, -1}, {0, 1}, "0");
    const Rect bar{{zero.max.x + em(0.2F), zero.min.y + em(0.4F)}, {zero.max.x + em(10), zero.max.y - em(0.4F)}};
    const auto heat = [](float fraction) {
        const auto color = heatColor(fraction);
        return IM_COL32(color[0], color[1], color[2], 255);
    };
    for (const float fraction : {0.0F, 0.25F, 0.5F, 0.75F}) {
        const float next = fraction + 0.25F;
        list.AddRectFilledMultiColor(toImGui(bar.at({fraction, 0})), toImGui(bar.at({next, 1})), heat(fraction),
                                     heat(next), heat(next), heat(fraction));
    }
    drawBadge({bar.max.x + em(0.2F), zero.min.y}, {0, 0}, fmt::format("{:.3f}", useFlip_ ? 1 : scaleLevels_ / 255.0));
}

} // namespace shadelab::viewer
