#include "viewer/panels/fit_section.hpp"

#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cfloat>

namespace shadelab::viewer {
void FitSection::show(const std::string& selectedMaterial) {
    const std::string mode = modeName(panes_.overrides()[0].renderSettings(workspace_.scene));
    wrappedText(fmt::format("Finds the values with which {} looks most like:", Path{mode}.filename().string()),
                palette().faint);
    std::vector<std::string> targets = modeNames();
    targets.insert(targets.begin(), "A picture...");
    std::vector<std::string> labels = targets;
    for (const auto& [files, program] : workspace_.scene.programs) {
        targets.push_back(files.first.string() + "+" + files.second.string());
        labels.push_back(decodeText(files.second.filename().string()));
    }
    ImGui::SetNextItemWidth(-FLT_MIN);
    const auto chosen = combo("##target", decodeText(Path{options_.target}.filename().string()), labels,
                              "Another mode, or a picture from the same camera and lights.");
    if (chosen == 0U)
        requests_.file = {.title = "Choose the picture to fit",
                          .chosen = [this](const Path& path) { options_.target = path.string(); },
                          .kind = FileRequest::Kind::Image};
    if (chosen > 0U) options_.target = targets[*chosen];

    constexpr std::array names{"ka", "kd", "ks", "shininess"};
    for (std::size_t key = 0; key < names.size(); ++key) {
        if (key > 0) ImGui::SameLine();
        ImGui::Checkbox(names.at(key),
                        key < options_.keys.colors.size() ? &options_.keys.colors.at(key) : &options_.keys.shininess);
        nameControl(fmt::format("fit {}", names.at(key)));
        tooltip("Whether this key may change.");
    }
    ImGui::Checkbox("Only this material", &onlySelected_);
    nameControl("only this material");
    tooltip("Else every material in view is fitted.");
    ImGui::SameLine();
    ImGui::BeginDisabled(!options_.keys.shininess && std::ranges::count(options_.keys.colors, true) == 0);
    if (button("Fit now", "It changes the ticked keys. One undo takes it back.", ImGui::GetContentRegionAvail().x,
               true)) {
        FitOptions options = options_;
        if (onlySelected_) options.materials = {selectedMaterial};
        requests_.job = makeFitJob(workspace_, panes_.view(0).scene(), options);
    }
    ImGui::EndDisabled();
}

} // namespace shadelab::viewer
