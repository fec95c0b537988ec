#include "viewer/viewport/difference_view.hpp"

#include "viewer/viewport/pane_layout.hpp"
#include "viewer/widgets/bars.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/gl/texture.hpp>
#include <shadelab/measure/flip.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {

void DifferenceView::update(PaneSet& panes, bool useFlip) {
    if (map_ && useFlip == useFlip_ && panes.revision() == revision_) return;
    PaneView& first = panes.view(0);
    PaneView& second = panes.view(1);
    useFlip_ = useFlip;
    revision_ = panes.revision();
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

void DifferenceView::show(PaneSet& panes, const Rect& place, bool& useFlip) {
    const PaneView& first = panes.view(0);
    const PaneView& second = panes.view(1);
    if (!first.hasPicture() || !second.hasPicture() ||
        first.scene().render.resolution != second.scene().render.resolution)
        return;
    update(panes, useFlip);
    drawTexture(map_->name(), place);
    showHeader({{place.min.x, place.min.y - paneHeaderHeight()}, {place.max.x, place.min.y}}, useFlip);
    showScale({{place.min.x, place.max.y}, {place.max.x, place.max.y + paneHeaderHeight()}});
}

void DifferenceView::showHeader(const Rect& place, bool& useFlip) const {
    const Toolbar toolbar{"difference", place};
    const std::vector<std::string> maps{"Absolute error", "FLIP error"};
    const std::vector<std::string> helps{"The largest difference in any channel.",
                                         "How different the pictures look to a viewer who flips between them."};
    const std::string& shown = maps[useFlip ? 1 : 0];
    ImGui::SetNextItemWidth(comboWidth(shown));
    if (const auto chosen = combo("##error map", shown, maps, "What the heat map shows.", helps))
        useFlip = *chosen == 1;

    const auto psnr = difference_.psnr();
    const std::string figures = psnr ? fmt::format("{}RMSE {:.4f}    max {:.3f}    PSNR {:.1f} dB",
                                                   flip_ ? fmt::format("FLIP {:.4f}    ", *flip_) : "",
                                                   difference_.rmse, difference_.maxError(), *psnr)
                                     : "The pictures are equal";
    ImGui::SameLine(
        std::max(place.size().x - ImGui::CalcTextSize(figures.c_str()).x - em(0.7F), comboWidth(shown) + em(0.7F)));
    text(figures);
    tooltip(figures);
}

void DifferenceView::showScale(const Rect& place) const {
    const Toolbar toolbar{"scale", place};
    if (!difference_.psnr()) return;
    ImGui::SetCursorPosX(em(0.7F));
    text("0", palette().faint);
    ImGui::SameLine();
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    const Rect bar{corner + glm::vec2{0, em(0.45F)}, corner + glm::vec2{em(10), em(0.95F)}};
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const auto heat = [](float fraction) {
        const auto color = heatColor(fraction);
        return IM_COL32(color[0], color[1], color[2], 255);
    };
    for (const float fraction : {0.0F, 0.25F, 0.5F, 0.75F}) {
        const float next = fraction + 0.25F;
        list.AddRectFilledMultiColor(toImGui(bar.at({fraction, 0})), toImGui(bar.at({next, 1})), heat(fraction),
                                     heat(next), heat(next), heat(fraction));
    }
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + bar.size().x + em(0.4F));
    text(fmt::format("{:.3f}", useFlip_ ? 1 : scaleLevels_ / 255.0), palette().faint);
}

} // namespace shadelab::viewer
