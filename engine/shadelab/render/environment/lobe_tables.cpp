#include <shadelab/core/parallel.hpp>
#include <shadelab/gl/texture.hpp>
#include <shadelab/render/environment/lobe_fit.hpp>
#include <shadelab/render/environment/lobe_tables.hpp>
#include <shadelab/render/environment/prefilter.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <algorithm>

namespace shadelab::render {
namespace {

constexpr std::size_t lobeRings = 40;
constexpr std::size_t lobeSpokes = 24;
constexpr std::size_t lobeViews = 24;
constexpr std::size_t specularLobes = 3;

/// What passes/brdf_samples.frag writes.
struct Tabulated {
    std::vector<glm::vec4> light;
    std::vector<glm::vec4> diffuse;
    std::vector<glm::vec4> specular;
};

/// D's, and then S's.
std::vector<Lobe> lobesAt(const Tabulated& table, std::size_t view, double mirrorAngle) {
    std::vector<BrdfSample> diffuse;
    std::vector<BrdfSample> specular;
    const auto keep = [](std::vector<BrdfSample>& samples, const glm::vec4& light, const glm::vec4& value) {
        if (light.w > 0 && value != glm::vec4{0} && std::isfinite(glm::dot(value, value)))
            samples.push_back({light, light.w * value});
    };
    for (std::size_t i = view * lobeRings * lobeSpokes; i < (view + 1) * lobeRings * lobeSpokes; ++i) {
        keep(diffuse, table.light[i], {glm::vec3{table.diffuse[i]}, 0});
        keep(specular, table.light[i], {glm::vec3{table.specular[i]}, table.diffuse[i].a});
    }
    std::vector<Lobe> lobes = fitLobes(specular, specularLobes, mirrorAngle);
    lobes.insert(lobes.begin(), fitLobes(diffuse, 1, mirrorAngle)[0]);
    return lobes;
}

/// How much of the mirrored view to mix into the normal, to point along the lobe.
double leanOf(const Lobe& lobe, double mirrorAngle) {
    const double angle = std::clamp(lobe.angle, mirrorAngle / 2 - 1.4, mirrorAngle / 2 + 1.4);
    return std::sin(angle) / (std::sin(angle) + std::sin(mirrorAngle - angle));
}

} // namespace

LobeTables::Key LobeTables::keyOf(const Frame& frame, const Material& material) {
    Key key{frame.variant.reflection, frame.variant.custom, {}, material.maps.roughness.texture != nullptr};
    const ReflectionModel& model = reflectionModel(key.reflection);
    if (!model.isLambertian()) key.numbers = {material.shininess, roughnessOf(material)};
    if (model.metallicRoughness) key.numbers[0] = material.ior;
    if (!key.custom) return key;
    std::vector colors{material.ka, material.kd, material.ks, material.ke};
    for (const auto& [name, value] : frame.scene.parameters) {
        colors.push_back(value);
        key.numbers.push_back(static_cast<double>(std::hash<std::string>{}(name)));
    }
    for (const glm::dvec3& color : colors) key.numbers.insert(key.numbers.end(), {color.r, color.g, color.b});
    return key;
}

gl::Texture LobeTables::make(const Frame& frame, DrawContext& context, const Key& key, Material material) {
    ++made_;
    const std::size_t rows = key.mapped ? 12 : 1;
    const std::size_t layer = rows * lobeViews;
    material.metallic = 1;
    material.maps = {};
    const gl::Target& samples = gl::ensure(
        samples_, {.size = {lobeRings * lobeSpokes, lobeViews}, .colors = std::vector<GLenum>(3, GL_RGBA32F)});
    const gl::Program& program = context.use(
        frame.scene,
        {.pass = PassKind::BrdfSamples, .reflection = key.reflection, .custom = key.custom, .roughnessMap = true},
        material);
    program.set("rings", int{lobeRings});
    program.set("spokes", int{lobeSpokes});
    program.set("views", int{lobeViews});
    std::vector<Tabulated> tables;
    for (std::size_t row = 0; row < rows; ++row) {
        samples.bind();
        program.set("roughnessTexel", key.mapped ? static_cast<float>(row) / static_cast<float>(rows - 1) : 1.0F);
        gl::drawFullscreenTriangle();
        tables.push_back({samples.readFloats(0), samples.readFloats(1), samples.readFloats(2)});
    }
    std::vector<glm::vec4> texels(2 * (specularLobes + 1) * layer);
    parallelFor(layer, [&](std::size_t cell) {
        const double mirrorAngle = std::acos((static_cast<double>(cell % lobeViews) + 0.5) / lobeViews);
        for (std::size_t i = 0; const Lobe& lobe : lobesAt(tables[cell / lobeViews], cell % lobeViews, mirrorAngle)) {
            texels[i * layer + cell] = {leanOf(lobe, mirrorAngle), layerOfSpread(lobe.spread), lobe.weight.a,
                                        lobe.weight.g};
            texels[(specularLobes + ++i) * layer + cell] = lobe.weight;
        }
    });
    return gl::makeFloatTexture(LobesUnit, GL_TEXTURE_2D_ARRAY, GL_RGBA32F, {lobeViews, rows, texels.size() / layer},
                                texels.data(), false);
}

void LobeTables::prepare(const Frame& frame, DrawContext& context) {
    constexpr std::size_t keptFrames = 12; // the panes take turns
    ++frames_;
    entries_.remove_if([&](const Entry& entry) { return entry.used + keptFrames < frames_; });
    context.lobes.clear();
    for (const Batch& batch : frame.batches) {
        for (const Material* material : {batch.material, batch.backMaterial}) {
            if (material == nullptr || context.lobes.contains(material)) continue;
            const Key key = keyOf(frame, *material);
            auto entry = std::ranges::find(entries_, key, &Entry::key);
            if (entry == entries_.end()) entry = entries_.insert(entry, {key, make(frame, context, key, *material), 0});
            entry->used = frames_;
            context.lobes[material] = entry->table.name();
        }
    }
}

} // namespace shadelab::render
