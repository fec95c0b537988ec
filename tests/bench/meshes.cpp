#include "bench/meshes.hpp"

#include "support/fbx_writer.hpp"
#include "support/gltf_writer.hpp"

#include <shadelab/geometry/geometry.hpp>
#include <shadelab/geometry/shapes.hpp>
#include <shadelab/io/image_codec.hpp>

#include <fmt/format.h>

#include <numbers>
#include <random>

namespace shadelab::bench {
namespace {

std::string binaryFbxOf(const Mesh& mesh) {
    std::vector<double> vertices;
    for (const glm::vec3& p : mesh.positions.values) vertices.insert(vertices.end(), {p.x, p.y, p.z});
    std::vector<int> polygons{mesh.positions.indices.begin(), mesh.positions.indices.end()};
    for (Index face = 1; face <= mesh.faceCount(); ++face) polygons[mesh.faceStarts[face] - 1] ^= ~0;
    tests::FbxFile file;
    const auto smoothing =
        tests::fbxLayer("Smoothing", "ByPolygon", {"Smoothing", {std::vector<int>(mesh.faceCount(), 1)}});
    file.connect(file.mesh(vertices, polygons, {smoothing}), file.node());
    return file.binary();
}

std::vector<float> floatsOf(const std::vector<glm::vec3>& vectors) {
    std::vector<float> numbers;
    for (const glm::vec3& v : vectors) numbers.insert(numbers.end(), {v.x, v.y, v.z});
    return numbers;
}

tests::GltfFile gltfOf(const Mesh& mesh) {
    tests::GltfFile file;
    const auto drawn = Geometry{mesh}.triangles({});
    std::vector<Index> indices;
    for (const glm::uvec3& corners : drawn->triangles) indices.insert(indices.end(), {corners.x, corners.y, corners.z});
    std::vector<float> uvs;
    for (const glm::vec2& uv : drawn->uvs) uvs.insert(uvs.end(), {uv.x, uv.y});
    nlohmann::json attributes{{"POSITION", file.floats(floatsOf(drawn->positions), 3)},
                              {"NORMAL", file.floats(floatsOf(drawn->normals), 3)}};
    if (!uvs.empty()) attributes["TEXCOORD_0"] = file.floats(uvs, 2);
    const nlohmann::json primitive{{"attributes", attributes}, {"indices", file.indices(indices)}};
    file.add("nodes", {{"mesh", file.add("meshes", {{"primitives", {primitive}}})}});
    file.json["scene"] = file.add("scenes", {{"nodes", {0}}}); // F3D needs one
    return file;
}

template <class Plain>
void append(std::string& bytes, const Plain& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
}

std::string plyOf(const Mesh& mesh) {
    std::string bytes = fmt::format("ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty float "
                                    "x\nproperty float y\nproperty float z\n"
                                    "element face {}\nproperty list uchar uint vertex_indices\nend_header\n",
                                    mesh.positions.values.size(), mesh.faceCount());
    for (const glm::vec3& position : mesh.positions.values) append(bytes, position);
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner) {
        if (corner % 3 == 0) bytes += '\3';
        append(bytes, mesh.positions.indices[corner]);
    }
    return bytes;
}

std::string stlOf(const Mesh& mesh) {
    std::string bytes(80, ' ');
    append(bytes, mesh.faceCount());
    for (Index corner = 0; corner < mesh.cornerCount(); ++corner) {
        if (corner % 3 == 0) append(bytes, glm::vec3{0});
        append(bytes, mesh.positions.values[mesh.positions.indices[corner]]);
        if (corner % 3 == 2) append(bytes, std::uint16_t{0});
    }
    return bytes;
}

/// Waves with a little noise, which compress about as well as a photograph.
std::string pngAround(const glm::vec3& color, int side) {
    Image image{side, side};
    std::minstd_rand noise{static_cast<unsigned>(color.r)};
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const float wave = 20 * std::sin(0.03F * static_cast<float>(x)) * std::cos(0.05F * static_cast<float>(y));
            const glm::u8vec4 texel{color + wave + static_cast<float>(noise() % 6), 255};
            std::copy_n(&texel.r, 4, image.pixel(x, y));
        }
    }
    return encodePng(image);
}

} // namespace

