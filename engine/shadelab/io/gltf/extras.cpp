#include <shadelab/core/error.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/io/gltf/factors.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace shadelab::gltf {
namespace {

/// In the order of `Material::encoded`.
constexpr std::array classicColors{std::pair{"ka", &Material::ka}, std::pair{"kd", &Material::kd},
                                   std::pair{"ks", &Material::ks}, std::pair{"ke", &Material::ke}};

constexpr std::array lightExtraKeys{"ambient", "diffuse",  "specular",     "intensity", "attenuation",
                                    "cutoff",  "exponent", "inner_cutoff", "range",     "smooth_range"};

/// Unlike `member`, it does not throw, because extras may hold anything.
const Json& optionalMember(const Json& object, std::string_view key) {
    static const Json absent;
    return object.is_object() ? member(object, key) : absent;
}

const Json& ownExtrasOf(const Json& json) {
    return optionalMember(optionalMember(json, "extras"), "shadelab");
}

Json tripleOf(const glm::dvec3& color) {
    return jsonOf(std::vector{color.r, color.g, color.b});
}

Json materialSnapshot(const Json& json) {
    const Json& specularGlossiness = extension(json, "KHR_materials_pbrSpecularGlossiness");
    const bool isMetallic = specularGlossiness.is_null();
    const Json& pbr = isMetallic ? member(json, "pbrMetallicRoughness") : specularGlossiness;
    const double strength = number(extension(json, "KHR_materials_emissive_strength"), "emissiveStrength", 1);
    return {
        {"base_color", tripleOf(vector(pbr, isMetallic ? "baseColorFactor" : "diffuseFactor", glm::dvec4{1}))},
        {"metallic", number(pbr, "metallicFactor", isMetallic ? 1 : 0)},
        {"roughness", isMetallic ? number(pbr, "roughnessFactor", 1) : 1 - number(pbr, "glossinessFactor", 1)},
        {"emission", tripleOf(strength * vector(json, "emissiveFactor", glm::dvec3{0}))},
        {"transmission", number(extension(json, "KHR_materials_transmission"), "transmissionFactor", 0)},
    };
}

Json lightSnapshot(const Json& json) {
    const bool isSpot = text(json, "type") == "spot";
    return {{"color", tripleOf(vector(json, "color", glm::dvec3{1}))},
            {"intensity", number(json, "intensity", 1)},
            {"inner_cone", isSpot ? number(member(json, "spot"), "innerConeAngle", 0) : 0},
            {"outer_cone", isSpot ? number(member(json, "spot"), "outerConeAngle", 0) : 0}};
}

/// Other programs store numbers as floats, so they come back slightly changed.
bool isSameNumber(const Json& then, const Json& now) {
    constexpr double tolerance = 1e-4;
    if (!then.is_number() || !now.is_number()) return false;
    return std::abs(then.get<double>() - now.get<double>()) <= tolerance * std::max(std::abs(now.get<double>()), 1.0);
}

/// Whether one of the snapshot's values is what the extras were written beside. So it is if they do not say.
bool isUnchanged(const Json& extras, const Json& snapshot, std::string_view key) {
    const Json& then = optionalMember(optionalMember(extras, "written_beside"), key);
    const Json& now = member(snapshot, key);
    if (then.is_null()) return true;
    return then.is_array() && now.is_array() ? std::ranges::equal(then, now, isSameNumber) : isSameNumber(then, now);
}

std::optional<Value> settingOf(const Json& json) {
    if (json.is_null()) return Value{};
    if (json.is_boolean()) return Value{json.get<bool>()};
    if (json.is_number()) return Value{json.get<double>()};
    if (json.is_string()) return Value{json.get<std::string>()};
    if (json.is_array() && std::ranges::all_of(json, [](const Json& item) { return item.is_number(); }))
        return Value{json.get<std::vector<double>>()};
    return std::nullopt;
}

/// Returns whether the extras have a valid value for the key.
bool applyKey(const Json& extras, const Fields& fields, const char* key) {
    std::optional<Value> value = extras.contains(key) ? settingOf(extras[key]) : std::nullopt;
    if (!value) return false;
    const Field& field = fieldNamed(fields, key);
    // Blender turns `true` and `false` into 1 and 0.
    if (field.kind == FieldKind::Flag && extras[key].is_number()) value = Value{extras[key] != 0};
    try {
        field.set(*value);
        return true;
    } catch (const InputError&) {
        return false;
    }
}

/// Sets a colour, and records whether `render.srgb` decodes it.
void applyClassicColor(const Json& extras, const Fields& fields, std::size_t index, Material& material) {
    const auto& [key, color] = classicColors.at(index);
    if (!applyKey(extras, fields, key)) return;
    const Json& encodedKeys = optionalMember(extras, "srgb_encoded");
    const bool isEncoded = encodedKeys.is_array() && std::count(encodedKeys.begin(), encodedKeys.end(), key) > 0;
    constexpr glm::dvec3 noColor{std::numeric_limits<double>::lowest()}; // so the colour counts as edited
    material.encoded.value().at(index) = isEncoded ? material.*color : noColor;
}

void applyRoughnessKeys(const Json& extras, const Fields& fields, Material& material) {
    for (const char* key : {"shininess", "roughness", "frost"}) applyKey(extras, fields, key);
    auto& [ggxRoughness, shininess] = material.authoredRoughness.value();
    shininess = material.shininess;
    if (const Json& given = optionalMember(extras, "ggx_roughness"); given.is_number())
        ggxRoughness = std::clamp(given.get<double>(), 0.0, 1.0);
}

} // namespace

