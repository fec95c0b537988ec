#include "viewer/widgets/elision.hpp"

#include "viewer/widgets/ui_context.hpp"

#include <shadelab/core/text.hpp>

#include <algorithm>
#include <vector>

namespace shadelab::viewer {

std::string elided(std::string_view words, float width, int lines) {
    uiContext().fonts.requestGlyphs(words);
    const auto fits = [&](const std::string& shown) {
        const float height = ImGui::CalcTextSize(shown.c_str(), nullptr, false, std::max(width, 1.0F)).y;
        return height < (static_cast<float>(lines) + 0.5F) * ImGui::GetTextLineHeight();
    };
    if (std::string whole{words}; fits(whole)) return whole;
    const auto cutAt = [&](std::size_t end) { return std::string{trim(words.substr(0, end))} + "…"; };
    std::vector<std::size_t> ends; // of each character
    ends.reserve(words.size());
    for (std::string_view rest = words; !rest.empty();) {
        takeCharacter(rest);
        ends.push_back(words.size() - rest.size());
    }
    const auto tooLong = std::ranges::partition_point(ends, [&](std::size_t end) { return fits(cutAt(end)); });
    return cutAt(tooLong == ends.begin() ? 0 : *(tooLong - 1));
}

} // namespace shadelab::viewer
