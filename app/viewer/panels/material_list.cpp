#include "viewer/panels/material_list.hpp"

#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cfloat>
#include <utility>

namespace shadelab::viewer {
namespace {

/// Returns true if the row was clicked.
bool showMaterialRow(const Scene& scene, const std::string& name, bool isSelected, Thumbnails& thumbnails) {
    const Material drawn = drawnMaterial(scene, scene.materials.at(name));
    const auto& map = drawn.maps.diffuse.texture;
    const float left = ImGui::GetCursorPosX();
    const bool clicked = ImGui::Selectable("", isSelected);
    nameControl(name);
    tooltip("Edit this material. Clicking a surface in the picture chooses its material too.");
    ImGui::SameLine(left + em(0.2F));
    swatch(drawn.kd * (map ? thumbnails.of(map).mean : glm::dvec3{1}) + drawn.ke);
    ImGui::SameLine();
    text(name.substr(0, name.find('\n')));
    return clicked;
}

} // namespace

void MaterialList::show(const Scene& scene, std::string& selected, Thumbnails& thumbnails) {
    std::vector<std::string> names = materialNames(scene);
    const std::size_t all = names.size();
    const bool chosenElsewhere = std::exchange(scrolledTo_, selected) != selected;
    if (chosenElsewhere) search_.clear();
    if (all > 2) {
        uiContext().fonts.requestGlyphs(search_);
        ImGui::SetNextItemWidth(-FLT_MIN);
        ImGui::InputTextWithHint("##search", fmt::format("Search {} materials", all).c_str(), &search_);
        nameControl("search");
    }
    std::erase_if(
        names, [&](const std::string& name) { return lowerCase(name).find(lowerCase(search_)) == std::string::npos; });
    if (beginList("materials", all)) {
        const auto place = std::ranges::find(names, selected) - names.begin();
        if (chosenElsewhere) ImGui::SetScrollY(static_cast<float>(place - 1) * ImGui::GetTextLineHeightWithSpacing());
        if (names.empty()) text("No name has that in it.", palette().faint);
        ImGuiListClipper clipper;
        for (clipper.Begin(static_cast<int>(names.size())); clipper.Step();) {
            for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
                ImGui::PushID(row);
                const std::string& name = names[static_cast<std::size_t>(row)];
                if (showMaterialRow(scene, name, name == selected, thumbnails)) scrolledTo_ = selected = name;
                ImGui::PopID();
            }
        }
    }
    ImGui::EndChildFrame();
}

} // namespace shadelab::viewer
