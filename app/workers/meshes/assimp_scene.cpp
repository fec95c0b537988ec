#include "meshes/assimp.hpp"

#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/collada.hpp>

#include <assimp/DefaultIOSystem.h>
#include <assimp/Importer.hpp>
#include <assimp/MemoryIOWrapper.h>
#include <assimp/config.h>
#include <assimp/postprocess.h>
#include <assimp/scene.h>

#include <algorithm>
#include <deque>

namespace shadelab {
namespace {

/// Lets Assimp open only regular files, and searches for them as the engine does for any file that a model names.
class RegularFiles : public Assimp::IOSystem {
public:
    RegularFiles(Path model, Allowance allow) : model_{std::move(model)}, allow_{std::move(allow)} {}

    bool Exists(const char* name) const override { return find(name).has_value(); }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        const auto path = find(name);
        if (!path || std::filesystem::file_size(*path) > limits::fileBytes) return nullptr;
        if (std::ranges::count(opened, path->string()) == 0) {
            opened.push_back(path->string());
            allow_(std::filesystem::file_size(*path));
        }
        if (extensionOf(*path) != ".dae") return disk_.Open(path->string().c_str(), "rb");
        const std::string& text = texts_.emplace_back(withBindShapes(readText(*path))); // Assimp reads only UTF-8
        return new Assimp::MemoryIOStream{reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
    }

    void Close(Assimp::IOStream* stream) override { disk_.Close(stream); }
    [[nodiscard]] char getOsSeparator() const override { return disk_.getOsSeparator(); }
    bool ComparePaths(const char* a, const char* b) const override { return disk_.ComparePaths(a, b); }

    std::vector<std::string> opened;

private:
    [[nodiscard]] std::optional<Path> find(const char* bytes) const {
        // Assimp passes on the bytes of a name in the model. On Windows, only UTF-8 makes a path.
        const std::string name = decodeText(bytes);
        if (name == decodeText(model_.string())) return model_;
        return isFile(name) ? Path{name} : findFile(model_.parent_path(), name);
    }

    Assimp::DefaultIOSystem disk_;
    Path model_;
    Allowance allow_;
    std::deque<std::string> texts_;
};

/// Assimp has a vertex for each distinct corner. Points and lines are skipped, and counted in `pointsAndLines`.
Mesh convertMesh(const aiMesh& source, unsigned uvSet, std::size_t& pointsAndLines) {
    if (!source.HasTextureCoords(uvSet)) uvSet = 0;
    Mesh mesh;
    for (const aiFace& face : std::span{source.mFaces, source.mNumFaces}) {
        if (face.mNumIndices < 3) {
            ++pointsAndLines;
            continue;
        }
        mesh.positions.indices.insert(mesh.positions.indices.end(), face.mIndices, face.mIndices + face.mNumIndices);
        mesh.faceStarts.push_back(static_cast<Index>(mesh.positions.indices.size()));
    }
    std::vector<glm::dvec3> positions;
    for (unsigned i = 0; i < source.mNumVertices; ++i) {
        positions.emplace_back(source.mVertices[i].x, source.mVertices[i].y, source.mVertices[i].z);
        if (source.HasNormals())
            mesh.normals.values.emplace_back(source.mNormals[i].x, source.mNormals[i].y, source.mNormals[i].z);
        if (source.HasTextureCoords(uvSet))
            mesh.uvs.values.emplace_back(source.mTextureCoords[uvSet][i].x, source.mTextureCoords[uvSet][i].y);
        if (source.HasVertexColors(0))
            mesh.colors.values.emplace_back(source.mColors[0][i].r, source.mColors[0][i].g, source.mColors[0][i].b);
    }
    if (std::ranges::any_of(mesh.positions.indices, [&](Index index) { return index >= positions.size(); })) {
        fail("a face uses a vertex past the {} that its mesh has", positions.size());
    }
    setPositions(mesh, positions);
    return mesh;
}

} // namespace

void sendScene(const Path& file, MessageWriter& out, const Allowance& allow) {
    Assimp::Importer importer;
    auto* files = new RegularFiles{file, allow};
    importer.SetIOHandler(files); // the importer takes ownership
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFile(file.string(), aiProcess_GenUVCoords | aiProcess_TransformUVCoords);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        const std::string message = importer.GetErrorString();
        if (message.find(std::bad_alloc{}.what()) != std::string::npos) throw std::bad_alloc{}; // Assimp caught it
        fail("{}",
             message.starts_with("No suitable reader")
                 ? "this is not a model in a format that can be read, such as OBJ, FBX, glTF, PLY, STL, Collada or 3DS"
                 : message);
    }
    out(files->opened, std::size_t{scene->mNumMaterials});
    for (const aiMaterial* material : std::span{scene->mMaterials, scene->mNumMaterials})
        sendMaterial(*scene, *material, out);

    const AssimpNodes nodes{*scene};
    std::size_t pointsAndLines = 0;
    out(std::size_t{scene->mNumMeshes});
    for (const aiMesh* source : std::span{scene->mMeshes, scene->mNumMeshes}) {
        if (source->mMaterialIndex >= scene->mNumMaterials)
            fail("a mesh uses material {}, but the file has {}", source->mMaterialIndex, scene->mNumMaterials);
        const Mesh mesh = convertMesh(*source, uvSetOf(*scene->mMaterials[source->mMaterialIndex]), pointsAndLines);
        transferMesh(out, mesh);
        out(Index{source->mMaterialIndex});
        sendDeformers(*source, nodes, out);
    }
    out(pointsAndLines, nodes.nodes);
    for (const aiNode* node : nodes.sources)
        out(std::string{node->mName.C_Str()}, std::vector<Index>{node->mMeshes, node->mMeshes + node->mNumMeshes});
    sendClips(*scene, nodes, out);
}

} // namespace shadelab
