#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/assimp_material.hpp>
#include <shadelab/io/assimp/assimp_reader.hpp>
#include <shadelab/io/assimp/assimp_rig.hpp>
#include <shadelab/io/assimp/collada.hpp>
#include <shadelab/io/isolation.hpp>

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

/// Assimp waits for ever for the rest of a PLY header, and makes up the elements that the body lacks.
void refuseShortPly(std::string_view bytes) {
    const std::size_t headerSize = bytes.find("end_header");
    if (headerSize == std::string_view::npos) fail("the file is cut short: its header has no 'end_header'");
    bool ascii = false;
    double promised = 0;
    for (const std::string& line : split(decodeText(std::string{bytes.substr(0, headerSize)}), '\n')) {
        const std::vector<std::string> words = split(trim(line), ' ');
        ascii = ascii || line.starts_with("format ascii");
        if (line.starts_with("element ")) promised += parseNumber(words.back()).value_or(0);
    }
    // An element takes a line, or at least a byte.
    const std::string_view body = trim(bytes.substr(headerSize));
    const auto room =
        ascii ? std::max(std::ranges::count(body, '\n'), std::ranges::count(body, '\r')) : std::ssize(body);
    if (static_cast<double>(room) < promised) fail("the file is cut short: its header promises {} elements", promised);
}

/// Lets Assimp open only regular files, found as any file that a model names is found.
class RegularFiles : public Assimp::DefaultIOSystem {
public:
    RegularFiles(Path folder, Allowance allow) : folder_{std::move(folder)}, allow_{std::move(allow)} {}

    bool Exists(const char* name) const override { return find(name).has_value(); }

    Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
        const auto path = find(name);
        if (!path || std::filesystem::file_size(*path) > limits::fileBytes) return nullptr;
        if (std::ranges::count(opened, path->string()) == 0) {
            opened.push_back(path->string());
            allow_(std::filesystem::file_size(*path));
        }
        if (extensionOf(*path) != ".dae") return DefaultIOSystem::Open(path->c_str(), "rb");
        const std::string& text = texts_.emplace_back(withBindShapes(readText(*path))); // it takes only UTF-8
        return new Assimp::MemoryIOStream{reinterpret_cast<const std::uint8_t*>(text.data()), text.size()};
    }

    std::vector<std::string> opened;

private:
    [[nodiscard]] std::optional<Path> find(const char* name) const {
        return isFile(name) ? Path{name} : findFile(folder_, name);
    }

    Path folder_;
    Allowance allow_;
    std::deque<std::string> texts_;
};