Mesh knot(std::int64_t triangles) {
    constexpr double turn = 2 * std::numbers::pi;
    const auto around = static_cast<Index>(std::sqrt(static_cast<double>(triangles) / 25));
    const auto along = static_cast<Index>(triangles / 2 / around);
    const auto curve = [](double t) {
        return glm::dvec3{(2 + std::cos(3 * t)) * glm::dvec2{std::cos(2 * t), std::sin(2 * t)}, std::sin(3 * t)};
    };
    Mesh mesh;
    std::vector<glm::dvec3> positions;
    for (Index i = 0; i < along; ++i) {
        const double t = turn * i / along;
        const glm::dvec3 ahead = glm::normalize(curve(t + 1e-6) - curve(t));
        const glm::dvec3 side = glm::normalize(glm::cross(ahead, {0, 0, 1}));
        for (Index j = 0; j < around; ++j) {
            const double angle = turn * j / around;
            positions.push_back(curve(t) + 0.45 * (std::cos(angle) * side + std::sin(angle) * glm::cross(ahead, side)));
            const auto at = [&](Index di, Index dj) { return (i + di) % along * around + (j + dj) % around; };
            mesh.positions.indices.insert(mesh.positions.indices.end(),
                                          {at(0, 0), at(0, 1), at(1, 1), at(0, 0), at(1, 1), at(1, 0)});
        }
    }
    while (mesh.cornerCount() < mesh.positions.indices.size()) mesh.faceStarts.push_back(mesh.cornerCount() + 3);
    mesh.smoothing = Smoothing::Numbers;
    mesh.faceGroups.assign(mesh.faceCount(), 1);
    setPositions(mesh, positions);
    return mesh;
}

std::string objOf(const Mesh& mesh) {
    std::string text;
    const auto out = std::back_inserter(text);
    for (const glm::vec3& p : mesh.positions.values) fmt::format_to(out, "v {:.6f} {:.6f} {:.6f}\n", p.x, p.y, p.z);
    if (mesh.smoothing != Smoothing::None) text += "s 1\n";
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        text += 'f';
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner)
            fmt::format_to(out, " {}", mesh.positions.indices[corner] + 1);
        text += '\n';
    }
    return text;
}

std::string fileOf(const Mesh& mesh, std::string_view extension) {
    if (extension == "fbx") return binaryFbxOf(mesh);
    if (extension == "glb") return gltfOf(mesh).glb();
    return extension == "ply" ? plyOf(mesh) : stlOf(mesh);
}

std::string skinnedGlbOf(const Mesh& mesh) {
    constexpr std::size_t joints = 32;
    tests::GltfFile file = gltfOf(mesh);
    const std::size_t count = mesh.positions.values.size();
    std::vector<std::uint8_t> pulls(4 * count);
    for (std::size_t i = 0; i < pulls.size(); ++i) pulls[i] = (i / 4 * joints / count + i % 4) % joints;
    nlohmann::json attributes = file.json["meshes"][0]["primitives"][0]["attributes"];
    attributes["WEIGHTS_0"] = file.floats(std::vector<float>(4 * count, 0.25F), 4);
    attributes["JOINTS_0"] = file.add(
        "accessors", {{"bufferView", file.view(pulls)}, {"componentType", 5121}, {"count", count}, {"type", "VEC4"}});
    file.json["meshes"][0]["primitives"][0]["attributes"] = attributes;
    file.json["nodes"][0]["skin"] = 0;
    nlohmann::json clip;
    for (std::size_t joint = 0; joint < joints; ++joint) {
        const std::size_t node = file.add("nodes", nlohmann::json::object());
        const float turn = 0.05F * std::sin(static_cast<float>(joint));
        file.json["skins"][0]["joints"].push_back(node);
        clip["samplers"].push_back(
            {{"input", file.floats({0, 1}, 1)}, {"output", file.floats({0, 0, 0, 1, turn, 0, 0, 1}, 4)}});
        clip["channels"].push_back({{"sampler", joint}, {"target", {{"node", node}, {"path", "rotation"}}}});
    }
    file.add("animations", clip);
    return file.glb();
}

std::string mappedGlb(int side) {
    tests::GltfFile file = gltfOf(makeShape(Shape::Sphere, 32));
    const auto map = [&](const glm::vec3& color) {
        const std::size_t view = file.viewOfBytes(pngAround(color, side));
        const std::size_t image = file.add("images", {{"bufferView", view}, {"mimeType", "image/png"}});
        return nlohmann::json{{"index", file.add("textures", {{"source", image}})}};
    };
    nlohmann::json material{{"normalTexture", map({128, 128, 228})},
                            {"occlusionTexture", map({220, 220, 220})},
                            {"emissiveTexture", map({24, 24, 30})},
                            {"emissiveFactor", {1, 1, 1}}};
    material["pbrMetallicRoughness"] = {{"baseColorTexture", map({200, 120, 60})},
                                        {"metallicRoughnessTexture", map({30, 120, 30})}};
    file.json["meshes"][0]["primitives"][0]["material"] = file.add("materials", material);
    return file.glb();
}

} // namespace shadelab::bench
