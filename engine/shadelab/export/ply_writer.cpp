#include <shadelab/core/bytes.hpp>
#include <shadelab/core/fail.hpp>
#include <shadelab/core/srgb.hpp>
#include <shadelab/export/omissions.hpp>
#include <shadelab/export/ply_writer.hpp>
#include <shadelab/export/submesh.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/material_on_mesh.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab {
namespace ply_export {
namespace {

/// The kind of primitive that the file holds, since programs read only one kind from a PLY file.
std::optional<Primitive> mainPrimitiveOf(const Scene& scene) {
    std::optional<Primitive> main;
    for (const Object& object : scene.objects) {
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts)
            main = std::min(main.value_or(Primitive::Points), part.geometry->mesh().primitive);
    }
    return main;
}

/// The diffuse colour at a vertex, as on a display.
glm::dvec3 diffuseColorAt(Index vertex, const TriangleMesh& drawn, const Mesh& mesh, const Material& material,
                          bool linearLighting) {
    using enum VertexColor;
    glm::dvec3 color = material.kd;
    if (!drawn.colors.empty()) {
        glm::dvec3 own = drawn.colors[vertex];
        if (mesh.linearColors && !linearLighting) own = srgbFromLinear(own);
        if (material.vertexColor == Multiply) color *= own;
        if (material.vertexColor == Diffuse || material.vertexColor == AmbientAndDiffuse) color = own;
    }
    return linearLighting ? srgbFromLinear(color) : color;
}

void noteLosses(const std::string& name, const Material& material, const Mesh& mesh, Omissions& omissions) {
    using enum VertexColor;
    const auto noteIf = [&](bool isLost, const char* what) {
        if (isLost) omissions.addForMaterial(what, name);
    };
    const auto hasMap = [&](auto role) { return (material.maps.*role).texture != nullptr; };
    const VertexColor use = mesh.colors.empty() ? None : material.vertexColor;
    noteIf(!mesh.uvs.empty() && std::ranges::any_of(mapRoles, hasMap), "the texture maps");
    noteIf(isBlended(material, mesh) || material.transmission > 0, "the transparency");
    noteIf(material.ke != glm::dvec3{0}, "the emission");
    noteIf(!material.back.empty() && material.back != name, "the colour of back faces");
    noteIf(use == Ambient || use == Specular || use == Emission, "vertex colours that are not diffuse");
}

void addPart(const Scene& scene, const Object& object, const Part& part, ColoredMesh& all, Omissions& omissions) {
    constexpr double rounding = 0.5 / 255;
    const Mesh& mesh = part.geometry->mesh();
    const auto drawn = part.geometry->triangles(object.normals);
    const glm::dmat4 worldFromPart = worldFromMesh(worldFromModel(object), part);
    const glm::dmat3 normalTransform = normalMatrix(worldFromPart);
    const bool reversesWinding = mesh.primitive == Primitive::Polygons && flipsHandedness(worldFromPart);
    if (mesh.primitive != Primitive::Polygons && mesh.normals.empty()) all.hasNormals = false;
    for (const SlotRange& range : drawn->ranges) {
        const std::string& name = materialName(object, part, range.slot);
        const Material material = drawnMaterial(scene, scene.materials.at(name));
        noteLosses(name, material, mesh, omissions);
        Submesh submesh = submeshOf(*drawn, range, mesh.primitive);
        for (std::size_t i = 0; reversesWinding && i < submesh.indices.size(); i += 3)
            std::swap(submesh.indices[i + 1], submesh.indices[i + 2]);
        for (const Index index : submesh.indices)
            all.indices.push_back(static_cast<Index>(all.vertices.size()) + index);
        bool clamps = false;
        for (const Index vertex : submesh.vertices) {
            const glm::dvec3 normal = drawn->normals[vertex];
            const glm::dvec3 color = diffuseColorAt(vertex, *drawn, mesh, material, scene.render.srgb);
            clamps = clamps || color != glm::clamp(color, -rounding, 1 + rounding);
            all.vertices.push_back({worldFromPart * glm::dvec4{drawn->positions[vertex], 1},
                                    normalizeOr(normalTransform * normal, normal), color});
        }
        if (clamps) omissions.addForMaterial("the part of a colour that is outside 0 to 1", name);
    }
}

/// Floats would visibly distort a mesh that is far from the origin for its size.
bool needsDoubles(const ColoredMesh& mesh) {
    constexpr double maxDistanceInRadii = 100;
    Bounds bounds;
    for (const ColoredMesh::Vertex& vertex : mesh.vertices) bounds.add(vertex.position);
    return glm::length(bounds.center()) > maxDistanceInRadii * bounds.radius();
}

std::string headerOf(const ColoredMesh& mesh, bool doubles) {
    std::string header = fmt::format("ply\nformat binary_little_endian 1.0\ncomment Exported by shadelab\n"
                                     "element vertex {0}\nproperty {1} x\nproperty {1} y\nproperty {1} z\n",
                                     mesh.vertices.size(), doubles ? "double" : "float");
    if (mesh.hasNormals) header += "property float nx\nproperty float ny\nproperty float nz\n";
    header += "property uchar red\nproperty uchar green\nproperty uchar blue\n";
    if (mesh.primitive == Primitive::Polygons)
        header += fmt::format("element face {}\nproperty list uchar int vertex_indices\n", mesh.indices.size() / 3);
    if (mesh.primitive == Primitive::Lines)
        header += fmt::format("element edge {}\nproperty int vertex1\nproperty int vertex2\n", mesh.indices.size() / 2);
    return header + "end_header\n";
}

template <class Vector>
void appendVector(std::string& bytes, const Vector& vector) {
    for (int i = 0; i < Vector::length(); ++i) bytes += bytesOfNumber(vector[i]);
}

} // namespace
} // namespace ply_export

