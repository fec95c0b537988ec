#include "viewer/panels/lesson_banner.hpp"

#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/io/lessons.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr float courseWidth = 7.8F; // in ems: two arrows and "NN of NN"

void showSlider(Workspace& workspace) {
    Scene& scene = workspace.scene;
    Fields fields;
    try {
        fields = findFields(scene, scene.view.slider);
    } catch (const InputError&) { // what it named has been removed
        return;
    }
    if (fields.empty() || !edit(fields[0], {.whenAbsent = fields[0].slider.min})) return;
    for (const Field& field : fields) field.set(fields[0].get());
    bindObjects(scene);
    workspace.history.markSliderMoved();
}

/// The lesson's number, between buttons for the previous and the next lesson. The row ends at `right`.
void showCourse(const Path& source, DialogRequests& requests, float right) {
    const std::vector<std::string> names = lessonNames();
    const auto number = lessonNumber(source);
    if (!number) return;
    ImGui::SameLine(right - em(courseWidth));
    ImGui::BeginDisabled(number == 0U);
    if (button("←", "The lesson before (Page Up).", em(1.8F))) requests.lessonSteps = -1;
    ImGui::EndDisabled();
    ImGui::SameLine();
    text(fmt::format("{} of {}", *number + 1, names.size()), palette().faint);
    ImGui::SameLine(right - em(1.8F));
    ImGui::BeginDisabled(*number + 1 == names.size());
    if (button("→", "The next lesson (Page Down).", em(1.8F))) requests.lessonSteps = 1;
    ImGui::EndDisabled();
}

} // namespace

float showLessonBanner(Workspace& workspace, DialogRequests& requests, const Rect& area) {
    const View& view = workspace.scene.view;
    if (view.title.empty() && view.note.empty()) return 0;
    const ImGuiStyle& style = ImGui::GetStyle();
    const float sliderWidth = view.slider.empty() ? 0 : em(16);
    const float textWidth = std::clamp(area.size().x - 2 * style.WindowPadding.x, em(8), em(75));
    const float noteHeight =
        view.note.empty() ? 0
                          : ImGui::CalcTextSize(view.note.c_str(), nullptr, false, textWidth).y + style.ItemSpacing.y;
    const float height =
        std::min(std::round(ImGui::GetFrameHeight() + noteHeight + 1.6F * style.WindowPadding.y), area.size().y / 3);

    beginRegion("note", {area.min, {area.max.x, area.min.y + height}}, ImGuiWindowFlags_NoScrollbar);
    ImGui::SetCursorPosY(0.6F * style.WindowPadding.y);
    ImGui::AlignTextToFramePadding();
    ImGui::PushFont(boldFont());
    text(view.title);
    ImGui::PopFont();
    if (sliderWidth > 0) {
        ImGui::SameLine(style.WindowPadding.x + textWidth - sliderWidth - em(courseWidth + 1));
        if (ImGui::BeginChild("slider", {sliderWidth, ImGui::GetFrameHeight()})) showSlider(workspace);
        ImGui::EndChild();
    }
    showCourse(workspace.source(), requests, style.WindowPadding.x + textWidth);
    ImGui::PushTextWrapPos(style.WindowPadding.x + textWidth);
    text(view.note);
    ImGui::PopTextWrapPos();
    ImGui::End();
    return height;
}

} // namespace shadelab::viewer
