#include <shadelab/core/fail.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/program/light_slots.hpp>
#include <shadelab/render/frame.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/back_to_back.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/material_on_mesh.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/shadow_catcher.hpp>
#include <shadelab/scene/shown_terms.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <tuple>

namespace shadelab::render {
namespace {

/// 1 for a term that is shown, and 0 while another term or a single light is shown alone.
float termScale(const Scene& scene, Term term) {
    return scene.view.light || isTermHidden(scene, term) ? 0.0F : 1.0F;
}

RenderQueue queueOf(const Material& material, const Mesh& mesh) {
    if (material.transmission > 0 && mesh.primitive == Primitive::Polygons) return RenderQueue::Glass;
    return isBlended(material, mesh) ? RenderQueue::Blended : RenderQueue::Opaque;
}

RenderQueue queueOf(const Material& front, const Material* back, const Mesh& mesh) {
    const RenderQueue queue = queueOf(front, mesh);
    return queue == RenderQueue::Opaque && back != nullptr && queueOf(*back, mesh) != RenderQueue::Opaque
               ? RenderQueue::Blended
               : queue;
}

CoverageSource coverageSourceOf(const TextureMaps& maps) {
    if (coverageOf(maps) == Coverage::Opaque) return CoverageSource::None;
    if (!maps.opacity.texture) return maps.diffuse.texture ? CoverageSource::DiffuseAlpha : CoverageSource::None;
    return maps.opacity.texture->alpha != Coverage::Opaque ? CoverageSource::OpacityAlpha : CoverageSource::OpacityGrey;
}

/// Nothing unless the material has a normal map that is drawn on this mesh.
std::optional<TangentOptions> tangentsFor(const Material* material, const Mesh& mesh, Shading shading) {
    if (material == nullptr || !shadingMethod(shading).isLitPerPixel() || material->unlit || mesh.uvs.empty())
        return std::nullopt;
    const TextureMap& map = material->maps.normal;
    if (!map.texture || isHeightMap(map)) return std::nullopt;
    return tangentOptionsOf(map);
}

/// The ground's opacity map, which is white in the middle and fades to black at the rim.
std::shared_ptr<const Texture> fadingDisc() {
    constexpr int side = 128;
    constexpr double fadeStart = 0.2;
    constexpr double fadeEnd = 0.98; // just inside the edge, so that filtering leaves no trace of the square
    Image image{side, side};
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const double radius = glm::length((glm::dvec2{x, y} + 0.5) * (2.0 / side) - 1.0);
            std::fill_n(image.pixel(x, y), 3,
                        static_cast<std::uint8_t>(255 * (1 - glm::smoothstep(fadeStart, fadeEnd, radius))));
            image.pixel(x, y)[3] = 255;
        }
    }
    return std::make_shared<const Texture>("ground", std::move(image));
}

} // namespace

LightKind kindOf(const Light& light) {
    if (!light.enabled) return LightKind::Off;
    if (light.type == LightType::Spot) return light.innerCutoff ? LightKind::SoftSpot : LightKind::Spot;
    return light.type == LightType::Point ? LightKind::Point : LightKind::Directional;
}

Variant variantOf(const Scene& scene) {
    const RenderSettings& render = scene.render;
    Variant variant{.shading = shadingMethod(render.shading).vertexShader.empty() ? Shading::Phong : render.shading,
                    .reflection = render.reflection,
                    .lastVertex =
                        shadingMethod(render.shading).isLitPerPolygon() && render.flat == FlatSource::LastVertex,
                    .screenInterpolation = render.interpolation == Interpolation::Screen,
                    .renormalize = render.renormalize,
                    .localViewer = scene.lightModel.localViewer && scene.camera.projection == Projection::Perspective,
                    .srgb = render.srgb,
                    .toneMap = render.toneMap};
    if (variant.shading == render.shading) variant.shownVariable = scene.view.variable;
    if (render.reflection == Reflection::Custom) {
        const auto found = scene.reflections.find(render.reflectionFile);
        if (found == scene.reflections.end())
            fail("the reflection '{}' is not loaded; call resolveScene first", render.reflectionFile.string());
        variant.custom = found->second;
    }
    return variant;
}

