#include "viewer/shell/lesson_picker.hpp"

#include "viewer/panels/lesson_card.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>

#include <GLFW/glfw3.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

/// The lesson in the row above or below, in the same column as far as that row reaches. Each chapter starts a row.
std::size_t lessonInNextRow(const Course& course, std::size_t lesson, std::size_t columns, bool down) {
    const auto rowOf = [&](std::size_t index) {
        const Course::Chapter& chapter = course.chapterOf(index);
        const std::size_t begin = index - (index - chapter.begin) % columns;
        return std::pair{begin, std::min(begin + columns, chapter.end)};
    };
    const auto [begin, end] = rowOf(lesson);
    if (down ? end == course.lessons.size() : begin == 0) return lesson;
    const auto [nextBegin, nextEnd] = rowOf(down ? end : begin - 1);
    return std::min(nextBegin + lesson - begin, nextEnd - 1);
}

float pickerLabelPadding() {
    return std::round(em(0.35F));
}

} // namespace

void LessonPicker::open() {
    open_ = scrollToCursor_ = true;
    cursor_ = workspace_.lesson().value_or(0);
    thumbnails_.forgetChanged();
}

void LessonPicker::close() {
    open_ = false;
    thumbnails_.stop();
}

LessonPicker::Grid LessonPicker::gridFor(const glm::vec2& room) const {
    constexpr float usualCardEms = 11.75F; // a title of about 55 characters fits its two lines
    constexpr float largestCardEms = 15;
    constexpr float labelEms = 9;
    constexpr std::size_t minColumns = 3; // the header needs this much room
    const Course& course = workspace_.course();
    const ImGuiStyle& style = ImGui::GetStyle();
    const float chrome = 2 * style.WindowPadding.x + style.ScrollbarSize + style.ItemSpacing.x;
    const bool hasTitles = std::ranges::any_of(course.chapters, [](const auto& each) { return !each.title.empty(); });
    Grid grid;
    if (hasTitles && room.x - chrome >= em(labelEms + minColumns * usualCardEms)) grid.labelWidth = em(labelEms);

    const float width = std::max(room.x - chrome - grid.labelWidth, em(3));
    std::size_t longest = minColumns;
    for (const Course::Chapter& chapter : course.chapters) longest = std::max(longest, chapter.end - chapter.begin);
    grid.columns = std::clamp<std::size_t>(static_cast<std::size_t>(width / em(usualCardEms)), 1, longest);
    const auto columns = static_cast<float>(grid.columns);
    grid.cardWidth = std::floor(std::min(width / columns, em(largestCardEms)));

    // The height may come out a little too large, which only leaves a margin under a short course.
    float height = ImGui::GetFrameHeight() + 2 * style.WindowPadding.y + em(1);
    for (const Course::Chapter& chapter : course.chapters) {
        const float rows = std::ceil(static_cast<float>(chapter.end - chapter.begin) / columns);
        height += rows * (lessonCardSize(grid.cardWidth).y + style.ItemSpacing.y) + 2 * style.ItemSpacing.y;
        if (grid.labelWidth == 0 && !chapter.title.empty()) height += ImGui::GetTextLineHeightWithSpacing();
    }
    grid.windowSize = glm::min(glm::vec2{chrome + grid.labelWidth + columns * grid.cardWidth, height}, room);
    return grid;
}

// Returns true if the user cancels.
bool LessonPicker::showHeader(Choice& choice) const {
    const Course& course = workspace_.course();
    const ImGuiStyle& style = ImGui::GetStyle();
    const auto widthOf = [&](const char* label) {
        return ImGui::CalcTextSize(label).x + 2 * style.FramePadding.x + style.ItemSpacing.x;
    };
    const bool isBuiltIn = course.source.empty();
    const float buttons = (isBuiltIn ? 0 : widthOf("Built-in course")) + widthOf("Open a course...") + widthOf("Close");
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x + style.ItemSpacing.x;
    const bool sharesRow = right - buttons > em(10);
    const float titleWidth = ImGui::GetContentRegionAvail().x - (sharesRow ? buttons + em(1) : 0);
    const std::string count = counted(course.lessons.size(), "lesson");

    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + pickerLabelPadding());
    ImGui::AlignTextToFramePadding();
    ImGui::PushFont(boldFont());
    text(fitText(course.title, titleWidth - widthOf(count.c_str())));
    ImGui::PopFont();
    tooltip(decodeText(course.source.string()));
    ImGui::SameLine(0, em(0.7F));
    text(count, palette().faint);
    if (sharesRow) ImGui::SameLine(right - buttons);
    if (!isBuiltIn) {
        if (button("Built-in course", "Go back to shadelab's own lessons."))
            choice.lesson = builtInCourse().lessons.front().input;
        ImGui::SameLine();
    }
    choice.otherCourse = button("Open a course...", "A folder or a zip of your own scenes.");
    ImGui::SameLine();
    return button("Close", "Esc");
}