Json jsonOf(const Value& value) {
    const auto rounded = [](double number) {
        constexpr int floatDigits = 7;
        return roundToDigits(number, floatDigits) + 0.0; // adding zero turns -0 into 0
    };
    if (const auto* number = std::get_if<double>(&value)) return rounded(*number);
    if (const auto* flag = std::get_if<bool>(&value)) return *flag;
    if (const auto* word = std::get_if<std::string>(&value)) return *word;
    if (const auto* words = std::get_if<std::vector<std::string>>(&value)) return *words;
    Json items;
    if (const auto* numbers = std::get_if<std::vector<double>>(&value))
        std::ranges::transform(*numbers, std::back_inserter(items), rounded);
    return items;
}

Json materialExtras(const Material& material, const Json& json) {
    Material copy = material;
    const Fields fields = fieldsOf(copy);
    Json extras{{"written_beside", materialSnapshot(json)}};
    const auto add = [&](const char* key) { extras[key] = jsonOf(fieldNamed(fields, key).get()); };
    for (std::size_t i = 0; i < classicColors.size(); ++i) {
        const auto& [key, color] = classicColors.at(i);
        add(key);
        if (material.encoded && material.encoded->at(i) == material.*color) extras["srgb_encoded"].push_back(key);
    }
    add("shininess");
    if (material.roughness) add("roughness");
    if (material.vertexColor != VertexColor::Multiply) add("vertex_color");
    if (material.subsurface != glm::dvec3{0}) add("subsurface");
    if (material.transmission > 0) std::ranges::for_each(std::array{"transmission", "frost", "tinted"}, add);

    const double perceptual = extras["written_beside"]["roughness"].get<double>();
    if (const double alpha = ggxRoughnessOf(material);
        !material.roughness && !isSameNumber(std::sqrt(alpha), perceptual))
        extras["ggx_roughness"] = jsonOf(alpha);
    // A classic specular map is stored in KHR_materials_specular, but must not start to tint `ggx`.
    if (!material.dielectricSpecular && !extension(json, "KHR_materials_specular").is_null())
        extras["specular_is_classic"] = true;
    return extras;
}

Json lightExtras(const Light& light, const Json& json) {
    Light copy = light;
    const Fields fields = fieldsOf(copy);
    Json extras{{"written_beside", lightSnapshot(json)}};
    for (const char* key : lightExtraKeys) {
        if (Json value = jsonOf(fieldNamed(fields, key).get()); !value.is_null()) extras[key] = std::move(value);
    }
    return extras;
}

void markSrgbColors(Json& primitive) {
    primitive["extras"]["shadelab"]["srgb_colors"] = true;
}

bool hadSrgbColors(const Json& primitive) {
    return optionalMember(ownExtrasOf(primitive), "srgb_colors") == true;
}

void applyExtras(const Json& json, Material& material) {
    const Json& extras = ownExtrasOf(json);
    if (!extras.is_object()) return;
    const Json snapshot = materialSnapshot(json);
    const auto unchanged = [&](std::string_view key) { return isUnchanged(extras, snapshot, key); };
    const Fields fields = fieldsOf(material);
    const bool sameColor = unchanged("base_color");
    // The highlight is derived from the roughness and the metalness, and on a metal from the base colour too.
    const bool sameHighlight = unchanged("roughness") && unchanged("metallic") && (sameColor || material.metallic == 0);
    const std::array isCurrent{sameColor, sameColor, sameHighlight, unchanged("emission")};
    for (std::size_t i = 0; i < classicColors.size(); ++i) {
        if (isCurrent.at(i)) applyClassicColor(extras, fields, i, material);
    }
    if (sameColor) {
        applyKey(extras, fields, "vertex_color");
        applyKey(extras, fields, "tinted");
    }
    if (unchanged("roughness")) applyRoughnessKeys(extras, fields, material);
    if (unchanged("transmission") && unchanged("metallic")) applyKey(extras, fields, "transmission");
    applyKey(extras, fields, "subsurface");
    if (const Json& isClassic = optionalMember(extras, "specular_is_classic"); isClassic == true || isClassic == 1)
        material.dielectricSpecular.reset();
}

void applyExtras(const Json& json, Light& light) {
    const Json& extras = ownExtrasOf(json);
    if (!extras.is_object()) return;
    const Json snapshot = lightSnapshot(json);
    for (const auto& entry : snapshot.items()) {
        if (!isUnchanged(extras, snapshot, entry.key())) return;
    }
    // The extras leave out the optional keys that the light did not have.
    if (extras.contains("cutoff")) light.exponent = light.innerCutoff = std::nullopt;
    const Fields fields = fieldsOf(light);
    const Light fromFile = light;
    for (const char* key : lightExtraKeys) applyKey(extras, fields, key);
    if (fromFile.range) light.range = fromFile.range;
    if (light.attenuation == glm::dvec3{0}) light.attenuation = fromFile.attenuation; // no scene accepts all zeros
}

} // namespace shadelab::gltf