/// Assimp has a vertex for each distinct corner. Points and lines are counted in `undrawn`.
Mesh convertMesh(const aiMesh& source, unsigned uvSet, std::size_t& undrawn) {
    if (!source.HasTextureCoords(uvSet)) uvSet = 0;
    Mesh mesh;
    for (const aiFace& face : std::span{source.mFaces, source.mNumFaces}) {
        if (face.mNumIndices < 3) {
            ++undrawn;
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

template <class Message, class AnyMesh>
void transferMesh(Message& message, AnyMesh& mesh) {
    message(mesh.origin, mesh.faceStarts, mesh.positions.indices, mesh.positions.values, mesh.normals.values,
            mesh.uvs.values, mesh.colors.values);
}

void sendScene(const Path& file, MessageWriter& out, const Allowance& allow) {
    Assimp::Importer importer;
    auto* files = new RegularFiles{file.parent_path(), allow};
    importer.SetIOHandler(files); // which takes it over
    importer.SetPropertyBool(AI_CONFIG_IMPORT_NO_SKELETON_MESHES, true);
    const aiScene* scene = importer.ReadFile(file.string(), aiProcess_GenUVCoords | aiProcess_TransformUVCoords);
    if (scene == nullptr || scene->mRootNode == nullptr) {
        const std::string why = importer.GetErrorString();
        fail("{}",
             why.starts_with("No suitable reader")
                 ? "this is not a model in a format that can be read, such as OBJ, FBX, glTF, PLY, STL, Collada or 3DS"
                 : why);
    }
    out(files->opened, std::size_t{scene->mNumMaterials});
    for (const aiMaterial* material : std::span{scene->mMaterials, scene->mNumMaterials})
        sendMaterial(*scene, *material, out);

    const AssimpNodes nodes{*scene};
    std::size_t undrawn = 0;
    out(std::size_t{scene->mNumMeshes});
    for (const aiMesh* source : std::span{scene->mMeshes, scene->mNumMeshes}) {
        if (source->mMaterialIndex >= scene->mNumMaterials)
            fail("a mesh uses material {}, but the file has {}", source->mMaterialIndex, scene->mNumMaterials);
        const Mesh mesh = convertMesh(*source, uvSetOf(*scene->mMaterials[source->mMaterialIndex]), undrawn);
        transferMesh(out, mesh);
        out(Index{source->mMaterialIndex});
        sendDeformers(*source, nodes, out);
    }
    out(undrawn, nodes.nodes);
    for (const aiNode* node : nodes.sources)
        out(std::string{node->mName.C_Str()}, std::vector<Index>{node->mMeshes, node->mMeshes + node->mNumMeshes});
    sendClips(*scene, nodes, out);
}

/// A mesh with no node yet, and the weights of its blend channels.
struct ReceivedMesh {
    RiggedPart rigged;
    std::vector<double> weights;
};

std::vector<ReceivedMesh> receiveMeshes(MessageReader& in, std::span<const ModelMaterial> materials,
                                        ModelBuilder& builder) {
    const std::string extension = extensionOf(builder.file);
    std::map<Index, Index> usedMaterials;
    std::vector<ReceivedMesh> meshes(in.next<std::size_t>());
    for (auto& [rigged, weights] : meshes) {
        Mesh mesh;
        transferMesh(in, mesh);
        const auto material = in.next<Index>();
        weights = receiveDeformers(in, mesh.positions.values.size(), rigged, builder);
        if (mesh.faceCount() == 0) continue;
        // STL cannot say "smooth": its normals only repeat each facet's own.
        if (!mesh.normals.values.empty() && extension != ".stl") mesh.normals.indices = mesh.positions.indices;
        if (!mesh.uvs.values.empty()) mesh.uvs.indices = mesh.positions.indices;
        if (!mesh.colors.values.empty()) mesh.colors.indices = mesh.positions.indices;
        if (!usedMaterials.contains(material)) usedMaterials[material] = builder.addMaterial(materials[material]);
        rigged.part = {.geometry = builder.geometry(std::move(mesh)), .materials = {usedMaterials[material]}};
    }
    if (const auto undrawn = in.next<std::size_t>(); undrawn > 0)
        builder.warn(fmt::format("points and lines are not drawn ({})", undrawn));
    return meshes;
}

Rig receiveRig(MessageReader& in, std::span<const ReceivedMesh> meshes) {
    Rig rig{.nodes = in.next<std::vector<Node>>()};
    for (Index node = 0; node < rig.nodes.size(); ++node) {
        const std::string name = decodeText(in.next<std::string>());
        for (const Index mesh : in.next<std::vector<Index>>()) {
            if (mesh >= meshes.size() || !meshes[mesh].rigged.part.geometry) continue;
            RiggedPart& part = rig.parts.emplace_back(meshes[mesh].rigged);
            part.part.name = name;
            part.node = node;
            part.firstWeight = static_cast<Index>(rig.weights.size());
            rig.weights.insert(rig.weights.end(), meshes[mesh].weights.begin(), meshes[mesh].weights.end());
        }
    }
    if (rig.parts.empty()) fail("it has no faces to draw");
    receiveClips(in, rig);
    return rig;
}

void readScene(std::string bytes, ModelBuilder& builder) {
    const std::string extension = extensionOf(builder.file);
    if (lowerCase(trim(decodeText(bytes.substr(0, 256)))).starts_with("ply")) refuseShortPly(bytes);
    const bool meansSolid = extension == ".dae" && hasZeroTransparency(decodeText(bytes));
    bytes = std::string{}; // the child reads the file for itself
    const std::string answer = readIsolated(
        [&](MessageWriter& out, const Allowance& allow) { sendScene(builder.file, out, allow); }, builder.progress);
    builder.allow(answer.size());
    MessageReader in{answer};
    for (const std::string& opened : in.next<std::vector<std::string>>()) {
        if (opened != builder.file) builder.model.files.emplace_back(opened);
    }
    std::vector<ModelMaterial> materials(in.next<std::size_t>());
    for (ModelMaterial& material : materials) {
        material = receiveMaterial(in, builder);
        if (!meansSolid || material.values.opacity > 0) continue;
        material.values.opacity = 1;
        builder.repair(fmt::format("material '{}': a transparency of 0 would make it invisible, so it is solid",
                                   excerpt(material.name)));
    }
    const std::vector<ReceivedMesh> meshes = receiveMeshes(in, materials, builder);
    builder.setRig(receiveRig(in, meshes));
    builder.model.namesUpAxis =
        extension == ".gltf" || extension == ".glb" || extension == ".dae" || extension == ".3ds";
}

} // namespace

void readWithAssimp(std::string bytes, ModelBuilder& builder) {
    at(builder.file.string(), [&] { readScene(std::move(bytes), builder); });
}

} // namespace shadelab
