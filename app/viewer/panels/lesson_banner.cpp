#include "viewer/panels/lesson_banner.hpp"

#include "viewer/panels/slider_label.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

// These are in ems.
constexpr float bannerGap = 0.3F; // between the parts of a column
constexpr float bannerColumnGap = 1.1F;
constexpr float bannerArrowWidth = 1.8F;
constexpr float bannerChevronWidth = 1.3F;
constexpr float bannerSliderWidth = 22;  // a label of three words, a track and a number
constexpr float bannerMinTextWidth = 22; // narrower than this, the two columns become one
constexpr float bannerMaxTextWidth = 58; // longer lines are hard to follow
constexpr float exerciseIndent = 2.1F;   // room for its label

/// The slider shows the first field that its key matches. Making the others for each frame would be slow.
Fields firstFieldOfLessonSlider(Scene& scene) try {
    std::string key = scene.view.slider;
    if (key.empty()) return {};
    if (key.starts_with("material.*.") && !scene.materials.empty()) {
        key.replace(key.find('*'), 1, toToml(scene.materials.begin()->first));
    } else if (key.starts_with("object.*.")) {
        key.replace(key.find('*'), 1, "0");
    }
    return findFields(scene, key);
} catch (const InputError&) { // what it named has been removed
    return {};
}

bool hasLessonWords(const View& view) {
    return !trim(view.note).empty() || !trim(view.exercise).empty();
}

float wrappedBannerHeight(std::string_view words, float width) {
    return words.empty() ? 0 : ImGui::CalcTextSize(wrapAtSpaces(words, width - 1).c_str(), nullptr, false, width).y;
}

/// Stacks rectangles from the top, with a gap between those that have a height.
struct BannerColumn {
    float left = 0;
    float width = 0;
    float bottom = 0;

    Rect add(float height) {
        const float top = bottom > 0 && height > 0 ? bottom + std::round(em(bannerGap)) : bottom;
        bottom = top + height;
        return {{left, top}, {left + width, bottom}};
    }
};

/// The label of the button that opens the picker. A narrow banner leaves more room for its title.
std::string lessonCounter(std::size_t number, std::size_t count, float bannerWidth) {
    constexpr float narrowEms = 36;
    return fmt::format("{}{} of {}", bannerWidth < em(narrowEms) ? "" : "Lesson ", number, count);
}

/// It is as wide for each lesson of a course, so that the arrows stay under the pointer.
float lessonCounterWidth(const Course& course, float bannerWidth) {
    const std::size_t count = course.lessons.size();
    return ImGui::CalcTextSize(lessonCounter(count, count, bannerWidth).c_str()).x + em(1.2F);
}

} // namespace

LessonBanner::Body LessonBanner::arrange(float width, bool hasSlider) const {
    const View& view = workspace_.scene.view;
    const float wanted =
        std::max(formula_.isEmpty() ? 0 : formula_.naturalWidth(), hasSlider ? em(bannerSliderWidth) : 0);
    const float sideWidth = std::floor(std::min(wanted, width / 2));
    const float textWidth = width - sideWidth - em(bannerColumnGap);
    const bool hasSide = hasLessonWords(view) && wanted > 0 && textWidth >= em(bannerMinTextWidth);
    BannerColumn words{.width = std::floor(std::min(hasSide ? textWidth : width, em(bannerMaxTextWidth)))};
    BannerColumn side{.left = width - sideWidth, .width = sideWidth};

    Body body;
    body.note = words.add(wrappedBannerHeight(trim(view.note), words.width));
    body.exercise = words.add(wrappedBannerHeight(trim(view.exercise), words.width - em(exerciseIndent)));
    if (!hasSide) side = {.width = std::min(width, wanted), .bottom = words.bottom};
    body.formula = side.add(formula_.height(side.width));
    if (hasSlider) {
        // It goes under the words if the box is the taller of the two.
        words.width = std::min(words.width, em(bannerSliderWidth));
        body.slider = (hasSide && side.bottom > words.bottom ? words : side)
                          .add(std::max(sliderHeight_, ImGui::GetFrameHeight()));
    }
    body.height = std::max(words.bottom, side.bottom);
    return body;
}

std::string LessonBanner::title(bool hasBody) const {
    const std::string_view own = trim(workspace_.scene.view.title);
    if (!own.empty()) return std::string{own};
    if (const auto lesson = workspace_.lesson()) return workspace_.course().lessons[*lesson].title;
    return collapsed_ && hasBody ? "Note" : "";
}