std::string plyBytesOf(const ColoredMesh& mesh) {
    using ply_export::appendVector;
    const bool doubles = ply_export::needsDoubles(mesh);
    std::string bytes = ply_export::headerOf(mesh, doubles);
    for (const ColoredMesh::Vertex& vertex : mesh.vertices) {
        if (doubles) {
            appendVector(bytes, vertex.position);
        } else {
            appendVector(bytes, glm::vec3{vertex.position});
        }
        if (mesh.hasNormals) appendVector(bytes, vertex.normal);
        std::array<std::uint8_t, 4> texel{};
        storeTexel(texel.data(), {vertex.color, 1});
        bytes.append(texel.begin(), texel.begin() + 3);
    }
    for (std::size_t i = 0; mesh.primitive != Primitive::Points && i < mesh.indices.size(); ++i) {
        if (mesh.primitive == Primitive::Polygons && i % 3 == 0) bytes += '\3'; // the length of the face's list
        bytes += bytesOfNumber(mesh.indices[i]);
    }
    return bytes;
}

ExportedFiles encodePly(const Scene& scene, const Path& path, const ExportOptions& /*options*/) {
    const std::optional<Primitive> primitive = ply_export::mainPrimitiveOf(scene);
    if (!primitive) fail("{}: the scene has no faces to write", path.string());
    ColoredMesh all{.primitive = *primitive};
    Omissions omissions;
    omissions.addRigs(scene);
    for (const Object& object : scene.objects) {
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) {
            const Primitive kind = part.geometry->mesh().primitive;
            if (kind == all.primitive) {
                ply_export::addPart(scene, object, part, all, omissions);
            } else {
                omissions.add(kind == Primitive::Lines ? "the lines" : "the points");
            }
        }
    }
    ExportedFiles exported{.warnings = omissions.warnings(path)};
    exported.files.emplace_back(path, plyBytesOf(all));
    return exported;
}

} // namespace shadelab
