#include <shadelab/gl/target.hpp>
#include <shadelab/gl/texture.hpp>
#include <shadelab/render/traced.hpp>
#include <shadelab/scene/tones.hpp>

#include <algorithm>

namespace shadelab::render {
namespace {

using trace::ReflectionTable;

/// Has the driver run the user's reflection for a material.
std::vector<sl::SlReflectance> evaluate(const Frame& frame, Painter& painter, const Material& material,
                                        std::span<const ReflectionTable::Directions> pairs) {
    const glm::ivec2 size{ReflectionTable::rowLength, std::ssize(pairs) / ReflectionTable::rowLength};
    const gl::Target target{{.size = size, .colors = {GL_RGBA32F, GL_RGBA32F}}};
    const gl::Texture directions =
        gl::makeFloatTexture(FirstPassUnit, GL_TEXTURE_2D, GL_RGBA32F, {2 * size.x, size.y, 1}, &pairs[0].l, false);
    target.bind();
    const Variant variant{
        .purpose = Purpose::Tabulate, .reflection = Reflection::Custom, .custom = frame.variant.custom};
    painter.use(frame.scene, variant, material).set("directions", int{FirstPassUnit});
    gl::drawEveryPixel();
    const std::vector<glm::vec4> diffuse = target.readFloats(0);
    const std::vector<glm::vec4> specular = target.readFloats(1);
    std::vector<sl::SlReflectance> values(pairs.size());
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = {diffuse[i], specular[i]};
    return values;
}

/// Materials for which the user's reflection gives the same values share a table. If many still differ, their tables
/// are made coarser, to stay within a budget of memory.
void addTables(const Frame& frame, Painter& painter, std::span<trace::Coat> coats) {
    constexpr std::size_t budget = std::size_t{256} << 20U;
    const auto tableOf = [&](const Material& material, std::size_t level) {
        return ReflectionTable{[&](std::span<const ReflectionTable::Directions> pairs) {
                                   return evaluate(frame, painter, material, pairs);
                               },
                               level};
    };
    std::map<std::size_t, std::vector<trace::Coat*>> alike;
    for (trace::Coat& coat : coats)
        alike[tableOf(coat.material, ReflectionTable::levels - 1).digest()].push_back(&coat);
    std::size_t level = 0;
    while (level + 1 < ReflectionTable::levels && alike.size() * ReflectionTable::bytesAt(level) > budget) ++level;
    for (const auto& [digest, sharing] : alike) {
        const auto table = std::make_shared<const ReflectionTable>(tableOf(sharing.front()->material, level));
        for (trace::Coat* coat : sharing) coat->table = table;
    }
}

void addSurfaces(const Frame& frame, trace::Input& input) {
    std::map<const Material*, std::size_t> known;
    const auto coatOf = [&](const Material* material, const std::string& name) {
        const auto [entry, isNew] = known.try_emplace(material, input.coats.size());
        if (isNew) input.coats.push_back({name, *material, frame.variant.reflection});
        return entry->second;
    };
    // The frame sorts what is seen through by distance, and the tracer's tree should outlive a move of the camera.
    std::vector<const Batch*> batches;
    for (const Batch& batch : frame.batches) {
        if (batch.isSurface() && batch.range.count > 0) batches.push_back(&batch);
    }
    std::ranges::sort(batches, {}, &Batch::number);
    for (const Batch* batch : batches) {
        const Variant variant = frame.variantFor(*batch, *batch->material);
        trace::Body& body = input.bodies.emplace_back(
            trace::Body{batch->triangles, batch->range.first, batch->range.count, {}, batch->backToBack});
        const std::size_t front = coatOf(batch->material, batch->materialName);
        trace::Skin& skin = input.skins.emplace_back(trace::Skin{
            .front = front,
            .back = batch->backMaterial != nullptr ? coatOf(batch->backMaterial, batch->material->back) : front,
            .seeThrough = variant.cutout || variant.vertexAlpha || variant.coverage != CoverageSource::None ||
                          batch->layer == Layer::Blended || batch->material->opacity < 1,
            .cutout = variant.cutout,
            .vertexAlpha = variant.vertexAlpha,
            .encodesColors = variant.encodesColors,
            .ground = batch->layer == Layer::Ground});
        if (batch->layer == Layer::Ground) input.coats[front].material.oneSided = true;
        for (const Instance& instance : batch->instances) {
            body.places.push_back(instance.worldFromMesh);
            skin.objects.push_back(instance.object);
        }
    }
}

} // namespace

trace::Input traceInput(const Frame& frame, Painter& painter) {
    const Scene& scene = frame.scene;
    const bool ambientAlone = scene.view.term == Term::Ambient;
    const bool shines = !scene.view.light && !ambientAlone;
    trace::Input input{.size = frame.size,
                       .viewpoint = frame.viewpoint,
                       .bounds = frame.bounds,
                       .settings = scene.trace,
                       .sky = shines ? frame.sky : nullptr,
                       .environment = scene.environment,
                       .ambient = frame.block.ambient,
                       .white = std::exp2(-scene.render.exposure),
                       .srgb = scene.render.srgb,
                       .localViewer = scene.lightModel.localViewer,
                       .glows = shines,
                       .term = scene.view.term};
    input.environment.visible = scene.environment.visible && !scene.render.transparent;
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        input.lights.push_back(inWorld(scene, scene.lights[i], frame.viewpoint));
        input.lights.back().enabled = frame.lights[i].enabled && !ambientAlone;
    }
    addSurfaces(frame, input);
    if (frame.variant.custom) addTables(frame, painter, input.coats);
    return input;
}

Scene directLightOnly(Scene scene) {
    scene.render = {.resolution = scene.render.resolution,
                    .reflection = scene.render.reflection,
                    .reflectionFile = scene.render.reflectionFile,
                    .background = scene.render.background,
                    .srgb = scene.render.srgb,
                    .ground = scene.render.ground};
    scene.environment = {};
    scene.lightModel.ambient = glm::dvec3{0};
    for (Light& light : scene.lights) light.ambient = glm::dvec3{0};
    return scene;
}

void addTracedLight(Probe& probe, const Scene& scene, const trace::Tracer::Explanation& traced) {
    const RenderSettings& render = scene.render;
    const glm::dvec3 color = traced.coverage > 0 ? composited(render, toned(render, traced.whole / traced.coverage),
                                                              traced.coverage, render.background)
                                                 : render.background;
    if (!probe.isOnSurface()) {
        if (traced.sky) probe = {.color = color, .environmentDiffuse = *traced.sky, .subject = Probe::Subject::Sky};
        return;
    }
    // The terms are the surface's own, so what shows through the ground is taken out of them.
    const auto own = [&](const glm::dvec3& light) {
        return probe.hit ? light : (light - (1 - probe.opacity) * traced.sky.value_or(glm::dvec3{0})) / probe.opacity;
    };
    const auto material = scene.materials.find(probe.material);
    const bool goesUnder = material != scene.materials.end() && material->second.subsurface != glm::dvec3{0};
    glm::dvec3 known = probe.emission + probe.ambient;
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        LightTerms& light = probe.lights[i];
        light.visibility = traced.visibility.at(i);
        light.diffuse *= goesUnder ? 0 : light.visibility;
        light.specular *= light.visibility;
        known += light.diffuse + light.specular;
    }
    probe.occlusion = 1;
    probe.environmentDiffuse = goesUnder ? glm::dvec3{0} : glm::max(own(traced.direct) - known, 0.0);
    probe.indirect = own(traced.whole) - known - probe.environmentDiffuse;
    probe.color = probe.sources.at(0).color = color;
}

} // namespace shadelab::render