Frame::Frame(const Scene& source, const glm::ivec2& pixels, Output output)
    : scene{source}, size{pixels}, bounds{sceneBounds(scene)}, viewpoint{viewpointOf(scene, bounds, aspectOf(size))},
      variant{variantOf(scene)} {
    const bool hasLitGround = scene.render.ground && !groundIsShadowCatcher(scene);
    const double diameterInRadii = hasLitGround ? 4 : 2; // the ground reaches well past the objects
    block = {.clipFromEye = viewpoint.clipFromEye,
             .ambient = termScale(scene, Term::Ambient) * glm::vec3{scene.lightModel.ambient},
             .emission = termScale(scene, Term::Emission),
             .background = scene.render.background,
             .sceneSize = static_cast<float>(diameterInRadii * bounds.radius()),
             .exposure = static_cast<float>(std::exp2(scene.render.exposure))};
    variant.ssao = scene.render.occlusion && !bounds.empty() && shadingMethod(variant.shading).isLit();
    addLights();
    if (drawsProgram(scene.render)) addProgram();
    addShadowViews();
    addEnvironment();
    gatherBatches();
    if (hasLitGround && !bounds.empty()) addGround();
    catchesShadows = groundIsShadowCatcher(scene) && !bounds.empty() && shadingMethod(variant.shading).isLit();
    chooseDynamicRange(output);
    sortBatches();
}

void Frame::sortBatches() {
    for (std::size_t i = 0; i < batches.size(); ++i) batches[i].number = i;
    // Eye-space z is negative in front of the camera, so the farthest transparent batch comes first.
    const auto sortKey = [&](const Batch& batch) {
        if (!batch.isTransparent()) return std::pair{batch.queue, 0.0};
        const glm::dvec4 center = batch.instances[0].worldFromMesh * glm::dvec4{batch.geometry->bounds().center(), 1};
        return std::pair{RenderQueue::Glass, (viewpoint.eyeFromWorld * center).z};
    };
    std::ranges::stable_sort(batches, {}, sortKey);
}

void Frame::addLights() {
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        Light light = inWorld(scene, scene.lights[i], viewpoint);
        if (!shadingMethod(scene.render.shading).isLit() || scene.view.light.value_or(i) != static_cast<int>(i))
            light.enabled = false;
        if (isTermHidden(scene, Term::Ambient)) light.ambient = glm::dvec3{0};
        if (isTermHidden(scene, Term::Diffuse)) light.diffuse = glm::dvec3{0};
        if (isTermHidden(scene, Term::Specular)) light.specular = glm::dvec3{0};
        variant.lights.at(i) = kindOf(light);
        variant.smoothRanges.at(i) = light.smoothRange;
        lights.push_back(light);
    }
}

void Frame::addProgram() {
    const std::shared_ptr<const ShaderProgram>& source = program::programOf(scene);
    program::Bindings bindings = program::bindInputs(*source, scene);
    program::SourceContext sources = program::sourceContextOf(*source, bindings, scene, lights, viewpoint, bounds);
    sources.resolution = size;
    program = Program{source, std::move(bindings), std::move(sources)};
}

void Frame::addShadowViews() {
    shadowViews.resize(lights.size());
    if (!scene.render.shadows || bounds.empty()) return;
    for (std::size_t i = 0; i < lights.size(); ++i) {
        if (!lights[i].enabled) continue;
        shadowViews[i] = shadowViewsOf(lights[i], bounds);
        variant.shadows.at(i) = shadowViews[i].size() == 1 ? ShadowKind::Single : ShadowKind::Cube;
    }
}