float LessonBanner::controlsWidth(float bannerWidth) const {
    if (!workspace_.lesson()) return 0;
    return 2 * (em(bannerArrowWidth) + ImGui::GetStyle().ItemInnerSpacing.x) +
           lessonCounterWidth(workspace_.course(), bannerWidth);
}

// The chapter comes first, in whatever room the title leaves.
void LessonBanner::showTitle(const std::string& wholeTitle, const std::string& shownTitle, float width) const {
    const auto lesson = workspace_.lesson();
    std::string chapter{trim(workspace_.scene.view.chapter)};
    if (chapter.empty() && lesson) chapter = workspace_.course().chapterOf(*lesson).title;
    const float right = ImGui::GetCursorPosX() + width;
    ImGui::PushFont(boldFont());
    const float room = width - ImGui::CalcTextSize(shownTitle.c_str()).x - em(2);
    ImGui::PopFont();

    ImGui::BeginGroup();
    ImGui::AlignTextToFramePadding();
    if (!chapter.empty() && room > std::min(em(4), ImGui::CalcTextSize(chapter.c_str()).x)) {
        text(fitText(chapter, room) + (shownTitle.empty() ? "" : "  ›"), palette().faint);
        ImGui::SameLine(0, em(0.45F));
    }
    ImGui::PushFont(boldFont());
    ImGui::PushTextWrapPos(right);
    text(shownTitle);
    ImGui::PopTextWrapPos();
    ImGui::PopFont();
    ImGui::EndGroup();
    nameControl("lesson title");
    if (shownTitle != wholeTitle || room < ImGui::CalcTextSize(chapter.c_str()).x)
        tooltip(chapter.empty() ? wholeTitle : fmt::format("{}  ›  {}", chapter, wholeTitle));
}

void LessonBanner::showControls(std::size_t lesson, float bannerWidth) {
    const float spacing = ImGui::GetStyle().ItemInnerSpacing.x;
    const std::size_t count = workspace_.course().lessons.size();
    const std::size_t place = workspace_.placeInCourse().value_or(lesson);
    ImGui::BeginDisabled(place == 0);
    if (button("←", "Open the previous lesson (Page Up).", em(bannerArrowWidth))) requests_.lessonSteps = -1;
    ImGui::EndDisabled();
    ImGui::SameLine(0, spacing);
    if (button(lessonCounter(lesson + 1, count, bannerWidth).c_str(), "Browse the lessons (Ctrl+L).",
               lessonCounterWidth(workspace_.course(), bannerWidth)))
        requests_.browseLessons = true;
    ImGui::SameLine(0, spacing);
    ImGui::BeginDisabled(place + 1 == count);
    if (button("→", "Open the next lesson (Page Down).", em(bannerArrowWidth))) requests_.lessonSteps = 1;
    ImGui::EndDisabled();
}

void LessonBanner::showCollapseButton() {
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    const glm::vec2 size{em(bannerChevronWidth), ImGui::GetFrameHeight()};
    ImGui::PushStyleColor(ImGuiCol_Button, IM_COL32_BLACK_TRANS);
    if (ImGui::Button("##collapse", toImGui(size))) collapsed_ = !collapsed_;
    ImGui::PopStyleColor();
    nameControl("collapse the banner");
    tooltip(collapsed_ ? "Show the note." : "Hide the note, to give the pictures more room.");
    drawChevron(*ImGui::GetWindowDrawList(), corner + size / 2.0F, !collapsed_);
}

void LessonBanner::showSlider(const Fields& fields) {
    const std::string label = fitText(lessonSliderLabel(workspace_.scene), ImGui::GetContentRegionAvail().x / 2);
    EditHints hints{.whenAbsent = fields[0].slider.min, .label = label};
    if (fields[0].name == "rotate") hints.step = 0.5; // degrees
    const Value before = fields[0].get();
    const bool moved = edit(fields[0], hints) && fields[0].get() != before;
    sliderHeight_ = ImGui::GetCursorPosY() - ImGui::GetStyle().ItemSpacing.y;
    if (!moved) return;
    const Value value = fields[0].get();
    for (const Field& field : findFields(workspace_.scene, workspace_.scene.view.slider)) field.set(value);
    bindObjects(workspace_.scene);
    workspace_.history.markSliderMoved();
}

