#include "viewer/panels/code_text.hpp"

#include "viewer/panels/syntax_colors.hpp"
#include "viewer/widgets/sliders.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

// These are counted in characters of the monospaced font.
constexpr float gutterColumns = 6;
constexpr std::size_t maxCodeColumns = 400; // the rest of a longer line is not drawn

float codeColumns(float count) {
    return count * ImGui::CalcTextSize("0").x;
}

float codeRowHeight() {
    return std::round(em(1.15F));
}

ImU32 withOpacity(ImU32 color, float opacity) {
    return (color & ~IM_COL32_A_MASK) | (static_cast<ImU32>(255 * opacity) << IM_COL32_A_SHIFT);
}

/// Draws at the cursor's height, and returns the width.
float drawCodeText(float x, const std::string& words, ImU32 color) {
    uiContext().fonts.requestGlyphs(words);
    const float y = ImGui::GetCursorScreenPos().y + std::floor((codeRowHeight() - em(1)) / 2);
    ImGui::GetWindowDrawList()->AddText({x, y}, color, words.c_str());
    return ImGui::CalcTextSize(words.c_str()).x;
}

void fillCodeRow(float left, float right, ImU32 color) {
    const float top = ImGui::GetCursorScreenPos().y;
    ImGui::GetWindowDrawList()->AddRectFilled({left, top}, {right, top + codeRowHeight()}, color);
}

/// A button over a part of the row. It leaves the cursor where it was.
bool buttonInCodeRow(const std::string& name, float left, float width) {
    const ImVec2 cursor = ImGui::GetCursorScreenPos();
    ImGui::SetCursorScreenPos({left, cursor.y});
    const bool clicked = ImGui::InvisibleButton("##part", {std::max(width, 1.0F), codeRowHeight()});
    nameControl(name);
    ImGui::SetCursorScreenPos(cursor);
    return clicked;
}

/// The edges of the part of the window that is in view.
std::pair<float, float> edgesInView() {
    const ImDrawList& list = *ImGui::GetWindowDrawList();
    return {list.GetClipRectMin().x, list.GetClipRectMax().x};
}

void showValuesTooltip(std::span<const program::RecordedValue* const> values) {
    constexpr std::size_t maxListed = 16;
    ImGui::BeginTooltip();
    for (const program::RecordedValue* value : values.first(std::min(values.size(), maxListed)))
        text(formatValue(*value, true), isFinite(*value) ? palette().text : palette().error);
    if (values.size() > maxListed)
        text(fmt::format("Click to list the other {} too.", values.size() - maxListed), palette().faint);
    ImGui::EndTooltip();
}

} // namespace

void CodeText::showSpans(const CodeLine& line, const std::string& shownVariable) {
    float x = ImGui::GetCursorScreenPos().x + codeColumns(gutterColumns);
    for (std::size_t i = 0; i < line.size() && x < edgesInView().second; ++i) {
        const SyntaxSpan& span = line[i];
        const std::string words = span.text.substr(0, maxCodeColumns);
        if (!span.variable.empty()) {
            const float width = ImGui::CalcTextSize(words.c_str()).x;
            ImGui::PushID(static_cast<int>(i));
            if (buttonInCodeRow("variable " + span.variable, x, width)) clicked_.variable = span.variable;
            ImGui::PopID();
            const bool isShown = span.variable == shownVariable;
            if (isShown || ImGui::IsItemHovered())
                fillCodeRow(x - 1, x + width + 1, isShown ? palette().accent : palette().hovered);
            ImGui::PushFont(regularFont());
            tooltip(isShown ? "Click to go back to the shader's own colour."
                            : fmt::format("Click to draw {} as the colour.", span.variable));
            ImGui::PopFont();
        }
        x += drawCodeText(x, words, colorOfSyntax(span.syntax));
    }
}

void CodeText::showValue(const CodeRow& row, float left) {
    const program::RecordedValue& value = *row.value;
    const std::string words = formatValue(value);
    const float right = edgesInView().second;
    fillCodeRow(left, right, isFinite(value) ? palette().raised : palette().error);
    const bool clicked = buttonInCodeRow(fmt::format("line {}: {}", row.line, words), left, right - left);
    if (clicked && toggledLines_.erase(row.line) == 0) toggledLines_.insert(row.line);
    const bool hidesValues = row.allValues.size() > 1 && !row.isUnfolded;
    if (ImGui::IsItemHovered() && (hidesValues || value.type.isMatrix()))
        showValuesTooltip(hidesValues ? std::span{row.allValues} : std::span{&row.value, 1});

    const ImU32 color = isFinite(value) ? palette().text : palette().panel;
    if (row.allValues.size() > 1)
        drawCodeText(left + codeColumns(0.5F), hidesValues ? fmt::format("+{}", row.allValues.size() - 1) : "−",
                     isFinite(value) ? palette().series[0] : color);
    const float start = left + codeColumns(valueMarginColumns - 2);
    if (value.type.isFloatingPoint() && !value.type.isMatrix() && value.type.rows >= 3 && isFinite(value)) {
        const ImVec2 cursor = ImGui::GetCursorScreenPos();
        ImGui::SetCursorScreenPos({start - codeColumns(0.4F), cursor.y + 1});
        swatch({value.components[0], value.components[1], value.components[2]});
        ImGui::SetCursorScreenPos(cursor);
    }
    drawCodeText(start + codeColumns(2), words, color);
}

