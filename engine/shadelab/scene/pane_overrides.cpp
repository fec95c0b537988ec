#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/material_key.hpp>
#include <shadelab/scene/pane_overrides.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <algorithm>
#include <utility>

namespace shadelab {
namespace {

/// Gives each object the model that the panes' settings have named for it.
void takePaneModels(Scene& scene) {
    std::map<std::string, ModelMaterial> before;
    for (Object& object : scene.objects) {
        const auto own =
            std::ranges::find_if(scene.paneModels, [&](const auto& model) { return isReadFor(*model, object); });
        if (own == scene.paneModels.end() || *own == object.model) continue;
        if (before.empty()) before = modelMaterials(scene);
        object.model = *own;
    }
    rebindObjects(scene, std::move(before));
}

/// Building a material's table of fields costs far more than setting one, so a single table serves all materials.
class MaterialWriter {
public:
    MaterialWriter() = default;
    MaterialWriter(const MaterialWriter&) = delete;
    MaterialWriter& operator=(const MaterialWriter&) = delete;

    [[nodiscard]] const Fields& fields() const { return fields_; }

    void set(Material& material, std::size_t field, const Value& value) {
        scratch_ = material;
        fields_[field].set(value);
        material = scratch_;
    }

private:
    Material scratch_;
    Fields fields_ = fieldsOf(scratch_);
};

} // namespace

PaneOverrides::PaneOverrides(Pane pane) : pane_{std::move(pane)}, renderOnly_{pane_} {
    renderOnly_.set.clear();
    MaterialWriter writer;
    for (const std::string& assignment : pane_.set) {
        const std::string_view key = at(assignment, [&] { return splitSetting(assignment); }).key;
        if (key.starts_with("render.")) renderOnly_.set.push_back(assignment);
        if (key.find_first_of("*?") == std::string_view::npos) {
            exactKeys_.emplace(key);
        } else {
            wildcardKeys_.emplace_back(key);
        }
        resolved_.push_back(resolve(assignment, writer.fields()));
    }
}

std::optional<PaneOverrides::MaterialSetting> PaneOverrides::resolve(std::string_view assignment,
                                                                     const Fields& materialFields) try {
    const Setting setting = splitSetting(assignment);
    const std::optional<MaterialKey> key = splitMaterialKey(setting.key);
    if (!key) return std::nullopt;
    const Field& field = fieldNamed(materialFields, key->field);
    const Value value = field.parse(setting.value);
    field.set(value); // only to check it
    return MaterialSetting{
        .material = key->material, .field = static_cast<std::size_t>(&field - materialFields.data()), .value = value};
} catch (const InputError&) {
    return std::nullopt; // `applyTo` reports it, in the order of the settings
}

Scene PaneOverrides::applyTo(Scene scene) const {
    if (!pane_.mode.empty()) applyMode(scene.render, pane_.mode);
    if (pane_.normals) {
        for (Object& object : scene.objects) object.normals.source = *pane_.normals;
    }
    MaterialWriter writer;
    SettingSequence sequence;
    for (std::size_t i = 0; i < resolved_.size(); ++i) {
        const std::optional<MaterialSetting>& setting = resolved_[i];
        const std::string& assignment = pane_.set[i];
        if (setting && !setting->material) {
            for (auto& [name, material] : scene.materials) writer.set(material, setting->field, setting->value);
        } else if (setting && scene.materials.contains(*setting->material)) {
            writer.set(scene.materials.at(*setting->material), setting->field, setting->value);
        } else {
            at(assignment, [&] { sequence.apply(scene, assignment); });
            // The next setting may name one of a new model's materials.
            if (splitSetting(assignment).key.starts_with("object.")) takePaneModels(scene);
        }
    }
    if (pane_.matchExponent && scene.render.reflection == Reflection::BlinnPhong) {
        for (auto& [name, material] : scene.materials) material.shininess = matchingBlinnExponent(material.shininess);
    }
    return scene;
}

RenderSettings PaneOverrides::renderSettings(const Scene& scene) const {
    return paneRender(scene, renderOnly_);
}

std::string PaneOverrides::label(const Scene& scene) const {
    return paneLabel(scene, renderOnly_);
}

bool PaneOverrides::setsKey(std::string_view key) const {
    if (pane_.normals && matchesGlob(key, "object.*.normals")) return true;
    return exactKeys_.contains(key) ||
           std::ranges::any_of(wildcardKeys_, [&](const std::string& pattern) { return matchesGlob(key, pattern); });
}

std::size_t PaneOverrides::unresolvedCount() const {
    return static_cast<std::size_t>(std::ranges::count_if(resolved_, [](const auto& setting) { return !setting; }));
}

} // namespace shadelab
