#include <shadelab/export/json_writer.hpp>
#include <shadelab/export/numbers.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/image_names.hpp>
#include <shadelab/scene/lens.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/ranges.h>

#include <set>

namespace shadelab {
namespace json_export {
namespace {

using Json = nlohmann::ordered_json;

constexpr int floatDigits = 7;

Json numberJson(double number) {
    return roundToDigits(number, floatDigits);
}

/// `size` is the length that the vector's precision is relative to.
template <glm::length_t Length>
Json vectorJson(const glm::vec<Length, double>& vector, double size = 1) {
    Json numbers;
    for (int i = 0; i < Length; ++i) numbers.push_back(roundRelativeTo(vector[i], size, floatDigits));
    return numbers;
}

/// Column by column, as glUniformMatrix takes it. `size` is the length that a translation is precise to.
template <glm::length_t Side>
Json matrixJson(const glm::mat<Side, Side, double>& matrix, double size = 1) {
    Json numbers;
    for (int column = 0; column < Side; ++column) {
        for (int row = 0; row < Side; ++row) {
            const double relativeTo = row == 3 ? 1 : column == 3 ? size : glm::length(glm::dvec3{matrix[column]});
            numbers.push_back(roundRelativeTo(matrix[column][row], relativeTo, floatDigits));
        }
    }
    return numbers;
}

/// The keys of a scene file's table. A file is named without its folder, which means nothing on another machine.
Json tableJson(const Fields& fields) {
    Json table = Json::object();
    for (const Field& field : fields) {
        Value value = field.get();
        const auto* path = std::get_if<std::string>(&value);
        if (path != nullptr && (field.kind == FieldKind::File || field.takesReflectionFile))
            value = Path{*path}.filename().string();
        table[field.name] = gltf::jsonOf(value);
    }
    return table;
}

Json cameraJson(const Scene& scene, const Viewpoint& view, double size) {
    Camera camera = scene.camera;
    camera.fov = verticalFov(scene.camera, aspectOf(scene.render.resolution));
    camera.height = view.height;
    camera.minAspect.reset(); // those two already include it
    camera.nearPlane = view.nearPlane;
    camera.farPlane = view.farPlane;
    Json json = tableJson(fieldsOf(camera));
    json["position"] = vectorJson(view.position, size);
    json["target"] = vectorJson(view.target, size);
    json["up"] = vectorJson(glm::transpose(glm::dmat3{view.eyeFromWorld})[1]);
    json["aspect"] = numberJson(aspectOf(scene.render.resolution));
    json["eye_from_world"] = matrixJson(view.eyeFromWorld, size);
    json["clip_from_eye"] = matrixJson(view.clipFromEye, view.perspective ? view.nearPlane : 1);
    return json;
}

Json lightJson(Light light, double size) {
    light.exponent = exponentOf(light);
    Json json = tableJson(fieldsOf(light));
    json["position"] = vectorJson(light.position, size);
    json["direction"] = vectorJson(light.direction);
    return json;
}

Json mapSettingsJson(const TextureMap& map, std::size_t role) {
    constexpr std::array wrapNames{"repeat", "clamp", "mirror"};
    const auto wrap = [&](TextureMap::Wrap mode) {
        return map.clamp ? "clamp" : wrapNames.at(static_cast<std::size_t>(mode));
    };
    Json json{{"uv", map.secondUvs ? "uv2" : "uv"},
              {"scale", vectorJson(map.scale)},
              {"rotate", numberJson(map.rotation)},
              {"offset", vectorJson(map.offset)},
              {"wrap", Json::array({wrap(map.wrap[0]), wrap(map.wrap[1])})},
              {"nearest", map.nearest},
              {"mipmaps", map.mipmaps}};
    if (role == NormalRole || role == OcclusionRole) json["strength"] = numberJson(map.strength);
    if (role == NormalRole) json["heights"] = isHeightMap(map);
    if (role == RoughnessRole) json["inverted"] = map.inverted;
    return json;
}

Json materialJson(const std::string& name, Material material) {
    material.roughness = roughnessOf(material);
    Fields fields = fieldsOf(material);
    std::erase_if(fields, [](const Field& field) { return field.kind == FieldKind::File; });
    Json json{{"name", name}};
    json.update(tableJson(fields));
    const DielectricSpecular specular = material.dielectricSpecular.value_or(DielectricSpecular{});
    json["specular_tint"] = vectorJson(specular.tint);
    json["specular_weight"] = numberJson(specular.weight);
    json["alpha_cutoff"] = coverageOf(material.maps) == Coverage::Cutout ? numberJson(material.maps.cutoff) : Json{};
    json["maps"] = Json::object();
    json["map_settings"] = Json::object();
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        const TextureMap& map = material.maps.*mapRoles.at(role);
        if (!map.texture) continue;
        json["maps"][mapRoleNames.at(role)] = imageNameInJson(map.texture->name);
        json["map_settings"][mapRoleNames.at(role)] = mapSettingsJson(map, role);
    }
    return json;
}

Json objectJson(const Object& object, double size) {
    std::set<std::string> materials;
    const SharedParts parts = posedParts(object);
    for (const Part& part : *parts) {
        for (Index slot = 0; slot < part.materials.size(); ++slot) materials.insert(materialName(object, part, slot));
    }
    return {{"name", objectName(object)},
            {"visible", object.visible},
            {"materials", materials},
            {"world_from_model", matrixJson(worldFromModel(object), size)},
            {"world_normal_matrix", matrixJson(normalMatrix(worldFromModel(object)))}};
}

/// Indented JSON, in which a list of numbers or words stays on one line, and a whole number has no ".0".
std::string textOf(const Json& json, const std::string& indent) {
    if (json.is_number()) return fmt::format("{}", json.get<double>());
    if (json.is_primitive() || json.empty()) return json.dump(-1, ' ', false, Json::error_handler_t::replace);
    const std::string inner = indent + "  ";
    std::vector<std::string> items;
    items.reserve(json.size());
    for (const auto& item : json.items())
        items.push_back((json.is_object() ? textOf(item.key(), inner) + ": " : "") + textOf(item.value(), inner));
    if (json.is_array() && json.front().is_primitive()) return fmt::format("[{}]", fmt::join(items, ", "));
    const std::string_view brackets = json.is_object() ? "{}" : "[]";
    return fmt::format("{}\n{}{}\n{}{}", brackets[0], inner, fmt::join(items, ",\n" + inner), indent, brackets[1]);
}

Json sceneJson(Scene scene) {
    const double size = sceneBounds(scene).radius();
    const Viewpoint view = viewpointOf(scene);
    Json json{{"version", 1},
              {"render", tableJson(fieldsOf(scene.render))},
              {"reflection", tableJson(parameterFields(scene))},
              {"light_model", tableJson(fieldsOf(scene.lightModel))},
              {"environment", tableJson(fieldsOf(scene.environment))},
              {"camera", cameraJson(scene, view, size)},
              {"lights", Json::array()},
              {"materials", Json::array()},
              {"objects", Json::array()}};
    for (const Light& light : scene.lights) json["lights"].push_back(lightJson(inWorld(scene, light, view), size));
    for (const auto& [name, material] : scene.materials)
        json["materials"].push_back(materialJson(name, drawnMaterial(scene, material)));
    for (const Object& object : scene.objects) json["objects"].push_back(objectJson(object, size));
    return json;
}

} // namespace
} // namespace json_export

ExportedFiles encodeJson(const Scene& scene, const Path& path, const ExportOptions& /*options*/) {
    return {.files = {{path, json_export::textOf(json_export::sceneJson(scene), "") + '\n'}}};
}

} // namespace shadelab
