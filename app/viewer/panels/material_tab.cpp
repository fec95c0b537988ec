#include "viewer/panels/material_tab.hpp"

#include "viewer/document/material_edits.hpp"
#include "viewer/document/scene_presets.hpp"
#include "viewer/panels/inactive_keys.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/presets.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cfloat>
#include <map>

namespace shadelab::viewer {
namespace {

void showPresets(Material& material, bool isLinear) {
    std::vector<Preset> presets = materialPresets();
    std::vector<std::string> names;
    std::string current = "Choose...";
    for (Preset& preset : presets) {
        if (isLinear) preset.material = withLinearColors(preset.material);
        names.push_back(labelOfChoice(preset.name));
        if (withPreset(material, preset) == material) current = names.back();
    }
    constexpr std::string_view help = "Start from a classic material, or a kind of glass.";
    rowLabel("Preset", help);
    if (const auto chosen = combo("##preset", current, names, help)) material = withPreset(material, presets[*chosen]);
}

void showRoughness(Material& material, const Material& drawn, const InactiveReasons& inactive) {
    const Fields fields = fieldsOf(material);
    // A PBR model's own roughness is in effect with no key, so there is nothing to untick.
    edit(fieldNamed(fields, "roughness"), {.whenAbsent = roundToDigits(roughnessOf(drawn), 3),
                                           .inactiveReason = inactive("roughness"),
                                           .hasCheckbox = !material.authoredRoughness || !drawn.roughness});
    edit(fields, {"metallic"}, inactive);
}

void showSurface(const Scene& scene, Material& material, const InactiveReasons& inactive) {
    const Fields fields = fieldsOf(material);
    edit(fields, {"vertex_color", "unlit", "one_sided"}, inactive);
    constexpr const char* same = "Same as the front";
    const std::string shown = material.back.empty() ? same : material.back;
    const std::string& help = fieldNamed(fields, "back").help;
    const Dimmed dimmed{inactive("back")};
    rowLabel("Back faces", help, inactive("back"));
    if (!beginCombo("##back", shown, {})) return tooltip(help, inactive("back"));
    std::vector<std::string> names = materialNames(scene);
    names.insert(names.begin(), same);
    if (const auto chosen = finishCombo(shown, names)) material.back = *chosen == 0 ? "" : names[*chosen];
}

void showReflectionParameters(Scene& scene, PaneSet& panes) {
    const Fields parameters = parameterFields(scene);
    if (parameters.empty() || !collapsingSection("Reflection parameters", "Those of your own reflection file.", true))
        return;
    const InactiveReasons inactive = inactiveReasons(panes, "reflection.", [](const Scene& shown, std::string_view) {
        return shown.render.reflection == Reflection::Custom
                   ? ""
                   : "It belongs to a reflection from a file. Choose that reflection.";
    });
    ImGui::PushID("reflection"); // the user chooses these names, so they may be those of our own rows
    for (const Field& parameter : parameters)
        edit(parameter, {.label = parameter.name, .inactiveReason = inactive(parameter.name)});
    ImGui::PopID();
}

/// The classic and the PBR reflections each leave out some maps, but the material has them all the same.
std::shared_ptr<const Texture> textureInRole(const Scene& scene, const Material& material, std::size_t role) {
    const auto inRole = [&](const Material& drawn) { return (drawn.maps.*mapRoles.at(role)).texture; };
    auto texture = inRole(drawnMaterial(scene, material));
    return texture ? texture : inRole(drawnMaterial(scene, material, role >= firstPbrRole));
}

void showThumbnail(Thumbnails& thumbnails, const std::shared_ptr<const Texture>& texture, float side) {
    const glm::vec2 corner = toGlm(ImGui::GetCursorScreenPos());
    drawTexture(thumbnails.of(texture).picture.name(), {corner, corner + side}, GL_LINEAR_MIPMAP_LINEAR);
    ImGui::Dummy({side, side});
}

} // namespace

// A map is the model's own image, an image from a file, or none.
void MaterialTab::showMap(const std::string& name, std::size_t role, const InactiveReasons& inactive) {
    Material& material = workspace_.scene.materials.at(name);
    const TextureMap& map = material.maps.*mapRoles.at(role);
    const auto describe = [](const Texture* texture) {
        if (texture != nullptr && texture->isDeferred()) return texture->name;
        return texture == nullptr
                   ? "None"
                   : fmt::format("{} ({}×{})", texture->name, texture->image().width, texture->image().height);
    };
    const auto use = [&workspace = workspace_, name, role](const std::optional<Path>& file) {
        workspace.editAndLoad(file.value_or(name),
                              [=](Scene& scene) { (scene.materials.at(name).maps.*mapRoles.at(role)).file = file; });
    };
    std::vector<std::string> choices{"Choose a file...", "None"};
    if (map.texture) choices.push_back(describe(map.texture.get()));
    const Field field = fieldNamed(fieldsOf(material), fmt::format("{}_map", mapRoleNames.at(role)));
    const auto texture = textureInRole(workspace_.scene, material, role);
    const std::string why = inactive(field.name);
    const Dimmed dimmed{why};
    rowLabel(labelOfKey(field.name), field.help, why);
    if (texture && workspace_.attempt([&] { static_cast<void>(texture->image()); })) {
        showThumbnail(thumbnails_, texture, ImGui::GetFrameHeight());
        if (ImGui::IsItemHovered()) {
            ImGui::BeginTooltip();
            showThumbnail(thumbnails_, texture, em(10));
            text(describe(texture.get()));
            ImGui::EndTooltip();
        }
        ImGui::SameLine(0, ImGui::GetStyle().ItemInnerSpacing.x);
        ImGui::SetNextItemWidth(-FLT_MIN);
    }
    const auto chosen = combo(("##" + field.name).c_str(), describe(texture.get()), choices, {});
    tooltip(field.help, why);
    if (chosen == 0U) {
        const Path& source = workspace_.source();
        requests_.file = {.title = "Choose an image",
                          .suggestion = workspace_.sourceIsOnDisk() ? source : "",
                          .chosen = use,
                          .kind = FileRequest::Kind::Image};
    } else if (chosen) {
        use(chosen == 1U && map.texture ? std::optional{Path{}} : std::nullopt);
    }
}

void MaterialTab::show(std::string& selected) {
    auto& materials = workspace_.scene.materials;
    if (materials.empty()) {
        wrappedText("The scene has no materials.", palette().faint);
        return;
    }

    const auto keepValid = [&] {
        if (!materials.contains(selected)) selected = firstVisibleMaterial(workspace_.scene);
    };
    keepValid();
    picker_.show(workspace_.scene, selected, thumbnails_);
    keepValid();

    Material& material = materials.at(selected);
    const Material before = material;
    std::map<const Scene*, MaterialUsage> usageByPane;
    const InactiveReasons inactive =
        inactiveReasons(panes_, "material." + selected + ".", [&](const Scene& scene, std::string_view key) {
            if (!usageByPane.contains(&scene)) usageByPane[&scene] = usageOf(scene, selected);
            return whyMaterialKeyIsInactive(scene, selected, usageByPane[&scene], key);
        });
    const Fields fields = fieldsOf(material);
    Material drawn = drawnMaterial(workspace_.scene, material); // with `srgb`, shows the linear colours
    const Fields drawnFields = fieldsOf(drawn);
    const auto showColor = [&](std::string_view name) {
        const Field& shown = fieldNamed(drawnFields, name);
        ImGui::PushID(selected.data(), selected.data() + selected.size()); // each material remembers its own hues
        const bool edited = edit(shown, {.inactiveReason = inactive(name), .isLinear = workspace_.scene.render.srgb});
        ImGui::PopID();
        if (edited && name == "ks") setSpecularColor(material, drawn.ks);
        if (edited) fieldNamed(fields, name).set(shown.get());
    };
    for (const char* name : {"ka", "kd", "ks"}) showColor(name);
    const bool physical = inactive("metallic").empty(); // roughness and metallic then come next
    if (physical) drawn.roughness = drawnMaterial(workspace_.scene, material, true).roughness;
    // GGX drops a model's own roughness once the shininess is edited, which would make the picture jump.
    if (edit(fieldNamed(fields, "shininess"), {.inactiveReason = inactive("shininess")}) && physical)
        material.roughness = drawn.roughness;
    if (physical) showRoughness(material, drawn, inactive);
    showColor("ke");
    edit(fields, {"opacity"}, inactive);
    showPresets(material, workspace_.scene.render.srgb);
    showReflectionParameters(workspace_.scene, panes_);
    const bool mapped = std::ranges::any_of(
        mapRoles, [&](auto role) { return (material.maps.*role).texture || (material.maps.*role).file; });
    if (collapsingSection("Maps", "The textures, each of which can be replaced or switched off.", mapped)) {
        for (std::size_t role = 0; role < mapRoles.size(); ++role) showMap(selected, role, inactive);
    }
    if (collapsingSection("Surface", "Roughness, light under the surface, vertex colours and the back's material.")) {
        if (!physical) showRoughness(material, drawn, inactive);
        edit(fieldNamed(fields, "subsurface"), {.slider = Slider{0, roundToDigits(panes_.bounds().radius() / 3, 1)},
                                                .inactiveReason = inactive("subsurface")});
        showSurface(workspace_.scene, material, inactive);
    }
    if (collapsingSection("Glass", "Refraction, absorption and frost."))
        edit(fields, {"transmission", "ior", "absorption", "frost", "thin", "tinted"}, inactive);
    if (collapsingSection("Fit", "Turns a picture, or another mode, into ka, kd, ks and shininess."))
        fit_.show(selected);
    if (material != before) updateClassicPane(workspace_.scene, selected);
}

} // namespace shadelab::viewer
