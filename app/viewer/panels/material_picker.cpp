#include "viewer/panels/material_picker.hpp"

#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>

#include <fmt/format.h>
#include <imgui_stdlib.h>

#include <algorithm>
#include <cfloat>

namespace shadelab::viewer {
namespace {

constexpr std::size_t materialRowsInView = 12;

glm::dvec3 meanColorOf(const Scene& scene, const Material& material, Thumbnails& thumbnails) {
    const Material drawn = drawnMaterial(scene, material);
    const auto& map = drawn.maps.diffuse.texture;
    const auto shown = [&](const glm::dvec3& color) { return scene.render.srgb ? srgbFromLinear(color) : color; };
    return shown(drawn.kd) * (map ? thumbnails.of(map).mean : glm::dvec3{1}) + shown(drawn.ke);
}

std::vector<std::string> materialsMatching(const Scene& scene, const std::string& search) {
    std::vector<std::string> names = materialNames(scene);
    const std::string wanted = lowerCase(search);
    std::erase_if(names, [&](const std::string& name) { return lowerCase(name).find(wanted) == std::string::npos; });
    return names;
}

} // namespace

void MaterialPicker::showSearch(const Scene& scene, std::string& selected) {
    if (ImGui::IsWindowAppearing()) ImGui::SetKeyboardFocusHere();
    uiContext().fonts.requestGlyphs(search_);
    ImGui::SetNextItemWidth(-FLT_MIN);
    const std::string before = search_;
    const bool entered = ImGui::InputTextWithHint("##search", "Search", &search_, ImGuiInputTextFlags_EnterReturnsTrue);
    nameControl("search");
    if (search_ != before) matches_ = materialsMatching(scene, search_);
    if (!entered || matches_.empty()) return;
    selected = matches_.front();
    ImGui::CloseCurrentPopup();
}

void MaterialPicker::showMatches(const Scene& scene, std::string& selected, Thumbnails& thumbnails) {
    const float rowHeight = ImGui::GetTextLineHeightWithSpacing();
    const auto rows = static_cast<float>(std::min(scene.materials.size(), materialRowsInView));
    const bool isAppearing = ImGui::IsWindowAppearing();
    bool clicked = false;
    ImGui::BeginChild("matches", {0, rows * rowHeight - ImGui::GetStyle().ItemSpacing.y});
    if (isAppearing)
        ImGui::SetScrollY((static_cast<float>(std::ranges::find(matches_, selected) - matches_.begin()) - rows / 2) *
                          rowHeight);
    if (matches_.empty()) text("No material has such a name.", palette().faint);
    ImGuiListClipper clipper;
    for (clipper.Begin(static_cast<int>(matches_.size()), rowHeight); clipper.Step();) {
        for (int row = clipper.DisplayStart; row < clipper.DisplayEnd; ++row) {
            const std::string& name = matches_[static_cast<std::size_t>(row)];
            ImGui::PushID(row);
            if (ImGui::Selectable("", name == selected)) {
                selected = name;
                clicked = true;
            }
            nameControl(name);
            ImGui::PopID();
            ImGui::SameLine(em(0.2F));
            const auto found = scene.materials.find(name); // a reload may have removed it since the list opened
            swatch(found != scene.materials.end() ? meanColorOf(scene, found->second, thumbnails) : glm::dvec3{0});
            ImGui::SameLine();
            text(fitText(name.substr(0, name.find('\n')), ImGui::GetContentRegionAvail().x));
        }
    }
    ImGui::EndChild();
    if (clicked) ImGui::CloseCurrentPopup();
}

void MaterialPicker::show(const Scene& scene, std::string& selected, Thumbnails& thumbnails) {
    const std::size_t count = scene.materials.size();
    rowLabel("Material", fmt::format("The scene has {}.", counted(count, "material")));
    ImGui::SetNextWindowSizeConstraints({ImGui::CalcItemWidth(), 0}, {ImGui::CalcItemWidth(), FLT_MAX});
    if (!beginCombo("##material", selected,
                    "The material to edit. Clicking a surface in the picture selects its material too."))
        return;
    if (ImGui::IsWindowAppearing()) {
        search_.clear();
        matches_ = materialNames(scene);
    }
    if (count > materialRowsInView) showSearch(scene, selected);
    showMatches(scene, selected, thumbnails);
    ImGui::EndCombo();
}

} // namespace shadelab::viewer
