#include "viewer/panels/lesson_card.hpp"

#include "common/lesson_thumbnail.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr int cardTitleLines = 2;

float cardPadding() {
    return std::round(em(0.35F));
}

glm::vec2 cardPictureSize(float cardWidth) {
    const glm::vec2 shape{app::lessonThumbnailSize};
    return glm::round(shape * ((cardWidth - 2 * cardPadding()) / shape.x));
}

void drawCardPicture(const LessonThumbnails::Thumbnail* thumbnail, const Rect& frame) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(toImGui(frame.min), toImGui(frame.max), palette().control);
    if (thumbnail == nullptr) return;
    const glm::vec2 middle = frame.at({0.5F, 0.5F});
    if (thumbnail->picture) { // a teacher's own picture may have another shape, and is shown whole
        const glm::vec2 scales = frame.size() / thumbnail->size;
        const glm::vec2 half = thumbnail->size * std::min(scales.x, scales.y) / 2.0F;
        drawTexture(thumbnail->picture->name(), {glm::round(middle - half), glm::round(middle + half)}, GL_LINEAR);
    } else {
        const char* words = "Cannot be opened";
        list.AddText(toImGui(glm::round(middle - toGlm(ImGui::CalcTextSize(words)) / 2.0F)), palette().error, words);
    }
}

} // namespace

std::string numberedLessonTitle(const Course& course, std::size_t index) {
    const std::string& title = course.lessons.at(index).title;
    return title.find_first_of("0123456789") == 0 ? title : fmt::format("{}. {}", index + 1, title);
}

glm::vec2 lessonCardSize(float width) {
    return {width, cardPictureSize(width).y + cardTitleLines * ImGui::GetTextLineHeight() + 3 * cardPadding()};
}

bool showLessonCard(const Course& course, std::size_t index, LessonThumbnails& thumbnails, float width,
                    const LessonCardState& state) {
    const Course::Lesson& lesson = course.lessons.at(index);
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    const Rect card{corner, corner + lessonCardSize(width)};
    ImGui::PushID(static_cast<int>(index));
    const bool clicked = ImGui::InvisibleButton("card", toImGui(card.size()));
    nameControl(fmt::format("lesson {}", index + 1));
    ImGui::PopID();
    if (!ImGui::IsItemVisible()) return clicked;

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float rounding = ImGui::GetStyle().FrameRounding;
    if (state.isOpen || ImGui::IsItemHovered()) {
        const ImU32 fill = state.isOpen ? palette().accent : palette().hovered;
        list.AddRectFilled(toImGui(card.min), toImGui(card.max), fill, rounding);
    }
    if (state.hasCursor && !state.isOpen)
        list.AddRect(toImGui(card.min + 1.0F), toImGui(card.max - 1.0F), palette().series[0], rounding, 0, em(0.12F));

    const LessonThumbnails::Thumbnail* thumbnail = thumbnails.request(lesson);
    const Rect frame{corner + cardPadding(), corner + cardPadding() + cardPictureSize(width)};
    drawCardPicture(thumbnail, frame);
    const std::string title = numberedLessonTitle(course, index);
    list.AddText(ImGui::GetFont(), ImGui::GetFontSize(), {frame.min.x, frame.max.y + cardPadding()}, palette().text,
                 elided(title, frame.size().x, cardTitleLines).c_str(), nullptr, frame.size().x);
    tooltip(lesson.title + (state.isOpen ? "\nThis lesson is open." : ""),
            thumbnail != nullptr ? std::string_view{thumbnail->error} : "");
    return clicked;
}

} // namespace shadelab::viewer
