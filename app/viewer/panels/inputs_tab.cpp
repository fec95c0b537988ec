#include "viewer/panels/inputs_tab.hpp"

#include "viewer/panels/inactive_keys.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

using BindingReason = program::Binding::Reason;

std::string sourceLabelOf(const InputRow& row) {
    if (!row.error.empty()) return "does not fit";
    if (row.binding.source) return row.binding.source->name();
    return row.binding.reason == BindingReason::Missing ? "no source" : "value";
}

std::string_view originOfBinding(const program::Binding& binding) {
    switch (binding.reason) {
    case BindingReason::Set: return "You chose what feeds it.";
    case BindingReason::Guessed: return "What feeds it was guessed from its name, its type and its use.";
    case BindingReason::Initialiser: return "No source was found, so it starts at its initialiser.";
    default: return "No source was found, so it is 0, or a matrix the identity. Choose a source, or set its value.";
    }
}

std::shared_ptr<const ShaderProgram> programDrawnBy(const Scene* scene) {
    if (scene == nullptr || !drawsProgram(scene->render)) return nullptr;
    const ProgramFiles files = programFilesOf(scene->render);
    const auto found = scene->programs.find({files.vertex, files.fragment});
    return found != scene->programs.end() ? found->second : nullptr;
}

} // namespace

void InputsTab::update(std::size_t selectedPane) {
    const std::size_t count = panes_.overrides().size();
    Bound now;
    for (std::size_t step = 0; step <= count && !now.program; ++step) {
        pane_ = step == 0 ? std::min(selectedPane, count - 1) : step - 1;
        const Scene* drawn = panes_.wantedScene(pane_);
        if (auto program = programDrawnBy(drawn))
            now = {std::move(program), drawn->inputs, drawn->lights, drawn->view.light};
    }
    if (now == bound_) return;
    bound_ = std::move(now);
    groups_ = hasProgram() ? inputGroupsOf(*bound_.program, *panes_.wantedScene(pane_)) : std::vector<InputGroup>{};
}

std::size_t InputsTab::problemCount() const {
    std::size_t count = 0;
    for (const InputGroup& group : groups_) {
        const auto rows = static_cast<std::size_t>(std::ranges::count_if(group.rows, &InputRow::needsAttention));
        count += group.prefix.empty() ? rows : std::min<std::size_t>(rows, 1); // an array counts once
    }
    return count;
}

void InputsTab::showLightSpace() {
    const bool isEye = bound_.program->lightSpace == ProgramLightSpace::Eye;
    const Field field = fieldNamed(fieldsOf(scene_.render), "light_space");
    std::vector<std::string> choices = field.choices;
    choices[0] = fmt::format("{} (guessed)", isEye ? "eye" : "world");
    const std::string inactive = inactiveReasons(panes_, "render.", [](const Scene& shown, std::string_view) {
        return drawsProgram(shown.render) ? "" : "The program's pane has its own value for this.";
    })(field.name);
    const Dimmed dimmed{inactive};
    rowLabel("Light space", field.help, inactive);
    if (const auto chosen =
            combo("##light_space", choices.at(static_cast<std::size_t>(scene_.render.lightSpace)), choices, field.help))
        field.set(field.choices[*chosen]);
}

void InputsTab::showSourceSelector(const InputRow& row) {
    const program::Input& input = *row.binding.input;
    const std::string shown = sourceLabelOf(row);
    const ImU32 color = !row.error.empty()     ? palette().error
                        : row.needsAttention() ? palette().warning
                                               : palette().text;
    ImGui::PushStyleColor(ImGuiCol_Text, color);
    const bool isOpen = beginCombo("##source", shown, {});
    ImGui::PopStyleColor();
    if (!isOpen) {
        nameControl("source of " + input.name);
        return tooltip(fmt::format("{}\n{}", shown, originOfBinding(row.binding)), row.error);
    }
    std::vector<std::string> choices = program::sourcesFor(input, bound_.lights.size());
    choices.insert(choices.begin(), "value");
    for (const std::string& choice : choices) {
        const bool clicked = ImGui::Selectable(choice.c_str(), choice == shown);
        nameControl(choice);
        if (choice == shown) ImGui::SetItemDefaultFocus();
        if (!clicked || choice == shown) continue;
        scene_.inputs[input.name] = choice == "value" ? InputSetting{startingValueOf(input)} : InputSetting{choice};
    }
    ImGui::EndCombo();
}

