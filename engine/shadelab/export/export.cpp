#include <shadelab/core/fail.hpp>
#include <shadelab/export/export.hpp>
#include <shadelab/export/gltf/gltf_writer.hpp>
#include <shadelab/export/json_writer.hpp>
#include <shadelab/export/look/look_writer.hpp>
#include <shadelab/export/pack/pack_writer.hpp>
#include <shadelab/export/ply_writer.hpp>
#include <shadelab/export/wavefront/library_writer.hpp>
#include <shadelab/export/wavefront/obj_writer.hpp>
#include <shadelab/io/outputs.hpp>

#include <algorithm>
#include <array>

namespace shadelab {
namespace {

constexpr std::array exportTable{
    ExportFormat{".frag", "The look as GLSL",
                 "A vertex and a fragment shader with this scene's shading, and C++ that sets their uniforms.",
                 encodeLook},
    ExportFormat{".glb", "Scene as binary glTF", "The scene as it is drawn, with its textures, lights and camera.",
                 encodeGlb},
    ExportFormat{".gltf", "Scene as glTF text", "The same scene as one JSON file, with its data embedded.", encodeGltf},
    ExportFormat{".obj", "Triangles as OBJ", "The triangles as they are drawn, with an MTL file and the textures.",
                 encodeObj},
    ExportFormat{".mtl", "Materials as MTL", "The materials alone, with their maps named.", encodeMtl},
    ExportFormat{".ply", "Triangles as PLY", "The triangles in world space, with their normals and colours.",
                 encodePly},
    ExportFormat{".json", "Numbers as JSON", "The materials, the lights in world space, and the camera's matrices.",
                 encodeJson},
    ExportFormat{".zip", "Packed scene as ZIP", "The scene with every file that it needs, to open on another machine.",
                 encodePackedScene},
};

/// Exporting over the scene's only model is the user's choice, if that is an OBJ.
bool replacesOwnObj(const Scene& scene, const Path& path) {
    return extensionOf(path) == ".obj" && scene.objects.size() == 1 && isSameFile(path, scene.objects[0].file);
}

} // namespace

std::span<const ExportFormat> exportFormats() {
    return exportTable;
}

std::string exportExtensions() {
    std::string list = ".toml";
    for (const ExportFormat& format : exportTable) list += fmt::format(", {}", format.extension);
    return list;
}

const ExportFormat& exportFormatOf(const Path& path) {
    const auto* found = std::ranges::find(exportTable, extensionOf(path), &ExportFormat::extension);
    if (found == exportTable.end())
        fail("{}: export writes {}; an FBX model is written with --write-back", path.string(), exportExtensions());
    return *found;
}

ExportedFiles encodeScene(const Scene& scene, const Path& path, const ExportOptions& options) {
    const ExportFormat& format = exportFormatOf(path);
    requireWritablePath(path);
    const bool mayReplaceModel = replacesOwnObj(scene, path) || isOwnLibrary(scene, path);
    const auto refuseIfInput = [&](const Path& file) {
        const bool isModelFile = extensionOf(file) == ".obj" || extensionOf(file) == ".mtl";
        if (!(mayReplaceModel && isModelFile) && isSceneInput(file, scene))
            fail("{}: this would replace {}, which the scene is made from; choose another name", path.string(),
                 file.string());
    };
    refuseIfInput(path); // before the work is done
    ExportedFiles exported = format.encode(scene, path, options);
    for (const auto& [file, bytes] : exported.files) refuseIfInput(file);
    return exported;
}

std::vector<std::string> exportScene(const Scene& scene, const Path& path, const ExportOptions& options) {
    ExportedFiles exported = encodeScene(scene, path, options);
    writeFiles(exported.files);
    return std::move(exported.warnings);
}

} // namespace shadelab
