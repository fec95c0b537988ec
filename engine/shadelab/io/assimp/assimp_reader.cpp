#include <shadelab/core/optional_parts.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/assimp/assimp_reader.hpp>
#include <shadelab/io/assimp/collada.hpp>
#include <shadelab/io/assimp/receiving.hpp>
#include <shadelab/io/isolation.hpp>

#include <algorithm>
#include <map>

namespace shadelab {
namespace {

/// Assimp hangs on a truncated PLY header, and invents the elements that a truncated body lacks.
void rejectTruncatedPly(std::string_view bytes) {
    const std::size_t headerSize = bytes.find("end_header");
    if (headerSize == std::string_view::npos) fail("the file is cut short: its header has no 'end_header'");
    bool ascii = false;
    double declaredElements = 0;
    for (const std::string& line : split(decodeText(std::string{bytes.substr(0, headerSize)}), '\n')) {
        const std::vector<std::string> words = split(trim(line), ' ');
        ascii = ascii || line.starts_with("format ascii");
        if (line.starts_with("element ")) declaredElements += parseNumber(words.back()).value_or(0);
    }
    // Each element takes one line of an ASCII file, or at least one byte of a binary file.
    const std::string_view body = trim(bytes.substr(headerSize));
    const auto maxElements =
        ascii ? std::max(std::ranges::count(body, '\n'), std::ranges::count(body, '\r')) : std::ssize(body);
    if (static_cast<double>(maxElements) < declaredElements)
        fail("the file is cut short: its header promises {} elements", declaredElements);
}

/// A mesh that is not yet attached to a node, and the weights of its blend channels.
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
        // STL stores only face normals, which say nothing about smoothing, so they are ignored.
        if (!mesh.normals.values.empty() && extension != ".stl") mesh.normals.indices = mesh.positions.indices;
        if (!mesh.uvs.values.empty()) mesh.uvs.indices = mesh.positions.indices;
        if (!mesh.colors.values.empty()) mesh.colors.indices = mesh.positions.indices;
        if (!usedMaterials.contains(material)) usedMaterials[material] = builder.addMaterial(materials[material]);
        rigged.part = {.geometry = builder.geometry(std::move(mesh)), .materials = {usedMaterials[material]}};
    }
    if (const auto pointsAndLines = in.next<std::size_t>(); pointsAndLines > 0)
        builder.warn(fmt::format("points and lines are not drawn ({})", pointsAndLines));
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
    requirePart(parts::assimp, fmt::format("{}: reading this file needs Assimp", builder.file.string()));
    const std::string extension = extensionOf(builder.file);
    constexpr std::size_t signatureSearchBytes = 256;
    if (lowerCase(trim(decodeText(bytes.substr(0, signatureSearchBytes)))).starts_with("ply"))
        rejectTruncatedPly(bytes);
    const bool zeroMeansOpaque = extension == ".dae" && hasZeroTransparency(decodeText(bytes));
    bytes = std::string{}; // the worker reads the file for itself
    MessageWriter request;
    request(MeshTask::ReadWithAssimp, builder.file);
    const std::string answer = askWorker("shadelab-meshes", request, builder.progress);
    builder.raiseBudget(answer.size());
    MessageReader in{answer};
    for (const std::string& opened : in.next<std::vector<std::string>>()) {
        if (opened != builder.file) builder.model.files.emplace_back(opened);
    }
    std::vector<ModelMaterial> materials(in.next<std::size_t>());
    for (ModelMaterial& material : materials) {
        material = receiveMaterial(in, builder);
        if (!zeroMeansOpaque || material.values.opacity > 0) continue;
        material.values.opacity = 1;
        builder.repair(fmt::format("material '{}': a transparency of 0 would make it invisible, so it is solid",
                                   excerpt(material.name)));
    }
    const std::vector<ReceivedMesh> meshes = receiveMeshes(in, materials, builder);
    builder.setRig(receiveRig(in, meshes));
    builder.model.specifiesUpAxis =
        extension == ".gltf" || extension == ".glb" || extension == ".dae" || extension == ".3ds";
}

} // namespace

void readWithAssimp(std::string bytes, ModelBuilder& builder) {
    at(builder.file.string(), [&] { readScene(std::move(bytes), builder); });
}

} // namespace shadelab
