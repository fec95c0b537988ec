#include "viewer/widgets/labels.hpp"

#include "viewer/widgets/ui_context.hpp"

#include <shadelab/core/text.hpp>

#include <imgui.h>

#include <algorithm>
#include <array>
#include <span>
#include <utility>
#include <vector>

namespace shadelab::viewer {
namespace {

using Spelling = std::pair<std::string_view, std::string_view>;

constexpr auto keyLabels = std::to_array<Spelling>({
    {"fov", "Field of view"},
    {"ior", "IOR"},
    {"ka", "ka  ambient"},
    {"kd", "kd  diffuse"},
    {"ke", "ke  emission"},
    {"ks", "ks  specular"},
    {"occlusion", "SSAO"},
    {"occlusion_radius", "SSAO radius"},
    {"one_sided", "One-sided"},
    {"renormalize", "Renormalise"},
    {"srgb", "sRGB"},
    {"thin", "Thin-walled"},
    {"tone_map", "Tone mapping"},
    {"two_sided", "Two-sided"},
    {"vertex_color", "Vertex colour"},
});

constexpr auto choiceLabels = std::to_array<Spelling>({
    {"aces", "ACES"},
    {"angle", "By angle"},
    {"area", "By area"},
    {"auto", "Automatic"},
    {"blinn-phong", "Blinn-Phong"},
    {"center", "Centre"},
    {"cook-torrance", "Cook-Torrance"},
    {"file", "From the file"},
    {"ggx", "GGX"},
    {"groups", "Smoothing groups"},
    {"model-view", "Model-view"},
    {"neutral", "PBR Neutral"},
    {"oren-nayar", "Oren-Nayar"},
    {"torrance-sparrow", "Torrance-Sparrow"},
});

std::string spelledAsLabel(std::string_view word, std::span<const Spelling> exceptions) {
    const auto found = std::ranges::find(exceptions, word, &Spelling::first);
    if (found != exceptions.end()) return std::string{found->second};
    std::string label{word};
    if (label.empty() || label[0] < 'a' || label[0] > 'z') return label; // such as the axis -X
    std::ranges::replace_if(label, [](char c) { return c == '_' || c == '-'; }, ' ');
    label[0] = static_cast<char>(label[0] - 'a' + 'A');
    return label;
}

float widthOfText(std::string_view text) {
    return ImGui::CalcTextSize(text.data(), text.data() + text.size()).x;
}

} // namespace

std::string labelOfKey(std::string_view key) {
    return spelledAsLabel(key, keyLabels);
}

std::string labelOfChoice(std::string_view choice) {
    return spelledAsLabel(choice, choiceLabels);
}

std::string fitText(std::string_view text, float width) {
    if (text.empty() || widthOfText(text) <= width) return std::string{text};
    constexpr std::string_view ellipsis = "…";
    std::size_t length = 0;
    for (std::string_view rest = text; !rest.empty();) {
        takeCharacter(rest);
        if (widthOfText(text.substr(0, text.size() - rest.size())) + widthOfText(ellipsis) > width) break;
        length = text.size() - rest.size();
    }
    return std::string{text.substr(0, length)} + std::string{ellipsis};
}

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

std::string wrapAtSpaces(std::string_view text, float width) {
    std::string wrapped{text};
    std::size_t lineStart = 0;
    std::size_t lastSpace = 0;
    for (std::size_t i = 0; i <= wrapped.size(); ++i) {
        if (i < wrapped.size() && wrapped[i] != ' ' && wrapped[i] != '\n') continue;
        if (lastSpace > lineStart && widthOfText(std::string_view{wrapped}.substr(lineStart, i - lineStart)) > width) {
            wrapped[lastSpace] = '\n';
            lineStart = lastSpace + 1;
        }
        lastSpace = i;
        if (i < wrapped.size() && wrapped[i] == '\n') lineStart = i + 1;
    }
    return wrapped;
}

} // namespace shadelab::viewer
