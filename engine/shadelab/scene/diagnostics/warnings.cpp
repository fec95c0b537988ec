#include <shadelab/core/text.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/file_setup.hpp>
#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

void warnOfClip(const Object& object, std::vector<std::string>& warnings) {
    const std::span<const Clip> clips = clipsOf(*object.model);
    const auto chosen = object.clip.empty() ? clips.begin() : std::ranges::find(clips, object.clip, &Clip::name);
    const auto warn = [&](std::string_view what) {
        warnings.push_back(fmt::format("{}: {}", objectName(object), what));
    };
    if (!object.time) {
        if (!object.clip.empty()) warn("a clip does nothing until the object has a time");
    } else if (clips.empty()) {
        warn("the time does nothing, since the model has no animation");
    } else if (chosen != clips.end() && chosen->tracks.empty()) {
        warn(fmt::format("the time does nothing, since clip '{}' moves no mesh", excerpt(chosen->name)));
    }
}

/// The materials of the faces that have no texture coordinates.
std::set<std::string> materialsWithoutUvs(const Scene& scene) {
    std::set<std::string> names;
    for (const Object& object : scene.objects) {
        if (!object.model || (object.material.empty() && object.materialNames.size() != object.model->materials.size()))
            continue;
        for (const Part& part : object.model->parts) {
            if (!part.geometry->mesh().uvs.empty()) continue;
            for (Index slot = 0; slot < part.materials.size(); ++slot) names.insert(materialName(object, part, slot));
        }
    }
    return names;
}

void warnOfMaps(const Scene& scene, std::vector<std::string>& warnings) {
    const std::set<std::string> withoutUvs = materialsWithoutUvs(scene);
    const auto namesFile = [](const TextureMap& map) { return map.file && !map.file->empty(); };
    for (const auto& entry : scene.materials) {
        const Material& material = entry.second;
        const auto warn = [&](std::string_view what) {
            warnings.push_back(fmt::format("material '{}': {}", excerpt(entry.first), what));
        };
        const auto isShown = [&](auto role) {
            const TextureMap& map = material.maps.*role;
            return map.file ? namesFile(map) : map.texture != nullptr;
        };
        if (withoutUvs.contains(entry.first) && std::ranges::any_of(mapRoles, isShown))
            warn("its maps are not drawn on a mesh that has no texture coordinates");
        if (namesFile(material.maps.specular) && reflectionModel(scene.render.reflection).metallicRoughness &&
            scene.panes.empty())
            warn("specular_map does nothing under ggx");
        else if (namesFile(material.maps.specular) && material.ks == glm::dvec3{0})
            warn("specular_map does nothing while ks is 0");
        if (namesFile(material.maps.emissive) && material.ke == glm::dvec3{0})
            warn("emissive_map does nothing while ke is 0");
        if (namesFile(material.maps.metallic) && material.metallic == 0)
            warn("metallic_map does nothing while metallic is 0");
    }
}

void warnOfEnvironmentAndOcclusion(const Scene& scene, std::vector<std::string>& warnings) {
    for (const auto& [file, sky] : scene.skies) {
        for (const std::string& repair : sky->repairs) warnings.push_back(fmt::format("{}: {}", file.string(), repair));
    }
    if (!scene.panes.empty()) return; // a pane's settings may make these keys take effect
    if (scene.environment.map == "none" && scene.environment != Environment{} && !isRayTraced(scene.render))
        warnings.emplace_back("the environment's keys do nothing while its map is none");
    if (scene.render.occlusionRadius && !scene.render.occlusion)
        warnings.emplace_back("occlusion_radius does nothing while occlusion is off");
}

void warnOfProgramKeys(const Scene& scene, std::vector<std::string>& warnings) {
    const RenderSettings& render = scene.render;
    if (drawsProgram(render) || !scene.panes.empty()) return;
    if (isRayTraced(render) && !scene.view.variable.empty())
        warnings.emplace_back("view.variable does nothing in a ray-traced picture, which no shader draws");
    if (!render.vertexShader.empty() || !render.fragmentShader.empty())
        warnings.emplace_back("vertex_shader and fragment_shader do nothing while the shading is not 'program'");
}

} // namespace

std::vector<std::string> modelNotes(const Scene& scene, std::vector<std::string> Model::* notes) {
    std::vector<std::string> all;
    std::set<const Model*> seen;
    const auto add = [&](const Model* model) {
        if (model != nullptr && seen.insert(model).second)
            all.insert(all.end(), (model->*notes).begin(), (model->*notes).end());
    };
    for (const Object& object : scene.objects) add(object.model.get());
    for (const auto& model : scene.paneModels) add(model.get());
    return all;
}

std::vector<std::string> warningsOf(const Scene& scene) {
    std::vector<std::string> warnings = modelNotes(scene, &Model::warnings);
    for (const Object& object : scene.objects) {
        if (object.model) warnOfClip(object, warnings);
        if (!object.variant.empty() && !object.material.empty())
            warnings.push_back(objectName(object) + ": its variant does nothing while it has a material of its own");
    }
    for (std::string& warning : fileLightWarnings(scene)) warnings.push_back(std::move(warning));
    warnOfMaps(scene, warnings);
    warnOfEnvironmentAndOcclusion(scene, warnings);
    warnOfProgramKeys(scene, warnings);
    return warnings;
}

} // namespace shadelab