void InputsTab::showRow(const InputRow& row, std::string_view name) {
    constexpr float nameFraction = 0.52F;
    const program::Input& input = *row.binding.input;
    const std::string type = glsl::spell(input.type);
    const std::string inactive = panes_.overrides()[pane_].setsKey("input." + input.name)
                                     ? "The program's pane has its own value for this. Choose the layout One."
                                     : "";
    const Dimmed dimmed{inactive};
    const float left = ImGui::GetCursorPosX();
    const float width = ImGui::GetContentRegionAvail().x;
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    ImGui::PushClipRect(toImGui(corner), toImGui(corner + glm::vec2{nameFraction * width - em(0.2F), em(2)}), true);
    ImGui::BeginGroup();
    ImGui::AlignTextToFramePadding();
    text(name, row.needsAttention() ? palette().warning : palette().text);
    ImGui::SameLine();
    text(type, palette().faint);
    ImGui::EndGroup();
    tooltip(fmt::format("{} {}", type, input.name), inactive);
    ImGui::PopClipRect();

    ImGui::SameLine(left + nameFraction * width);
    const float resetWidth = row.isSetByUser() ? ImGui::GetFrameHeight() + 2 : 0;
    ImGui::SetNextItemWidth(ImGui::GetContentRegionAvail().x - resetWidth);
    showSourceSelector(row);
    if (row.isSetByUser()) {
        ImGui::SameLine(0, 2);
        if (button("×", "Go back to the guess.", ImGui::GetFrameHeight())) scene_.inputs.erase(input.name);
    }
    if (!row.error.empty()) return wrappedText(row.error, palette().error);
    ImGui::Indent(em(0.8F));
    for (const Field& field : valueFieldsOf(row.binding, scene_)) edit(field);
    ImGui::Unindent(em(0.8F));
}

void InputsTab::showGroup(const InputGroup& group) {
    constexpr std::size_t maxOpenArray = 8; // a longer array starts folded
    constexpr std::size_t maxRows = 512;    // laying out more would slow every frame
    const bool isArray = !group.prefix.empty();
    const auto unfed = static_cast<std::size_t>(std::ranges::count_if(group.rows, &InputRow::needsAttention));
    const bool isOpen = collapsingSection(group.title.c_str(), counted(group.rows.size(), "input") + ".",
                                          !isArray || group.rows.size() <= maxOpenArray);
    if (!isOpen && unfed > 0) {
        ImGui::SameLine();
        text(fmt::format("{} with no source", unfed), palette().warning);
    }
    if (!isOpen) return;
    for (const InputRow& row : std::span{group.rows}.first(std::min(group.rows.size(), maxRows))) {
        const std::string& name = row.binding.input->name;
        ImGui::PushID(name.c_str());
        showRow(row, std::string_view{name}.substr(group.prefix.size()));
        ImGui::PopID();
    }
    if (group.rows.size() > maxRows)
        wrappedText(fmt::format("A scene file can set the other {}.", group.rows.size() - maxRows), palette().faint);
}

void InputsTab::show() {
    heading(decodeText(bound_.program->fragment.file().filename().string()));
    showLightSpace();
    ImGui::BeginDisabled(scene_.inputs.empty());
    if (button("Guess all again", "Forget every source and value that you have chosen.")) scene_.inputs.clear();
    ImGui::EndDisabled();
    // Giving an input a value takes its warning away, which must not move the slider from under the pointer.
    if (!ImGui::IsAnyItemActive()) warnings_ = panes_.view(pane_).warnings();
    if (!warnings_.empty() && collapsingSection("Warnings", "Why the picture may not be what you expect.", true)) {
        for (const std::string& warning : warnings_) wrappedText(warning, palette().warning);
    }
    for (const InputGroup& group : groups_) showGroup(group);
}

} // namespace shadelab::viewer
