#include <shadelab/core/parallel.hpp>
#include <shadelab/gl/texture.hpp>
#include <shadelab/render/environment/lobe_fit.hpp>
#include <shadelab/render/environment/lobe_tables.hpp>
#include <shadelab/render/environment/prefilter.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

/// For each view direction, the BRDF is sampled on a polar grid of half vectors.
constexpr std::size_t lobeRings = 40;
constexpr std::size_t lobeSpokes = 24;
constexpr std::size_t samplesPerView = lobeRings * lobeSpokes;

/// A table has a column for each value of N·V. Under a roughness map, it has a row for each of the map's values too.
constexpr std::size_t lobeViews = 24;
constexpr std::size_t roughnessRows = 12;

constexpr std::size_t specularLobes = 3; ///< as in image_based_lighting.glsl
constexpr std::size_t lobesPerCell = 1 + specularLobes;

/// The outputs of shaders/passes/brdf_samples.frag.
struct BrdfSamples {
    std::vector<glm::vec4> light;
    std::vector<glm::vec4> diffuse;
    std::vector<glm::vec4> specular;
};

/// The diffuse lobe, and then the specular ones.
std::vector<Lobe> lobesAt(const BrdfSamples& samples, std::size_t view, double mirrorAngle) {
    std::vector<BrdfSample> diffuse;
    std::vector<BrdfSample> specular;
    const auto keep = [](std::vector<BrdfSample>& kept, const glm::vec4& light, const glm::vec4& value) {
        if (light.w > 0 && value != glm::vec4{0} && std::isfinite(glm::dot(value, value)))
            kept.push_back({.toLight = light, .weight = light.w * value});
    };
    for (std::size_t i = view * samplesPerView; i < (view + 1) * samplesPerView; ++i) {
        keep(diffuse, samples.light[i], {glm::vec3{samples.diffuse[i]}, 0});
        keep(specular, samples.light[i], {glm::vec3{samples.specular[i]}, samples.diffuse[i].a});
    }
    std::vector<Lobe> lobes = fitLobes(specular, specularLobes, mirrorAngle);
    lobes.insert(lobes.begin(), fitLobes(diffuse, 1, mirrorAngle)[0]);
    return lobes;
}

/// The t for which mix(normal, mirror direction, t) points along the lobe's axis.
double dominantDirectionFactor(const Lobe& lobe, double mirrorAngle) {
    constexpr double maxOffset = 1.4; // in radians; t has a pole at a right angle from the bisector of the two
    const double angle = std::clamp(lobe.angle, mirrorAngle / 2 - maxOffset, mirrorAngle / 2 + maxOffset);
    return std::sin(angle) / (std::sin(angle) + std::sin(mirrorAngle - angle));
}

} // namespace

LobeTables::Key LobeTables::keyOf(const Frame& frame, const Material& material) {
    Key key{.reflection = frame.variant.reflection,
            .custom = frame.variant.custom,
            .hasRoughnessMap = material.maps.roughness.texture != nullptr};
    const ReflectionModel& model = reflectionModel(key.reflection);
    if (!model.isLambertian())
        key.parameters = {model.metallicRoughness ? material.ior : material.shininess, roughnessOf(material)};
    if (!key.custom) return key;

    // A user's function may depend on any colour in any way, and on its own parameters.
    std::vector colors{material.ka, material.kd, material.ks, material.ke};
    for (const auto& [name, value] : frame.scene.parameters) {
        colors.push_back(value);
        key.parameters.push_back(static_cast<double>(std::hash<std::string>{}(name)));
    }
    for (const glm::dvec3& color : colors) key.parameters.insert(key.parameters.end(), {color.r, color.g, color.b});
    return key;
}

gl::Texture LobeTables::makeTable(DrawContext& context, const Key& key, Material material) {
    const std::size_t rows = key.hasRoughnessMap ? roughnessRows : 1;
    const std::size_t cells = rows * lobeViews;
    material.metallic = 1;
    material.maps = {};
    const gl::Target& target =
        gl::ensure(samples_, {.size = {samplesPerView, lobeViews}, .colors = {GL_RGBA32F, GL_RGBA32F, GL_RGBA32F}});
    const gl::Program& program = context.use(
        {.pass = PassKind::BrdfSamples, .reflection = key.reflection, .custom = key.custom, .roughnessMap = true},
        material);
    program.set("rings", int{lobeRings});
    program.set("spokes", int{lobeSpokes});
    program.set("views", int{lobeViews});
    std::vector<BrdfSamples> samples;
    for (std::size_t row = 0; row < rows; ++row) {
        target.bind();
        program.set("roughnessTexel", rows > 1 ? static_cast<float>(row) / static_cast<float>(rows - 1) : 1.0F);
        gl::drawFullscreenTriangle();
        samples.push_back(
            {.light = target.readFloats(0), .diffuse = target.readFloats(1), .specular = target.readFloats(2)});
    }

    // Each lobe has a layer for its shape, and a later layer for its colour.
    constexpr std::size_t layers = 2 * lobesPerCell;
    std::vector<glm::vec4> texels(layers * cells);
    parallelFor(cells, [&](std::size_t cell) {
        const std::size_t view = cell % lobeViews;
        const double mirrorAngle = std::acos((static_cast<double>(view) + 0.5) / lobeViews);
        const std::vector<Lobe> lobes = lobesAt(samples[cell / lobeViews], view, mirrorAngle);
        for (std::size_t i = 0; i < lobes.size(); ++i) {
            const Lobe& lobe = lobes[i];
            // The last two are the scale and the bias of F0, as in the split-sum approximation.
            texels[i * cells + cell] = {dominantDirectionFactor(lobe, mirrorAngle), layerOfSpread(lobe.spread),
                                        lobe.weight.a, lobe.weight.g};
            texels[(lobesPerCell + i) * cells + cell] = lobe.weight;
        }
    });
    return gl::makeFloatTexture(GL_TEXTURE_2D_ARRAY, GL_RGBA32F, {lobeViews, rows, layers}, texels.data(), false);
}

std::map<const Material*, GLuint> LobeTables::tablesFor(const Frame& frame, GpuResources& resources) {
    tables_.beginFrame();
    DrawContext context{resources, frame};
    std::map<const Material*, GLuint> textures;
    for (const Batch& batch : frame.batches) {
        for (const Material* material : {batch.material, batch.backMaterial}) {
            if (material == nullptr || textures.contains(material)) continue;
            const Key key = keyOf(frame, *material);
            textures[material] = tables_.get(key, [&] { return makeTable(context, key, *material); }).name();
        }
    }
    return textures;
}

} // namespace shadelab::render
