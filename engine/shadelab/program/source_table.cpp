#include <shadelab/program/shader_program.hpp>
#include <shadelab/program/sources.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace shadelab::program {
namespace {

using SourceRows = std::vector<SourceRow>;

SourceValue sourceValue(const glm::dvec4& vector) {
    return {vector, glm::dvec4{0}, glm::dvec4{0}, glm::dvec4{0}};
}

SourceValue sourceValue(double scalar) {
    return sourceValue(glm::dvec4{scalar, 0, 0, 0});
}

SourceValue sourceValue(const glm::dmat4& matrix) {
    return matrix;
}

glm::dvec4 pointOf(const glm::dvec3& position) {
    return {position, 1};
}

glm::dvec4 directionOf(const glm::dvec3& direction) {
    return {direction, 0};
}

glm::dvec4 opaqueColor(const glm::dvec3& color) {
    return {color, 1};
}

/// GLSL leaves pow(0, 0) undefined, so an exponent of 0 is given as one that is just above it.
double safeExponent(double exponent) {
    constexpr double leastExponent = 1e-6;
    return std::max(exponent, leastExponent);
}

template <class Value>
void addSceneRow(SourceRows& rows, std::string name, SourceType type, Value value,
                 SourceRate rate = SourceRate::Frame) {
    rows.push_back({std::move(name), type, rate,
                    [value](const SourceContext& context, const FedLight&) { return sourceValue(value(context)); }});
}

template <class Value>
void addMaterialRow(SourceRows& rows, std::string_view key, SourceType type, Value value) {
    const auto ofContext = [value](const SourceContext& context) { return value(*context.material); };
    addSceneRow(rows, fmt::format("material.{}", key), type, ofContext, SourceRate::Material);
}

template <class Value>
void addLightRow(SourceRows& rows, std::string_view key, SourceType type, Value value) {
    rows.push_back({fmt::format("light.N.{}", key), type, SourceRate::Frame,
                    [value](const SourceContext&, const FedLight& fed) { return sourceValue(value(fed)); }});
}

/// The spaces are numbered in the order of the pipeline: model, world, eye and clip.
glm::dmat4 matrixBetween(const SourceContext& context, std::size_t to, std::size_t from) {
    if (to < from) return glm::inverse(matrixBetween(context, from, to));
    const std::array steps{context.worldFromModel, context.viewpoint.eyeFromWorld, context.viewpoint.clipFromEye};
    glm::dmat4 product{1};
    for (std::size_t step = from; step < to; ++step) product = steps.at(step) * product;
    return product;
}

/// It is scaled to a determinant of 1 or -1, so that a model's units do not change the length of its normals.
glm::dmat4 unitNormalMatrix(const glm::dmat4& transform, NormalMatrix choice) {
    const glm::dmat3 matrix = choice == NormalMatrix::ModelView ? glm::dmat3{transform} : normalMatrix(transform);
    const double scale = std::cbrt(std::abs(glm::determinant(matrix)));
    return glm::dmat4{scale > 0 ? matrix / scale : matrix};
}

void addMatrixRows(SourceRows& rows) {
    constexpr std::array spaces{"model", "world", "eye", "clip"};
    for (std::size_t to = 0; to < spaces.size(); ++to) {
        for (std::size_t from = 0; from < spaces.size(); ++from) {
            if (to == from) continue;
            addSceneRow(
                rows, fmt::format("{}_from_{}", spaces.at(to), spaces.at(from)), SourceType::Matrix,
                [=](const SourceContext& context) { return matrixBetween(context, to, from); },
                to == 0 || from == 0 ? SourceRate::Instance : SourceRate::Frame);
        }
    }
    for (const std::size_t to : {1U, 2U}) {
        const auto value = [=](const SourceContext& context) {
            return unitNormalMatrix(matrixBetween(context, to, 0), context.scene->render.normalMatrix);
        };
        addSceneRow(rows, fmt::format("{}_normal_matrix", spaces.at(to)), SourceType::Matrix, value,
                    SourceRate::Instance);
    }
}

void addSceneRows(SourceRows& rows) {
    using enum SourceType;
    using Context = const SourceContext&;
    addSceneRow(rows, "camera.position", Vector, [](Context c) { return pointOf(c.viewpoint.position); });
    addSceneRow(rows, "camera.direction", Vector,
                [](Context c) { return directionOf(glm::normalize(c.viewpoint.target - c.viewpoint.position)); });
    addSceneRow(rows, "camera.to_viewer", Vector,
                [](Context c) { return directionOf(glm::normalize(c.viewpoint.position - c.viewpoint.target)); });
    addSceneRow(rows, "camera.near", Scalar, [](Context c) { return c.viewpoint.nearPlane; });
    addSceneRow(rows, "camera.far", Scalar, [](Context c) { return c.viewpoint.farPlane; });
    addSceneRow(rows, "camera.orthographic", Scalar, [](Context c) { return c.viewpoint.perspective ? 0.0 : 1.0; });
    addSceneRow(rows, "light_model.ambient", Color, [](Context c) { return opaqueColor(c.ambient); });
    addSceneRow(rows, "light_count", Scalar,
                [](Context c) { return static_cast<double>(c.lightCounts[0] + c.lightCounts[1] + c.lightCounts[2]); });
    constexpr std::array kinds{"directional", "point", "spot"};
    for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
        addSceneRow(rows, fmt::format("light_count.{}", kinds.at(kind)), Scalar,
                    [=](Context c) { return static_cast<double>(c.lightCounts.at(kind)); });
    }
    addSceneRow(rows, "time", Scalar,
                [](Context c) { return c.scene->objects.empty() ? 0.0 : c.scene->objects[0].time.value_or(0); });
    addSceneRow(rows, "resolution", Size, [](Context c) { return glm::dvec4{c.resolution, 1, 1}; });
}