void LessonPicker::showChapter(const Course::Chapter& chapter, const Grid& grid, Choice& choice) {
    if (chapter.begin > 0) ImGui::Separator();
    const ImVec2 start = ImGui::GetCursorPos();
    if (!chapter.title.empty()) {
        ImGui::SetCursorPos({start.x + pickerLabelPadding(), start.y + pickerLabelPadding()});
        ImGui::PushFont(boldFont());
        ImGui::PushTextWrapPos(grid.labelWidth > 0 ? start.x + grid.labelWidth - em(0.5F) : 0);
        text(chapter.title);
        ImGui::PopTextWrapPos();
        ImGui::PopFont();
    }
    const float labelBottom = ImGui::GetCursorPosY();
    if (grid.labelWidth > 0) ImGui::SetCursorPos(start);
    for (std::size_t i = chapter.begin; i < chapter.end; ++i) {
        if ((i - chapter.begin) % grid.columns == 0) {
            ImGui::SetCursorPosX(start.x + grid.labelWidth);
        } else {
            ImGui::SameLine(0, 0);
        }
        const LessonCardState state{.isOpen = workspace_.lesson() == i, .hasCursor = cursor_ == i};
        if (showLessonCard(workspace_.course(), i, thumbnails_, grid.cardWidth, state))
            choice.lesson = workspace_.course().lessons[i].input;
        if (state.hasCursor && scrollToCursor_) ImGui::SetScrollHereY();
    }
    if (labelBottom > ImGui::GetCursorPosY()) ImGui::Dummy({1, labelBottom - ImGui::GetCursorPosY()});
}

void LessonPicker::moveCursor(int key, std::size_t columns) {
    const Course& course = workspace_.course();
    const Course::Chapter& chapter = course.chapterOf(cursor_);
    const std::size_t last = course.lessons.size() - 1;
    switch (key) {
    case GLFW_KEY_LEFT: cursor_ = std::max<std::size_t>(cursor_, 1) - 1; break;
    case GLFW_KEY_RIGHT: cursor_ = std::min(cursor_ + 1, last); break;
    case GLFW_KEY_UP:
    case GLFW_KEY_DOWN: cursor_ = lessonInNextRow(course, cursor_, columns, key == GLFW_KEY_DOWN); break;
    case GLFW_KEY_PAGE_UP: cursor_ = course.chapterOf(std::max<std::size_t>(cursor_, 1) - 1).begin; break;
    case GLFW_KEY_PAGE_DOWN: cursor_ = std::min(chapter.end, last); break;
    case GLFW_KEY_HOME: cursor_ = 0; break;
    case GLFW_KEY_END: cursor_ = last; break;
    default: return;
    }
    scrollToCursor_ = true;
}

LessonPicker::Choice LessonPicker::show(std::span<const KeyPress> keys) {
    if (std::exchange(shownCourse_, workspace_.coursesOpened) != workspace_.coursesOpened) {
        thumbnails_.forgetAll();
        open();
    }
    // Drawing a thumbnail may compile a shader, which must not hold up a gesture.
    if (keys.empty() && !ImGui::IsAnyMouseDown() && ImGui::GetIO().MouseWheel == 0) thumbnails_.poll();

    const Grid grid = gridFor(glm::max(toGlm(ImGui::GetIO().DisplaySize) - em(3), em(6)));
    ImGui::OpenPopup("lesson picker");
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(toImGui(grid.windowSize));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, em(0.4F));
    const bool visible =
        ImGui::BeginPopupModal("lesson picker", nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!visible) return {};

    Choice choice;
    bool cancelled = showHeader(choice);
    for (const KeyPress& key : keys) {
        moveCursor(key.key, grid.columns);
        if (key.key == GLFW_KEY_ENTER || key.key == GLFW_KEY_KP_ENTER)
            choice.lesson = workspace_.course().lessons.at(cursor_).input;
        cancelled = cancelled || key.key == GLFW_KEY_ESCAPE || (key.key == 'l' && key.control);
    }
    ImGui::Spacing();
    ImGui::Separator();
    ImGui::PushStyleColor(ImGuiCol_ScrollbarBg, IM_COL32_BLACK_TRANS);
    if (ImGui::BeginChild("chapters")) {
        for (const Course::Chapter& chapter : workspace_.course().chapters) showChapter(chapter, grid, choice);
        // In its first frame, the list does not yet know how far it can scroll.
        if (!ImGui::IsWindowAppearing()) scrollToCursor_ = false;
    }
    ImGui::EndChild();
    ImGui::PopStyleColor();
    thumbnails_.startRequested();
    if (cancelled || choice.lesson || choice.otherCourse) {
        close();
        ImGui::CloseCurrentPopup();
    }
    ImGui::EndPopup();
    return choice;
}

} // namespace shadelab::viewer
