#include <shadelab/gl/target.hpp>
#include <shadelab/gl/texture.hpp>
#include <shadelab/render/catcher_probe.hpp>
#include <shadelab/render/traced.hpp>
#include <shadelab/scene/shadow_catcher.hpp>
#include <shadelab/scene/shown_terms.hpp>
#include <shadelab/scene/tone_mapping.hpp>

#include <algorithm>

namespace shadelab::render {
namespace {

using trace::TabulatedBrdf;

/// Runs the user's reflection on the driver, for one material and many pairs of directions.
std::vector<sl::SlReflectance> evaluateCustomBrdf(DrawContext& context, const Material& material,
                                                  std::span<const TabulatedBrdf::DirectionPair> pairs) {
    const glm::ivec2 size{TabulatedBrdf::rowLength, std::ssize(pairs) / TabulatedBrdf::rowLength};
    const gl::Target target{{.size = size, .colors = {GL_RGBA32F, GL_RGBA32F}}};
    const gl::Texture directions =
        gl::makeFloatTexture(GL_TEXTURE_2D, GL_RGBA32F, {2 * size.x, size.y, 1}, &pairs[0].l, false);
    target.bind();
    const Variant variant{
        .pass = PassKind::BrdfTable, .reflection = Reflection::Custom, .custom = context.frame().variant.custom};
    context.use(variant, material).bindTexture("directions", directions.name());
    gl::drawFullscreenTriangle();
    const std::vector<glm::vec4> diffuse = target.readFloats(0);
    const std::vector<glm::vec4> specular = target.readFloats(1);
    std::vector<sl::SlReflectance> values(pairs.size());
    for (std::size_t i = 0; i < values.size(); ++i) values[i] = {diffuse[i], specular[i]};
    return values;
}

/// Materials for which the user's reflection gives the same values share a table. If many still differ, their tables
/// are made coarser, to stay within a budget of memory.
void addTables(const Frame& frame, GpuResources& resources, std::span<trace::SurfaceMaterial> materials) {
    DrawContext context{resources, frame};
    constexpr std::size_t budget = std::size_t{256} << 20U;
    const auto tableOf = [&](const Material& material, std::size_t level) {
        return TabulatedBrdf{[&](std::span<const TabulatedBrdf::DirectionPair> pairs) {
                                 return evaluateCustomBrdf(context, material, pairs);
                             },
                             level};
    };
    std::map<std::size_t, std::vector<trace::SurfaceMaterial*>> alike;
    for (trace::SurfaceMaterial& material : materials)
        alike[tableOf(material.parameters, TabulatedBrdf::levels - 1).hash()].push_back(&material);
    std::size_t level = 0;
    while (level + 1 < TabulatedBrdf::levels && alike.size() * TabulatedBrdf::byteSize(level) > budget) ++level;
    for (const auto& [hash, sharing] : alike) {
        const auto table = std::make_shared<const TabulatedBrdf>(tableOf(sharing.front()->parameters, level));
        for (trace::SurfaceMaterial* material : sharing) material->table = table;
    }
}

bool readsAlpha(const Variant& variant) {
    return variant.cutout || variant.vertexAlpha || variant.coverage != CoverageSource::None;
}

void addMeshes(const Frame& frame, trace::Input& input) {
    std::map<const Material*, std::size_t> known;
    const auto indexOf = [&](const Material* material, const std::string& name) {
        const auto [entry, isNew] = known.try_emplace(material, input.materials.size());
        if (isNew)
            input.materials.push_back(
                {.name = name, .parameters = *material, .model = &reflectionModel(frame.variant.reflection)});
        return entry->second;
    };
    // The frame sorts transparent batches by distance. Undoing that lets the tracer keep its BVH when the camera moves.
    std::vector<const Batch*> batches;
    for (const Batch& batch : frame.batches) {
        if (batch.hasPolygons() && batch.range.count > 0) batches.push_back(&batch);
    }
    std::ranges::sort(batches, {}, &Batch::number);
    for (const Batch* batch : batches) {
        const Variant variant = frame.variantFor(*batch, *batch->material);
        const Variant backVariant =
            batch->backMaterial != nullptr ? frame.variantFor(*batch, *batch->backMaterial) : variant;
        trace::MeshInstances& mesh = input.meshes.emplace_back(trace::MeshInstances{.geometry = batch->triangles,
                                                                                    .firstTriangle = batch->range.first,
                                                                                    .triangleCount = batch->range.count,
                                                                                    .backToBack = batch->backToBack});
        const std::size_t front = indexOf(batch->material, batch->materialName);
        trace::MaterialBinding& binding = input.bindings.emplace_back(trace::MaterialBinding{
            .front = front,
            .back = batch->backMaterial != nullptr ? indexOf(batch->backMaterial, batch->material->back) : front,
            .usesOpacity = readsAlpha(variant) || readsAlpha(backVariant) || batch->queue == RenderQueue::Blended ||
                           batch->material->opacity < 1,
            .frontAlpha = {.cutout = variant.cutout, .vertexAlpha = variant.vertexAlpha},
            .backAlpha = {.cutout = backVariant.cutout, .vertexAlpha = backVariant.vertexAlpha},
            .encodesVertexColors = variant.encodesColors,
            .ground = batch->queue == RenderQueue::Ground});
        if (batch->queue == RenderQueue::Ground) input.materials[front].parameters.oneSided = true;
        for (const Instance& instance : batch->instances) {
            mesh.transforms.push_back(instance.worldFromMesh);
            binding.objects.push_back(instance.object);
        }
    }
}

/// The traced shadow on a shadow catcher, as `asShadowCatcher` takes it.
glm::dvec4 caughtShadowOf(const trace::Tracer::PixelProbe& traced) {
    glm::dvec4 shadow{1, 1, 1, traced.coverage};
    const glm::dvec3 sky = traced.skyRadiance.value_or(glm::dvec3{0});
    for (int c = 0; c < 3; ++c) {
        if (sky[c] > 0) shadow[c] = traced.total[c] / sky[c];
    }
    return shadow;
}

} // namespace

trace::Input traceInput(const Frame& frame, GpuResources& resources) {
    const Scene& scene = frame.scene;
    const bool ambientAlone = scene.view.term == Term::Ambient;
    const bool showsAllSources = !scene.view.light && !ambientAlone;
    trace::Input input{.shading = scene.render.shading,
                       .resolution = frame.size,
                       .viewpoint = frame.viewpoint,
                       .bounds = frame.bounds,
                       .settings = scene.trace,
                       .sky = showsAllSources ? frame.sky : nullptr,
                       .environment = scene.environment,
                       .ambient = frame.block.ambient,
                       .whitePoint = std::exp2(-scene.render.exposure),
                       .srgb = scene.render.srgb,
                       .localViewer = scene.lightModel.localViewer,
                       .emissionEnabled = showsAllSources,
                       .term = scene.view.term};
    input.environment.visible = scene.environment.visible && !scene.render.transparent;
    input.catchesShadows = frame.catchesShadows && (ambientAlone || !isTermHidden(scene, Term::Diffuse));
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        input.lights.push_back(inWorld(scene, scene.lights[i], frame.viewpoint));
        input.lights.back().enabled = frame.lights[i].enabled && !ambientAlone;
    }
    addMeshes(frame, input);
    if (frame.variant.custom) addTables(frame, resources, input.materials);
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

void addTracedLight(Probe& probe, const Scene& scene, const trace::Tracer::PixelProbe& traced) {
    const RenderSettings& render = scene.render;
    const glm::dvec3 color =
        traced.coverage > 0
            ? composited(render, toneMapped(render, traced.total / traced.coverage), traced.coverage, render.background)
            : render.background;
    if (!probe.isOnSurface()) {
        if (traced.skyRadiance)
            probe = {.color = color, .environmentDiffuse = *traced.skyRadiance, .subject = Probe::Subject::Sky};
        return;
    }
    if (!probe.hit && groundIsShadowCatcher(scene)) {
        probe = asShadowCatcher(probe, render, traced.skyRadiance, caughtShadowOf(traced));
        for (std::size_t i = 0; i < probe.lights.size(); ++i) probe.lights[i].visibility = traced.lightVisibility.at(i);
        return;
    }
    // The terms are the surface's own, so the sky that shows through the fading ground is subtracted.
    const auto surfacePart = [&](const glm::dvec3& light) {
        return probe.hit ? light
                         : (light - (1 - probe.opacity) * traced.skyRadiance.value_or(glm::dvec3{0})) / probe.opacity;
    };
    const auto material = scene.materials.find(probe.material);
    const bool hasSubsurface = material != scene.materials.end() && material->second.subsurface != glm::dvec3{0};
    glm::dvec3 explained = probe.emission + probe.ambient;
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        LightTerms& light = probe.lights[i];
        light.visibility = traced.lightVisibility.at(i);
        light.diffuse *= hasSubsurface ? 0 : light.visibility;
        light.specular *= light.visibility;
        explained += light.diffuse + light.specular;
    }
    probe.occlusion = 1;
    probe.environmentDiffuse = hasSubsurface ? glm::dvec3{0} : glm::max(surfacePart(traced.direct) - explained, 0.0);
    probe.indirect = surfacePart(traced.total) - explained - probe.environmentDiffuse;
    probe.color = probe.sources.at(0).color = color;
}

} // namespace shadelab::render