void addMaterialRows(SourceRows& rows) {
    using enum SourceType;
    addMaterialRow(rows, "ka", Color, [](const Material& m) { return glm::dvec4{m.ka, m.opacity}; });
    addMaterialRow(rows, "kd", Color, [](const Material& m) { return glm::dvec4{m.kd, m.opacity}; });
    addMaterialRow(rows, "ks", Color, [](const Material& m) { return glm::dvec4{m.ks, m.opacity}; });
    addSceneRow(
        rows, "material.ke", Color, [](const SourceContext& c) { return opaqueColor(c.emission * c.material->ke); },
        SourceRate::Material);
    addMaterialRow(rows, "shininess", Scalar, [](const Material& m) { return safeExponent(m.shininess); });
    addMaterialRow(rows, "opacity", Scalar, [](const Material& m) { return m.opacity; });
    addMaterialRow(rows, "roughness", Scalar, [](const Material& m) { return roughnessOf(m); });
    addMaterialRow(rows, "perceptual_roughness", Scalar, [](const Material& m) { return std::sqrt(roughnessOf(m)); });
    addMaterialRow(rows, "metallic", Scalar, [](const Material& m) { return m.metallic; });
    addMaterialRow(rows, "ior", Scalar, [](const Material& m) { return m.ior; });
    addMaterialRow(rows, "transmission", Scalar, [](const Material& m) { return m.transmission; });
    addMaterialRow(rows, "frost", Scalar, [](const Material& m) { return m.frost; });
    addMaterialRow(rows, "absorption", Color, [](const Material& m) { return opaqueColor(m.absorption); });
    addMaterialRow(rows, "subsurface", Color, [](const Material& m) { return opaqueColor(m.subsurface); });
    addMaterialRow(rows, "alpha_cutoff", Scalar,
                   [](const Material& m) { return coverageOf(m.maps) == Coverage::Cutout ? m.maps.cutoff : 0.0; });
    addSceneRow(
        rows, "material.vertex_color", Scalar,
        [](const SourceContext& c) { return static_cast<double>(c.material->vertexColor); }, SourceRate::Instance);
    for (const auto& [key, flag] : {std::pair{"thin", &Material::thin},
                                    {"tinted", &Material::tinted},
                                    {"unlit", &Material::unlit},
                                    {"one_sided", &Material::oneSided}})
        addMaterialRow(rows, key, Scalar, [member = flag](const Material& m) { return m.*member ? 1.0 : 0.0; });
    for (std::size_t role = 0; role < mapRoles.size(); ++role) {
        rows.push_back({.name = fmt::format("material.{}_map", mapRoleNames.at(role)),
                        .type = Map,
                        .rate = SourceRate::Material,
                        .mapRole = role});
        addMaterialRow(rows, fmt::format("has_{}_map", mapRoleNames.at(role)), Scalar,
                       [role](const Material& m) { return (m.maps.*mapRoles.at(role)).texture ? 1.0 : 0.0; });
    }
    rows.push_back({.name = "shadow_map", .type = ShadowMap});
}

