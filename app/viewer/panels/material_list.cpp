#include "viewer/panels/panels.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cfloat>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

void showMaterialRow(Lab& lab, const std::string& name) {
    const Material drawn = drawnMaterial(lab.scene(), lab.scene().materials.at(name));
    const auto& map = drawn.maps.diffuse.texture;
    const float left = ImGui::GetCursorPosX();
    if (ImGui::Selectable("", name == lab.selection.material))
        lab.selection.listedMaterial = lab.selection.material = name;
    nameControl(name);
    tooltip("Edit this material. Clicking a surface in the picture chooses its material too.");
    ImGui::SameLine(left + em(0.2F));
    swatch(drawn.kd * (map ? lab.thumbnails.of(map).mean : glm::dvec3{1}) + drawn.ke);
    ImGui::SameLine();
    text(name.substr(0, name.find('\n')));
}

} // namespace

bool beginList(const char* id, std::size_t rows) {
    constexpr float mostRows = 4.5F; // half a row shows that there are more
    ImGui::PushStyleVar(ImGuiStyleVar_FramePadding, ImVec2{em(0.2F), em(0.25F)});
    const float height = std::min(static_cast<float>(rows), mostRows) * ImGui::GetTextLineHeightWithSpacing() -
                         ImGui::GetStyle().ItemSpacing.y + em(0.5F);
    const bool visible = ImGui::BeginChildFrame(ImGui::GetID(id), {0, std::ceil(height)});
    ImGui::PopStyleVar();
    return visible;
}

void showMaterialList(Lab& lab) {
    Selection& selection = lab.selection;
    std::vector<std::string> names = materialNames(lab.scene());
    const std::size_t all = names.size();
    const bool chosenElsewhere = std::exchange(selection.listedMaterial, selection.material) != selection.material;
    if (chosenElsewhere) selection.search.clear();
    if (all > 2) {
        uiContext().fonts.need(selection.search);
        ImGui::SetNextItemWidth(-FLT_MIN);
        ImGui::InputTextWithHint("##search", fmt::format("Search {} materials", all).c_str(), &selection.search);
        nameControl("search");
    }
    std::erase_if(names, [&](const std::string& name) {
        return lowerCase(name).find(lowerCase(selection.search)) == std::string::npos;
    });
    if (beginList("materials", all)) {
        const auto place = std::ranges::find(names, selection.material) - names.begin();
        if (chosenElsewhere) ImGui::SetScrollY(static_cast<float>(place - 1) * ImGui::GetTextLineHeightWithSpacing());
        if (names.empty()) text("No name has that in it.", palette().faint);
        ImGuiListClipper clipper;
        for (clipper.Begin(static_cast<int>(names.size())); clipper.Step();) {
            for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
                ImGui::PushID(row);
                showMaterialRow(lab, names[static_cast<std::size_t>(row)]);
                ImGui::PopID();
            }
        }
    }
    ImGui::EndChildFrame();
}

} // namespace shadelab::viewer
