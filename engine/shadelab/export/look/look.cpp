#include <shadelab/export/look/look.hpp>
#include <shadelab/render/draw_call.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <array>
#include <map>

namespace shadelab::look {
namespace {

using render::LightKind;

/// The scene without what exported shaders leave out, some of which a `Frame` would take long to prepare.
Scene plainScene(Scene scene) {
    scene.environment = {};
    scene.render.shadows = scene.render.ground = scene.render.occlusion = false;
    scene.view.groups = false;
    scene.view.variable.clear();
    return scene;
}

Surface surfaceOf(const render::DrawCall& call) {
    const render::Batch& batch = *call.batch;
    const bool isBack = call.material != batch.material;
    Surface surface{.name = isBack ? batch.material->back : batch.materialName,
                    .material = *call.material,
                    .variant = call.variant,
                    .blended = batch.queue == render::RenderQueue::Blended,
                    .culled = !batch.drawsBackFaces(),
                    .meshHasAlphas = !batch.geometry->mesh().alphas.empty()};
    if (!isBack && batch.backMaterial != nullptr && batch.backMaterial != batch.material)
        surface.back = batch.material->back;
    surface.blended |= batch.queue == render::RenderQueue::Glass && call.material->opacity < 1;
    surface.variant.instanced = surface.variant.twoSided = false;
    if (batch.geometry->mesh().uvs.empty()) {
        for (const auto role : mapRoles) surface.material.maps.*role = {};
    }
    return surface;
}

void addSurfaces(const render::Frame& frame, Look& look) {
    std::map<std::string, std::vector<Surface>> named;
    for (const render::Batch& batch : frame.batches) {
        look.hasMirroredMesh |= batch.mirrored;
        look.hasPoints |= batch.geometry->mesh().primitive == Primitive::Points;
        for (const render::DrawCall& call : drawCallsOf(frame, batch)) {
            look.hasUnshadedLines |= !call.material->unlit && call.variant.shading != frame.variant.shading;
            Surface surface = surfaceOf(call);
            std::vector<Surface>& known = named[surface.name];
            const auto isSame = [&](const Surface& other) {
                return other.variant == surface.variant && other.blended == surface.blended &&
                       other.meshHasAlphas == surface.meshHasAlphas && other.back == surface.back;
            };
            if (std::ranges::none_of(known, isSame)) known.push_back(std::move(surface));
        }
    }
    for (const auto& [name, surfaces] : named)
        look.surfaces.insert(look.surfaces.end(), surfaces.begin(), surfaces.end());
}

// `--mode` gives the scene's spots to a program's slots in order, whatever their edges are like. So a spot starts a new
// array if the one before it is of the other kind.
void addLights(const render::Frame& frame, Look& look) {
    constexpr std::array names{"", "directionalLights", "pointLights", "spotLights", "softSpotLights"};
    for (const LightType type : {LightType::Directional, LightType::Point, LightType::Spot}) {
        for (std::size_t i = 0; i < frame.lights.size(); ++i) {
            Light light = frame.lights[i];
            if (!light.enabled || light.type != type) continue;
            if (const Light& given = frame.scene.lights[i]; given.space == LightSpace::Camera) {
                light.position = given.position;
                light.direction = glm::normalize(given.direction);
                light.space = LightSpace::Camera;
            } else {
                light.space = LightSpace::World;
            }
            for (glm::dvec3* color : {&light.ambient, &light.diffuse, &light.specular}) *color *= light.intensity;

            const LightKind kind = render::kindOf(light);
            if (look.lightArrays.empty() || look.lightArrays.back().kind != kind) {
                const auto earlier = std::ranges::count(look.lightArrays, kind, &LightArray::kind);
                const std::string name = names.at(static_cast<std::size_t>(kind));
                look.lightArrays.push_back({kind, earlier == 0 ? name : fmt::format("{}{}", name, earlier + 1)});
            }
            look.lightArrays.back().lights.push_back(light);
        }
    }
}

} // namespace

bool Surface::isLit() const {
    return shadingMethod(variant.shading).isLit();
}

Look lookOf(const Scene& scene) {
    const Scene plain = plainScene(scene);
    const render::Frame frame{plain, plain.render.resolution};
    Look look{.variant = frame.variant,
              .ambient = frame.block.ambient,
              .showsEmission = frame.block.emission != 0,
              .eyeFromWorld = frame.viewpoint.eyeFromWorld,
              .clipFromEye = frame.viewpoint.clipFromEye};
    addSurfaces(frame, look);
    if (look.anySurface(&Surface::isLit)) addLights(frame, look);
    return look;
}

bool replaces(const Surface& surface, glm::dvec3 Material::* color) {
    switch (surface.variant.vertexColor) {
    case VertexColor::Ambient: return color == &Material::ka;
    case VertexColor::Diffuse: return color == &Material::kd;
    case VertexColor::AmbientAndDiffuse: return color == &Material::ka || color == &Material::kd;
    case VertexColor::Specular: return color == &Material::ks;
    case VertexColor::Emission: return color == &Material::ke;
    default: return false;
    }
}

} // namespace shadelab::look