void addLightRows(SourceRows& rows) {
    using enum SourceType;
    using Fed = const FedLight&;
    addLightRow(rows, "position", Vector, [](Fed f) { return glm::dvec4{f.light.position, f.positionW}; });
    addLightRow(rows, "direction", Vector, [](Fed f) { return directionOf(f.light.direction); });
    addLightRow(rows, "to_light", Vector, [](Fed f) { return directionOf(-f.light.direction); });
    addLightRow(rows, "half_vector", Vector, [](Fed f) { return directionOf(f.halfVector); });
    addLightRow(rows, "ambient", Color, [](Fed f) { return opaqueColor(f.light.ambient); });
    addLightRow(rows, "diffuse", Color, [](Fed f) { return opaqueColor(f.light.diffuse); });
    addLightRow(rows, "specular", Color, [](Fed f) { return opaqueColor(f.light.specular); });
    addLightRow(rows, "intensity", Scalar, [](Fed f) { return f.light.intensity; });
    addLightRow(rows, "attenuation", Vector, [](Fed f) { return directionOf(f.light.attenuation); });
    addLightRow(rows, "constant_attenuation", Scalar, [](Fed f) { return f.light.attenuation.x; });
    addLightRow(rows, "linear_attenuation", Scalar, [](Fed f) { return f.light.attenuation.y; });
    addLightRow(rows, "quadratic_attenuation", Scalar, [](Fed f) { return f.light.attenuation.z; });
    addLightRow(rows, "range", Scalar, [](Fed f) { return f.light.range.value_or(unlimitedRange); });
    addLightRow(rows, "exponent", Scalar, [](Fed f) { return safeExponent(exponentOf(f.light)); });
    for (const bool inner : {false, true}) {
        const std::string key = inner ? "inner_cutoff" : "cutoff";
        const auto degrees = [inner](Fed f) { return inner ? f.light.innerCutoff.value_or(0) : f.light.cutoff; };
        addLightRow(rows, key, Scalar, degrees);
        addLightRow(rows, key + "_radians", Scalar, [=](Fed f) { return glm::radians(degrees(f)); });
        addLightRow(rows, "cos_" + key, Scalar, [=](Fed f) { return std::cos(glm::radians(degrees(f))); });
    }
    addLightRow(rows, "smooth_range", Scalar, [](Fed f) { return f.light.smoothRange ? 1.0 : 0.0; });
    addLightRow(rows, "enabled", Scalar, [](Fed f) { return f.light.enabled ? 1.0 : 0.0; });
    addLightRow(rows, "type", Scalar, [](Fed f) { return static_cast<double>(f.typeCode); });
    addLightRow(rows, "is_directional", Scalar,
                [](Fed f) { return f.light.type == LightType::Directional ? 1.0 : 0.0; });
    addLightRow(rows, "is_positional", Scalar,
                [](Fed f) { return f.light.type != LightType::Directional ? 1.0 : 0.0; });
    addLightRow(rows, "is_spot", Scalar, [](Fed f) { return f.light.type == LightType::Spot ? 1.0 : 0.0; });
}

/// A light's colour times the material's, as in the fixed pipeline's `gl_FrontLightProduct`.
void addProductRows(SourceRows& rows) {
    const auto add = [&](const char* name, glm::dvec3 Light::* ofLight, glm::dvec3 Material::* ofMaterial) {
        rows.push_back({name, SourceType::Color, SourceRate::Material, [=](const SourceContext& c, const FedLight& f) {
                            return sourceValue(
                                glm::dvec4{f.light.*ofLight * c.material->*ofMaterial, c.material->opacity});
                        }});
    };
    add("product.N.ambient", &Light::ambient, &Material::ka);
    add("product.N.diffuse", &Light::diffuse, &Material::kd);
    add("product.N.specular", &Light::specular, &Material::ks);
    const auto sceneColor = [](const SourceContext& c) {
        return glm::dvec4{c.emission * c.material->ke + c.ambient * c.material->ka, c.material->opacity};
    };
    addSceneRow(rows, "product.scene", SourceType::Color, sceneColor, SourceRate::Material);
}

SourceRows makeSourceTable() {
    SourceRows rows;
    for (const char* name : {"position", "normal", "uv", "uv2", "color", "tangent", "bitangent"})
        rows.push_back({.name = name, .type = SourceType::Attribute});
    addMatrixRows(rows);
    addSceneRows(rows);
    addMaterialRows(rows);
    addLightRows(rows);
    addProductRows(rows);
    return rows;
}

} // namespace

std::span<const SourceRow> sourceTable() {
    static const SourceRows table = makeSourceTable();
    return table;
}

} // namespace shadelab::program