void LessonBanner::showBody(const Body& body, const Fields& slider) {
    if (std::exchange(shownScene_, workspace_.opened) != workspace_.opened) ImGui::SetScrollY(0);
    const View& view = workspace_.scene.view;
    const auto showWrapped = [](std::string_view words, const Rect& place, float indent, const char* name) {
        ImGui::SetCursorPos({place.min.x + indent, place.min.y});
        ImGui::PushTextWrapPos(place.max.x);
        text(wrapAtSpaces(words, place.size().x - indent - 1));
        ImGui::PopTextWrapPos();
        nameControl(name);
    };
    if (!trim(view.note).empty()) showWrapped(trim(view.note), body.note, 0, "lesson note");
    if (!trim(view.exercise).empty()) {
        ImGui::SetCursorPos(toImGui(body.exercise.min));
        ImGui::PushFont(boldFont());
        text("Try", palette().series[0]);
        ImGui::PopFont();
        showWrapped(trim(view.exercise), body.exercise, em(exerciseIndent), "lesson exercise");
    }
    if (!formula_.isEmpty()) {
        ImGui::SetCursorPos(toImGui(body.formula.min));
        formula_.show(body.formula.size().x);
    }
    if (slider.empty()) return;
    ImGui::SetCursorPos(toImGui(body.slider.min));
    if (ImGui::BeginChild("slider", toImGui(body.slider.size()), false,
                          ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse))
        showSlider(slider);
    ImGui::EndChild();
}

// Without a title row, the body starts beside the button that collapses it.
float LessonBanner::titleRowHeight(const std::string& shownTitle, float width) const {
    if (shownTitle.empty() && trim(workspace_.scene.view.chapter).empty()) return 0;
    return ImGui::CalcTextSize(shownTitle.c_str(), nullptr, false, width).y + 2 * ImGui::GetStyle().FramePadding.y;
}

float LessonBanner::show(const Rect& area) {
    constexpr float maxFraction = 0.4F; // of the area's height; more words than that scroll
    constexpr int maxTitleLines = 2;
    const ImGuiStyle& style = ImGui::GetStyle();
    const View& view = workspace_.scene.view;
    formula_.setText(view.equation, view.code);
    const Fields slider = firstFieldOfLessonSlider(workspace_.scene);
    const bool hasBody = hasLessonWords(view) || !formula_.isEmpty() || !slider.empty();
    const std::string wholeTitle = title(hasBody);
    if (!hasBody && wholeTitle.empty()) return 0;

    const float width = std::max(area.size().x - 2 * style.WindowPadding.x, em(4));
    const float padding = std::round(em(bannerGap));
    const float titleLeft = hasBody ? std::round(em(bannerChevronWidth)) - padding : 0;
    const float titleWidth = std::max(width - titleLeft - controlsWidth(width) - em(1), em(2));
    ImGui::PushFont(boldFont());
    const std::string shownTitle = elided(wholeTitle, titleWidth, maxTitleLines);
    const float titleHeight = titleRowHeight(shownTitle, titleWidth);
    ImGui::PopFont();

    const glm::vec2 bodyCorner = titleHeight > 0 ? glm::vec2{0, titleHeight + 2 * padding}
                                                 : glm::vec2{titleLeft + padding, padding + style.FramePadding.y};
    const float bodyWidth = width - bodyCorner.x;
    const float room = std::floor(std::max(maxFraction * area.size().y - bodyCorner.y - padding, em(2)));
    Body body = arrange(bodyWidth, !slider.empty());
    if (body.height > room) body = arrange(bodyWidth - style.ScrollbarSize - padding, !slider.empty());
    const float bodyHeight = collapsed_ ? 0 : std::ceil(std::min(body.height, room));
    const float height = std::round(bodyCorner.y + (bodyHeight > 0 ? bodyHeight + padding + style.FramePadding.y : 0));

    beginRegion("lesson banner", {area.min, {area.max.x, area.min.y + height}},
                ImGuiWindowFlags_NoScrollbar | ImGuiWindowFlags_NoScrollWithMouse);
    if (hasBody) {
        ImGui::SetCursorPos({style.WindowPadding.x - padding, padding});
        showCollapseButton();
    }
    if (titleHeight > 0) {
        ImGui::SetCursorPos({style.WindowPadding.x + titleLeft, padding});
        showTitle(wholeTitle, shownTitle, titleWidth);
    }
    if (const auto lesson = workspace_.lesson()) {
        ImGui::SetCursorPos({style.WindowPadding.x + width - controlsWidth(width), padding});
        showControls(*lesson, width);
    }
    if (bodyHeight > 0) {
        ImGui::SetCursorPos({style.WindowPadding.x + bodyCorner.x, bodyCorner.y});
        if (ImGui::BeginChild("body", {bodyWidth, bodyHeight})) showBody(body, slider);
        ImGui::EndChild();
    }
    ImGui::End();
    return height;
}

} // namespace shadelab::viewer
