#include "viewer/panels.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/fields.hpp>
#include <shadelab/scene/presets.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

namespace shadelab::viewer {
namespace {

void showPresets(Material& material) {
    const std::vector<Preset> presets = materialPresets();
    std::vector<std::string> names;
    std::string current = "choose...";
    for (const Preset& preset : presets) {
        names.emplace_back(preset.name);
        if (withPreset(material, preset) == material) current = preset.name;
    }
    constexpr std::string_view help = "Start from a classic material, or a kind of glass.";
    rowLabel("preset", help);
    if (const auto chosen = combo("##preset", current, names, help)) material = withPreset(material, presets[*chosen]);
}

void showSurface(Material& material, std::vector<std::string> names) {
    const Fields fields = fieldsOf(material);
    edit(fieldNamed(fields, "roughness"), {.whenAbsent = roundToDigits(roughnessOf(material), 3)});
    edit(fields, {"vertex_color", "unlit", "one_sided"});
    names.insert(names.begin(), "the same");
    const std::string& help = fieldNamed(fields, "back").help;
    rowLabel("back", help);
    if (const auto chosen = combo("##back", material.back.empty() ? names[0] : material.back, names, help))
        material.back = *chosen == 0 ? "" : names[*chosen];
}

/// The model's own image, none, or one from a file.
void showMap(Lab& lab, const std::string& name, std::size_t role) {
    Material& material = lab.scene().materials.at(name);
    const TextureMap& map = material.maps.*mapRoles.at(role);
    const auto describe = [](const Texture* texture) {
        return texture == nullptr
                   ? "none"
                   : fmt::format("{} ({}×{})", texture->name, texture->image.width, texture->image.height);
    };
    const auto use = [&workspace = lab.workspace, name, role](const std::optional<Path>& file) {
        workspace.editAndLoad(file.value_or(name),
                              [=](Scene& scene) { (scene.materials.at(name).maps.*mapRoles.at(role)).file = file; });
    };
    std::vector<std::string> choices{"choose a file...", "none"};
    if (map.texture) choices.push_back(describe(map.texture.get()));
    const Field field = fieldNamed(fieldsOf(material), fmt::format("{}_map", mapRoleNames.at(role)));
    const std::string shown = describe((drawnMaterial(lab.scene(), material).maps.*mapRoles.at(role)).texture.get());
    rowLabel(field.name, field.help);
    const auto chosen = combo(("##" + field.name).c_str(), shown, choices, field.help);
    if (chosen == 0U) {
        const Path& source = lab.workspace.source();
        lab.fileRequest = {.title = "Choose an image",
                           .suggestion = isFile(source) && !isEmbedded(source) ? source : "",
                           .chosen = use,
                           .images = true};
    } else if (chosen) {
        use(chosen == 1U && map.texture ? std::optional{Path{}} : std::nullopt);
    }
}

} // namespace

void showMaterialTab(Lab& lab) {
    auto& materials = lab.scene().materials;
    if (materials.empty()) {
        wrapped("The scene has no materials.", colors::faint);
        return;
    }
    std::string& selected = lab.selection.material;
    if (!materials.contains(selected)) selected = materials.begin()->first;
    const std::vector<std::string> names = materialNames(lab.scene());
    constexpr std::string_view help = "The material to edit. Clicking a surface in the picture chooses it too.";
    rowLabel("material", help);
    if (const auto chosen = combo("##material", selected, names, help)) selected = names[*chosen];

    Material& material = materials.at(selected);
    showPresets(material);
    ImGui::Spacing();
    if (material.unlit)
        wrapped("It is unlit, so only kd and the opacity show. The switch is under Surface.", colors::faint);
    const Fields fields = fieldsOf(material);
    Material drawn = drawnMaterial(lab.scene(), material); // with srgb, a file's colours show as they are lit
    const Fields drawnFields = fieldsOf(drawn);
    for (const auto& [name, label] :
         {std::pair{"ka", "ka  ambient"}, {"kd", "kd  diffuse"}, {"ks", "ks  specular"}, {"ke", "ke  emission"}}) {
        const Field& shown = fieldNamed(drawnFields, name);
        if (edit(shown, {.label = label})) fieldNamed(fields, name).set(shown.get());
    }
    edit(fields, {"shininess", "opacity"});
    if (fold("Surface", "Roughness, vertex colours and the back's material.")) showSurface(material, names);
    if (fold("Maps", "The textures, each of which can be replaced or switched off.")) {
        for (std::size_t role = 0; role < mapRoles.size(); ++role) showMap(lab, selected, role);
    }
    if (fold("Glass", "Refraction, absorption and frost."))
        edit(fields, {"transmission", "ior", "absorption", "frost", "thin", "tinted"});
}

} // namespace shadelab::viewer
