#include <shadelab/core/srgb.hpp>
#include <shadelab/export/gltf/mesh_writer.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/scene/binding.hpp>

namespace shadelab::gltf_export {
namespace {

/// Adds an accessor with the vector that `valueAt` gives for each vertex.
template <class ValueAt>
std::size_t addVectors(Document& document, std::span<const Index> vertices, ValueAt valueAt, bool withBounds = false) {
    constexpr auto components = static_cast<std::size_t>(decltype(valueAt(0))::length());
    std::vector<float> floats;
    floats.reserve(components * vertices.size());
    for (const Index vertex : vertices) {
        const auto value = valueAt(vertex);
        for (int i = 0; i < value.length(); ++i) floats.push_back(static_cast<float>(value[i]));
    }
    return document.addAttribute(floats, components, withBounds);
}

/// In glTF, v runs down the image.
std::size_t addUvs(Document& document, std::span<const Index> vertices, std::span<const glm::vec2> uvs) {
    return addVectors(document, vertices, [&](Index v) { return glm::vec2{uvs[v].x, 1 - uvs[v].y}; });
}

bool hasLinearColors(const Mesh& mesh, const Scene& scene) {
    return mesh.linearColors || scene.render.srgb;
}

} // namespace

MeshWriter::MeshWriter(const Scene& scene, Document& document, Omissions& omissions)
    : scene_{scene}, document_{document}, omissions_{omissions}, materials_{scene, document, omissions} {}

std::size_t MeshWriter::meshOf(const Object& object, const Part& part) {
    const auto drawn = part.geometry->triangles(object.normals);
    Json mesh;
    for (const SlotRange& range : drawn->ranges) mesh["primitives"].push_back(primitiveOf(object, part, range));
    return document_.addOnce("meshes", mesh);
}

Json MeshWriter::primitiveOf(const Object& object, const Part& part, const SlotRange& range) {
    constexpr int pointsMode = 0;
    constexpr int linesMode = 1;
    const Mesh& mesh = part.geometry->mesh();
    const WrittenMaterial& material = materials_.materialFor(materialName(object, part, range.slot), *part.geometry);
    const bool hasPolygons = mesh.primitive == Primitive::Polygons;
    const auto drawn = part.geometry->triangles(object.normals, hasPolygons ? material.tangents : std::nullopt);
    const auto [entry, isNew] = accessors_.try_emplace({drawn, range.slot});
    Accessors& accessors = entry->second;
    if (isNew) accessors = writeAccessors(mesh, *drawn, range);

    Json primitive{{"attributes", accessors.attributes}, {"indices", accessors.indices}, {"material", material.index}};
    if (!hasPolygons) primitive["mode"] = mesh.primitive == Primitive::Lines ? linesMode : pointsMode;
    if (material.usesColors) {
        const auto [colors, areNew] = accessors.colors.try_emplace(material.usesAlphas);
        if (areNew) colors->second = writeColors(mesh, *drawn, accessors.vertices, material.usesAlphas);
        primitive["attributes"]["COLOR_0"] = colors->second;
        if (!hasLinearColors(mesh, scene_)) gltf::markSrgbColors(primitive);
    }
    return primitive;
}

MeshWriter::Accessors MeshWriter::writeAccessors(const Mesh& mesh, const TriangleMesh& drawn, const SlotRange& range) {
    Submesh submesh = submeshOf(drawn, range, mesh.primitive);
    const std::span<const Index> vertices = submesh.vertices;
    Json attributes;
    attributes["POSITION"] = addVectors(document_, vertices, [&](Index v) { return drawn.positions[v]; }, true);
    if (mesh.primitive == Primitive::Polygons || !mesh.normals.empty()) {
        // glTF requires unit normals, even where a face has no area.
        attributes["NORMAL"] =
            addVectors(document_, vertices, [&](Index v) { return normalizeOr(drawn.normals[v], {0, 0, 1}); });
    }
    if (!drawn.tangents.empty()) {
        attributes["TANGENT"] = addVectors(document_, vertices, [&](Index v) {
            return glm::vec4{normalizeOr(glm::vec3{drawn.tangents[v]}, {1, 0, 0}), drawn.tangents[v].w};
        });
    }
    if (!drawn.uvs.empty()) attributes["TEXCOORD_0"] = addUvs(document_, vertices, drawn.uvs);
    if (!drawn.uvs.empty() && !drawn.secondUvs.empty())
        attributes["TEXCOORD_1"] = addUvs(document_, vertices, drawn.secondUvs);
    const std::size_t indices = document_.addIndices(submesh.indices, vertices.size());
    return {.attributes = std::move(attributes), .indices = indices, .vertices = std::move(submesh.vertices)};
}

std::size_t MeshWriter::writeColors(const Mesh& mesh, const TriangleMesh& drawn, std::span<const Index> vertices,
                                    bool withAlpha) {
    constexpr double rounding = 1e-3;
    const bool areLinear = hasLinearColors(mesh, scene_);
    bool clamps = false;
    const auto colorAt = [&](Index v) {
        const glm::dvec3 color = areLinear ? glm::dvec3{drawn.colors[v]} : linearFromSrgb(drawn.colors[v]);
        clamps = clamps || color != glm::clamp(color, -rounding, 1 + rounding);
        return glm::clamp(color, 0.0, 1.0);
    };
    const auto colorAndAlphaAt = [&](Index v) {
        return glm::vec4{colorAt(v), std::clamp(drawn.alphas[v].x, 0.0F, 1.0F)};
    };
    const std::size_t accessor =
        withAlpha ? addVectors(document_, vertices, colorAndAlphaAt) : addVectors(document_, vertices, colorAt);
    if (clamps) omissions_.add("the part of a vertex colour that is outside 0 to 1");
    return accessor;
}

} // namespace shadelab::gltf_export
