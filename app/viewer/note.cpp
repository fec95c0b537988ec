#include "viewer/panels.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/fields.hpp>

#include <cmath>

namespace shadelab::viewer {
namespace {

void showSlider(Scene& scene) {
    Fields fields;
    try {
        fields = findFields(scene, scene.view.slider);
    } catch (const InputError&) { // what it named has been removed
        return;
    }
    if (fields.empty() || !edit(fields[0], {.whenAbsent = fields[0].slider.min})) return;
    for (const Field& field : fields) field.set(fields[0].get());
    bindObjects(scene);
}

} // namespace

float showNote(Lab& lab, const Rect& area) {
    const View& view = lab.scene().view;
    if (view.title.empty() && view.note.empty()) return 0;
    const ImGuiStyle& style = ImGui::GetStyle();
    const float sliderWidth = view.slider.empty() ? 0 : em(17);
    const float textWidth = std::clamp(area.size().x - 2 * style.WindowPadding.x, em(8), em(75));
    const float noteHeight =
        view.note.empty() ? 0
                          : ImGui::CalcTextSize(view.note.c_str(), nullptr, false, textWidth).y + style.ItemSpacing.y;
    const float height =
        std::min(std::round(ImGui::GetFrameHeight() + noteHeight + 1.6F * style.WindowPadding.y), area.size().y / 3);

    beginRegion("note", {area.min, {area.max.x, area.min.y + height}}, ImGuiWindowFlags_NoScrollbar);
    ImGui::SetCursorPosY(0.6F * style.WindowPadding.y);
    ImGui::AlignTextToFramePadding();
    heading(view.title);
    if (sliderWidth > 0) {
        ImGui::SameLine(style.WindowPadding.x + textWidth - sliderWidth);
        if (ImGui::BeginChild("slider", {sliderWidth, ImGui::GetFrameHeight()})) showSlider(lab.scene());
        ImGui::EndChild();
    }
    ImGui::PushTextWrapPos(style.WindowPadding.x + textWidth);
    text(view.note, IM_COL32(190, 195, 205, 255));
    ImGui::PopTextWrapPos();
    ImGui::End();
    return height;
}

} // namespace shadelab::viewer
