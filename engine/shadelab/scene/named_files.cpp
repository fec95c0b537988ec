#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/named_files.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab {
namespace {

/// Visits the files that the scene names outside its panes. `SceneType` is `Scene` or `const Scene`.
template <class SceneType, class Visit>
void visitOwnFiles(SceneType& scene, const Visit& visit) {
    if (!scene.render.reflectionFile.empty()) visit(FileKind::Reflection, scene.render.reflectionFile);
    if (!scene.render.vertexShader.empty()) visit(FileKind::Shader, scene.render.vertexShader);
    if (!scene.render.fragmentShader.empty()) visit(FileKind::Shader, scene.render.fragmentShader);
    if (isSkyFile(scene.environment.map)) visit(FileKind::Sky, scene.environment.map);
    for (auto& object : scene.objects) {
        if (!object.file.empty()) visit(FileKind::Model, object.file);
    }
    for (auto& [name, material] : scene.materials) {
        for (const auto role : mapRoles) {
            auto& file = (material.maps.*role).file;
            if (file && !file->empty()) visit(FileKind::Image, *file);
        }
    }
}

} // namespace

void visitFiles(Scene& scene, const std::function<void(FileKind, std::filesystem::path&)>& visit) {
    for (Pane& pane : scene.panes) visitFiles(pane, visit);
    visitOwnFiles(scene, visit);
}

std::vector<std::filesystem::path> namedFiles(const Scene& scene, FileKind kind) {
    std::vector<std::filesystem::path> files;
    const auto collect = [&](FileKind found, const std::filesystem::path& file) {
        if (found == kind) files.push_back(file);
    };
    for (Pane pane : scene.panes) visitFiles(pane, collect);
    visitOwnFiles(scene, collect);
    return files;
}

std::vector<ProgramFiles> namedPrograms(const Scene& scene) {
    std::vector<ProgramFiles> programs;
    const auto collect = [&](const RenderSettings& render) {
        const ProgramFiles files = programFilesOf(render);
        if (drawsProgram(render) && !files.vertex.empty() && !files.fragment.empty()) programs.push_back(files);
    };
    collect(scene.render);
    for (const Pane& pane : scene.panes) collect(paneRender(scene, pane));
    return programs;
}

} // namespace shadelab