void Frame::addEnvironment() {
    sky = skyOf(scene);
    variant.environment = sky != nullptr;
    environment = {.mapFromEye =
                       glm::dmat4{skyFromWorld(scene.environment) * glm::transpose(glm::dmat3{viewpoint.eyeFromWorld})},
                   .intensity = scene.environment.intensity,
                   .diffuse = termScale(scene, Term::Diffuse),
                   .specular = termScale(scene, Term::Specular),
                   .visible = sky && scene.environment.visible && !scene.render.transparent ? 1.0F : 0.0F};
}

// Blending must happen before a tone map, which needs an HDR target. With nothing to blend, the forward shaders can
// tone map each pixel themselves and get the same picture.
void Frame::chooseDynamicRange(Output output) {
    constexpr float maxHalfFloat = 65504;
    constexpr float unlimited = 1e30F;
    const bool hasToneMap = scene.render.toneMap != ToneMap::Clamp;
    const bool blends =
        std::ranges::any_of(batches, [](const Batch& batch) { return batch.queue != RenderQueue::Opaque; });
    const bool drawsRawColors = program || !variant.shownVariable.empty(); // which no later pass may tone map
    variant.hdr = output == Output::Radiance || (hasToneMap && blends && !drawsRawColors);
    if (output == Output::Radiance) {
        block.maxRadiance = unlimited;
    } else if (hasToneMap) {
        block.maxRadiance = maxHalfFloat;
    } else {
        block.maxRadiance = 1 / block.exposure;
    }
}

const Material* Frame::materialNamed(const std::string& name) {
    const auto [entry, isNew] = namedMaterials_.try_emplace(name);
    if (!isNew) return entry->second;
    // A program that reads the metalness is a PBR shader, and expects the material's own roughness and PBR maps.
    const bool isPbrProgram =
        program && (program->bindings.feeds("material.metallic") || program->bindings.feeds("material.metallic_map"));
    const Material& material = scene.materials.at(name);
    return entry->second = &ownMaterials_.emplace_back(isPbrProgram ? drawnMaterial(scene, material, true)
                                                                    : drawnMaterial(scene, material));
}

std::vector<Batch> Frame::batchesOf(const Object& object, const Part& part, const Material* replacement) {
    const Mesh& mesh = part.geometry->mesh();
    std::shared_ptr<const TriangleMesh> triangles = part.geometry->triangles(object.normals);
    std::vector<Batch> made;
    for (const SlotRange& range : triangles->ranges) {
        const std::string& name = materialName(object, part, range.slot);
        const Material* front = replacement != nullptr ? replacement : materialNamed(name);
        const Material* back = scene.lightModel.twoSided && !front->back.empty() ? materialNamed(front->back) : nullptr;
        made.push_back({.geometry = part.geometry,
                        .range = range,
                        .materialName = name,
                        .material = front,
                        .backMaterial = back,
                        .queue = queueOf(*front, back, mesh),
                        .backToBack = hasFacesBackToBack(*object.model)});
    }
    const bool programTakesTangents = program && !mesh.uvs.empty() && mesh.primitive == Primitive::Polygons &&
                                      (program->bindings.feeds("tangent") || program->bindings.feeds("bitangent"));
    for (Batch& batch : made) {
        auto tangents = tangentsFor(batch.material, mesh, variant.shading);
        if (!tangents) tangents = tangentsFor(batch.backMaterial, mesh, variant.shading);
        if (!tangents && programTakesTangents) tangents = TangentOptions{};
        if (tangents) triangles = batch.triangles = part.geometry->triangles(object.normals, tangents);
    }
    for (Batch& batch : made) {
        if (!batch.triangles) batch.triangles = triangles; // sharing them uploads the mesh only once
    }
    return made;
}