void CodeText::showRow(const ListedFile& file, const CodeRow& row, const std::string& shownVariable) {
    const auto [left, right] = edgesInView();
    const ImVec2 start = ImGui::GetCursorScreenPos();
    const auto tintOf = [](CodeRow::Kind kind) {
        return kind == CodeRow::Kind::Error ? palette().error : palette().warning;
    };
    if (row.kind == CodeRow::Kind::Error || row.kind == CodeRow::Kind::Warning) {
        fillCodeRow(left, right, withOpacity(tintOf(row.kind), 0.1F));
        drawCodeText(left + codeColumns(gutterColumns), row.message, tintOf(row.kind));
        const bool clicked = buttonInCodeRow(fmt::format("line {}: {}", row.line, row.message), left, right - left);
        if (!row.whole->isError && ImGui::IsItemHovered()) ImGui::SetMouseCursor(ImGuiMouseCursor_Hand);
        if (!row.whole->isError && clicked) clicked_.finding = *row.whole;
        return;
    }

    const CodeLine& line = file.lines.at(static_cast<std::size_t>(row.line - 1));
    if (row.kind == CodeRow::Kind::Code) {
        const bool isMarked = row.marker != CodeRow::Kind::Code;
        if (isMarked) fillCodeRow(left, right, withOpacity(tintOf(row.marker), 0.22F));
        drawCodeText(start.x, fmt::format("{:>4}", row.line), isMarked ? tintOf(row.marker) : palette().faint);
        showSpans(line, shownVariable);
    }
    if (row.value == nullptr) return;

    // Values line up near the middle of the view, as far as their own length and that of the line allow.
    constexpr float usualFraction = 0.53F;
    const std::size_t codeLength = row.kind == CodeRow::Kind::Code ? lengthOf(line) : 0;
    const float lineEnd = start.x + codeColumns(gutterColumns + 0.5F + static_cast<float>(codeLength));
    const float width = codeColumns(valueMarginColumns + 0.5F) + ImGui::CalcTextSize(formatValue(*row.value).c_str()).x;
    showValue(row, std::round(std::max(lineEnd, std::min(std::lerp(left, right, usualFraction), right - width))));
}

// When values or messages add rows further up, the line at the top stays there.
void CodeText::scroll(std::span<const CodeRow> rows) {
    const auto rowOf = [&](int line) {
        return static_cast<float>(std::ranges::lower_bound(rows, line, {}, &CodeRow::line) - rows.begin());
    };
    const std::size_t countBefore = std::exchange(rowCount_, rows.size());
    if (rows.empty()) return;
    float top = std::round(ImGui::GetScrollY() / codeRowHeight());
    if (const auto target = std::exchange(scrollTarget_, {})) {
        top = std::max(rowOf(target->first) - std::floor(target->second * ImGui::GetWindowHeight() / codeRowHeight()),
                       0.0F);
        ImGui::SetScrollX(0);
        ImGui::SetScrollY(top * codeRowHeight());
    } else if (countBefore != 0 && countBefore != rows.size() && top > 0) {
        top = rowOf(topLine_);
        ImGui::SetScrollY(top * codeRowHeight());
    }
    topLine_ = rows[std::min(static_cast<std::size_t>(top), rows.size() - 1)].line;
}

void CodeText::showIterationSlider() {
    if (iterations_ < 2) return;
    const std::size_t last = iterations_ - 1;
    if (const auto slid = sliderTrack("##iteration", static_cast<double>(iteration_), {0, static_cast<double>(last)},
                                      {em(4.5F), ImGui::GetFrameHeight()}))
        iteration_ = static_cast<std::size_t>(std::lround(*slid));
    nameControl("iteration");
    tooltip("A line in a loop or a function may run several times. This chooses which time its value is from.");
    ImGui::SameLine();
    text(fmt::format("Iteration {} of {}", std::min(iteration_, last) + 1, iterations_));
    ImGui::SameLine(0, em(1));
}

CodeText::Clicks CodeText::show(const ListedFile& file, std::span<const program::RecordedValue> values,
                                std::span<const CodeMessage> messages, const std::string& shownVariable) {
    if (std::exchange(file_, file.path) != file.path) {
        toggledLines_.clear();
        rowCount_ = 0;
    }
    ImGui::PushFont(monospacedFont());
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, ImVec2{0, 0});
    ImGui::PushID(file.path.string().c_str()); // each file keeps its own place
    const float width = ImGui::GetContentRegionAvail().x - ImGui::GetStyle().ScrollbarSize;
    const auto columns = static_cast<std::size_t>(std::max(width / codeColumns(1) - gutterColumns - 1, 1.0F));
    const std::vector<CodeRow> rows = rowsOf(file, {values, messages, toggledLines_, columns, iteration_});
    iterations_ = iterationsOf(rows);
    std::size_t longest = 0;
    for (const CodeLine& line : file.lines) longest = std::clamp(lengthOf(line), longest, maxCodeColumns);
    ImGui::SetNextWindowContentSize(
        {codeColumns(gutterColumns + static_cast<float>(longest)), codeRowHeight() * static_cast<float>(rows.size())});
    if (ImGui::BeginChild("text", {0, 0}, false, ImGuiWindowFlags_HorizontalScrollbar)) {
        scroll(rows);
        ImGuiListClipper clipper;
        clipper.Begin(static_cast<int>(rows.size()), codeRowHeight());
        while (clipper.Step()) {
            for (int i = clipper.DisplayStart; i < clipper.DisplayEnd; ++i) {
                ImGui::PushID(i);
                showRow(file, rows[static_cast<std::size_t>(i)], shownVariable);
                ImGui::PopID();
                ImGui::Dummy({1, codeRowHeight()});
            }
        }
    }
    ImGui::EndChild();
    ImGui::PopID();
    ImGui::PopStyleVar();
    ImGui::PopFont();
    return std::exchange(clicked_, {});
}

} // namespace shadelab::viewer
