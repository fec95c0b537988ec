#include "viewer/panels/formula_box.hpp"

#include "viewer/panels/syntax_colors.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <functional>

namespace shadelab::viewer {
namespace {

glm::vec2 formulaPadding() {
    return glm::round(glm::vec2{em(0.6F), em(0.3F)});
}

using PlaceCodeCharacter = std::function<void(const glm::vec2& offset, std::string_view character, Syntax syntax)>;

/// Lays the code out in the monospaced font, calls `place` for each character, and returns the size of it all.
glm::vec2 flowFormulaCode(const std::vector<CodeLine>& lines, float width, const PlaceCodeCharacter& place = {}) {
    ImGui::PushFont(monospacedFont());
    const float hangingIndent = 2 * ImGui::CalcTextSize(" ").x;
    glm::vec2 pen{0};
    float widest = 0;
    const auto widthOf = [](std::string_view words) {
        return ImGui::GetFont()->CalcTextSizeA(em(1), FLT_MAX, 0, words.data(), words.data() + words.size()).x;
    };
    const auto wrapBefore = [&](std::string_view words) {
        if (pen.x + widthOf(words) > width && pen.x > hangingIndent) pen = {hangingIndent, pen.y + em(1)};
    };
    const auto addSpan = [&](const SyntaxSpan& span) {
        uiContext().fonts.requestGlyphs(span.text);
        bool startsWord = true;
        for (std::string_view rest = span.text; !rest.empty();) {
            const std::string_view before = rest;
            const bool isSpace = takeCharacter(rest) == ' ';
            const std::string_view character = before.substr(0, before.size() - rest.size());
            // A line breaks between words, and within a word only if that is longer than a line.
            if (!isSpace) wrapBefore(startsWord ? before.substr(0, before.find(' ')) : character);
            startsWord = isSpace;
            if (place) place(pen, character, span.syntax);
            pen.x += widthOf(character);
            widest = std::max(widest, pen.x);
        }
    };
    for (const CodeLine& line : lines) {
        std::ranges::for_each(line, addSpan);
        pen = {0, pen.y + em(1)};
    }
    ImGui::PopFont();
    return {widest, pen.y};
}

/// A multi-line string in a scene file usually ends with a line break. The first line's indentation stays.
std::string_view withoutBlankEnds(std::string_view words) {
    const std::size_t end = words.find_last_not_of(" \t\r\n");
    if (end == std::string_view::npos) return {};
    words = words.substr(0, end + 1);
    return words.substr(words.find_first_not_of("\r\n"));
}

} // namespace

void FormulaBox::setText(const std::string& equation, const std::string& code) {
    equation_ = withoutBlankEnds(equation);
    if (code_ == code) return;
    code_ = code;
    const std::string_view shown = withoutBlankEnds(code);
    lines_ = shown.empty() ? std::vector<CodeLine>{} : highlightGlsl(shown);
}

float FormulaBox::naturalWidth() const {
    const float widest = std::max(ImGui::CalcTextSize(equation_.c_str()).x, flowFormulaCode(lines_, FLT_MAX).x);
    return std::ceil(widest) + 2 * formulaPadding().x + 1;
}

// It includes the gap above the code.
float FormulaBox::equationHeight(float width) const {
    if (equation_.empty()) return 0;
    const float height = ImGui::CalcTextSize(equation_.c_str(), nullptr, false, width - 2 * formulaPadding().x).y;
    return height + (lines_.empty() ? 0 : formulaPadding().y);
}

float FormulaBox::height(float width) const {
    if (isEmpty()) return 0;
    return equationHeight(width) + flowFormulaCode(lines_, width - 2 * formulaPadding().x).y + 2 * formulaPadding().y;
}

void FormulaBox::show(float width) const {
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    const glm::vec2 size{width, height(width)};
    const float innerWidth = width - 2 * formulaPadding().x;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float rounding = ImGui::GetStyle().FrameRounding;
    list.AddRectFilled(toImGui(corner), toImGui(corner + size), palette().raised, rounding);
    list.AddRect(toImGui(corner), toImGui(corner + size), palette().control, rounding);
    ImGui::Dummy(toImGui(size));
    nameControl("formula");

    // A symbol that the fonts lack comes with the next frame, and until then it would show as a question mark.
    uiContext().fonts.requestGlyphs(equation_);
    if (uiContext().fonts.areStale()) return;
    list.AddText(ImGui::GetFont(), em(1), toImGui(corner + formulaPadding()), palette().text, equation_.c_str(),
                 nullptr, innerWidth);
    const glm::vec2 codeCorner = corner + formulaPadding() + glm::vec2{0, equationHeight(width)};
    flowFormulaCode(lines_, innerWidth, [&](const glm::vec2& offset, std::string_view character, Syntax syntax) {
        list.AddText(toImGui(glm::round(codeCorner + offset)), colorOfSyntax(syntax), character.data(),
                     character.data() + character.size());
    });
}

} // namespace shadelab::viewer