void Frame::gatherBatches() {
    const Material* groupMaterial = scene.view.groups ? &ownMaterials_.emplace_back(defaultMaterial().values) : nullptr;
    std::map<std::tuple<const TriangleMesh*, Index, const Material*, bool>, std::size_t> opaque;
    for (std::size_t number = 0; number < scene.objects.size(); ++number) {
        const Object& object = scene.objects[number];
        const glm::dmat4 placed = worldFromModel(object);
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) {
            const Instance instance{worldFromMesh(placed, part), number};
            const bool mirrored = flipsHandedness(instance.worldFromMesh);
            for (Batch& batch : batchesOf(object, part, groupMaterial)) {
                batch.mirrored = mirrored;
                // Only opaque batches are instanced, because transparent ones are sorted one by one.
                std::size_t index = batches.size();
                if (batch.queue == RenderQueue::Opaque) {
                    const std::tuple key{batch.triangles.get(), batch.range.slot, batch.material, mirrored};
                    index = opaque.try_emplace(key, index).first->second;
                }
                if (index == batches.size()) batches.push_back(std::move(batch));
                batches[index].instances.push_back(instance);
            }
        }
    }
}

void Frame::addGround() {
    static const auto plane = shapeModel(Shape::Plane, 1)->parts[0].geometry;
    static const auto disc = fadingDisc();
    const glm::dvec3 albedo{0.45}; // a mid grey shows shadows well, and does not clip under the default lights
    const Material& material =
        ownMaterials_.emplace_back(Material{.ka = albedo, .kd = albedo, .maps = {.opacity = {disc}}});
    const auto triangles = plane->triangles({});
    const Instance instance{glm::scale(worldFromGround(bounds), glm::dvec3{2})};
    batches.push_back({.geometry = plane,
                       .triangles = triangles,
                       .range = triangles->ranges[0],
                       .material = &material,
                       .queue = RenderQueue::Ground,
                       .instances = {instance}});
}

Variant Frame::variantFor(const Batch& batch, const Material& material) const {
    Variant full = variant;
    // The ground is always lit per pixel, because its four vertices could not show a shadow.
    if (batch.queue == RenderQueue::Ground && shadingMethod(full.shading).isLit()) {
        full.shading = Shading::Phong;
        full.lastVertex = full.screenInterpolation = false;
    }
    const Mesh& mesh = batch.geometry->mesh();
    if (!batch.hasPolygons() && shadingMethod(full.shading).isLitPerPolygon()) full.shading = Shading::Gouraud;
    if (material.unlit || (!batch.hasPolygons() && mesh.normals.empty())) {
        full.shading = Shading::Unlit;
        full.lights = {};
    }
    if (full.shading != variant.shading || batch.queue == RenderQueue::Ground) full.shownVariable.clear();
    full.ssao = variant.ssao && batch.queue <= RenderQueue::Ground && batch.hasPolygons();
    full.instanced = batch.instances.size() > 1;
    full.glass = batch.queue == RenderQueue::Glass && material.transmission > 0;
    if (!mesh.colors.empty() || (scene.view.groups && batch.queue != RenderQueue::Ground && batch.hasPolygons()))
        full.vertexColor = material.vertexColor;
    full.encodesColors = mesh.linearColors && !full.srgb && !scene.view.groups;
    const TextureMaps& maps = material.maps;
    full.vertexAlpha = hasVertexAlpha(material, mesh);
    full.cutout = maps.alpha == TextureMaps::Alpha::Mask;
    full.tintedSpecular = material.dielectricSpecular.has_value();
    if (mesh.uvs.empty()) return full;

    full.secondUvs = !mesh.secondUvs.empty();
    full.diffuseMap = maps.diffuse.texture != nullptr;
    full.specularMap = maps.specular.texture && !full.tintedSpecular;
    full.specularTintMap = maps.specular.texture && full.tintedSpecular;
    full.emissiveMap = maps.emissive.texture != nullptr;
    full.roughnessMap = maps.roughness.texture != nullptr;
    full.metallicMap = maps.metallic.texture != nullptr;
    full.occlusionMap = maps.occlusion.texture != nullptr;
    if (maps.normal.texture && shadingMethod(full.shading).isLitPerPixel())
        full.bump = isHeightMap(maps.normal) ? BumpKind::Heights : BumpKind::Normals;
    full.coverage = coverageSourceOf(maps);
    full.cutout = coverageOf(maps) == Coverage::Cutout && batch.queue != RenderQueue::Ground;
    return full;
}

} // namespace shadelab::render
