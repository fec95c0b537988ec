#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/gltf/attachments.hpp>
#include <shadelab/export/gltf/gltf_writer.hpp>
#include <shadelab/export/gltf/mesh_writer.hpp>
#include <shadelab/export/gltf/transform.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/ranges.h>

namespace shadelab {
namespace gltf_export {
namespace {

/// The keys that change the look, are not at their defaults, and have no place in glTF.
std::vector<std::string> lostSettingsOf(const Scene& scene) {
    std::vector<std::string> keys;
    const auto compare = [&](const auto& table, std::string_view tableName, std::initializer_list<const char*> names) {
        for (const char* name : names) {
            if (valueOf(table, name) != valueOf(std::remove_cvref_t<decltype(table)>{}, name))
                keys.push_back(fmt::format("{}.{}", tableName, name));
        }
    };
    const RenderSettings& render = scene.render;
    if (render.shading == Shading::Program || !shadingMethod(render.shading).isLitPerPixel())
        keys.emplace_back("render.shading");
    // The highlights of Phong and Blinn-Phong become a roughness. The other models have no counterpart.
    if (render.reflection != Reflection::Ggx && render.reflection != Reflection::Phong)
        compare(render, "render", {"reflection"});
    compare(
        render, "render",
        {"shadows", "ground", "occlusion", "exposure", "tone_map", "interpolation", "renormalize", "normal_matrix"});
    compare(scene.lightModel, "light_model", {"ambient", "local_viewer", "two_sided"});
    compare(scene.environment, "environment", {"map"});
    return keys;
}

void noteSceneLosses(const Scene& scene, Omissions& omissions) {
    omissions.addRigs(scene);
    if (const std::vector<std::string> keys = lostSettingsOf(scene); !keys.empty())
        omissions.add(fmt::format("{}, which glTF has no place for", fmt::join(keys, ", ")));
    for (const Object& object : scene.objects) {
        if (object.visible && object.material.empty() && !object.model->variants.empty())
            omissions.add(fmt::format("the material variants of {} that are not drawn", excerpt(objectName(object))));
    }
    for (const Light& light : scene.lights) {
        if (light.enabled && glm::max(light.diffuse, 0.0) != light.diffuse)
            omissions.add("the negative colour of a light, except in its extras");
    }
}

Document documentOf(const Scene& scene, Omissions& omissions) {
    noteSceneLosses(scene, omissions);
    Document document;
    MeshWriter meshes{scene, document, omissions};
    Json roots;
    for (const Object& object : scene.objects) {
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) {
            const glm::dmat4 worldFromPart = worldFromMesh(worldFromModel(object), part);
            Bounds bounds;
            bounds.add(part.geometry->bounds(), worldFromPart);
            Json node{{"name", part.name.empty() ? objectName(object) : part.name},
                      {"mesh", meshes.meshOf(object, part)}};
            roots.push_back(addPlacedNode(document, std::move(node), worldFromPart, bounds.radius()));
        }
    }

    const Bounds bounds = sceneBounds(scene);
    const Viewpoint view = viewpointOf(scene, bounds, aspectOf(scene.render.resolution));
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        if (!scene.lights[i].enabled) continue;
        const std::string name = scene.lights[i].name.empty() ? fmt::format("light {}", i) : scene.lights[i].name;
        roots.push_back(addLightNode(document, name, inWorld(scene, scene.lights[i], view), bounds));
    }
    roots.push_back(addCameraNode(document, scene, view));
    const std::size_t sceneIndex = document.add("scenes", {{"nodes", std::move(roots)}});
    document.root()["scene"] = sceneIndex;
    return document;
}

ExportedFiles encode(const Scene& scene, const Path& path, bool binary) {
    Omissions omissions;
    ExportedFiles exported;
    exported.files.emplace_back(path, at(path.string(), [&] {
                                    Document document = documentOf(scene, omissions);
                                    return binary ? std::move(document).binaryFile() : std::move(document).textFile();
                                }));
    exported.warnings = omissions.warnings(path);
    if (sceneBounds(scene).empty())
        exported.warnings.push_back(path.string() +
                                    ": holds only lights and a camera, because the scene shows no faces");
    return exported;
}

} // namespace
} // namespace gltf_export

ExportedFiles encodeGlb(const Scene& scene, const Path& path, const ExportOptions& /*options*/) {
    return gltf_export::encode(scene, path, true);
}

ExportedFiles encodeGltf(const Scene& scene, const Path& path, const ExportOptions& /*options*/) {
    return gltf_export::encode(scene, path, false);
}

} // namespace shadelab
