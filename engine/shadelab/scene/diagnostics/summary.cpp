#include <shadelab/core/text.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <set>

namespace shadelab {
namespace {

void countNormalSources(const Mesh& mesh, NormalSource source, std::map<std::string, std::size_t>& counts) {
    std::size_t fromFile = 0;
    if (source == NormalSource::Auto || source == NormalSource::File) {
        for (Index face = 0; face < mesh.faceCount(); ++face) fromFile += hasNormals(mesh, face) ? 1U : 0U;
    }
    const bool grouped = mesh.smoothing != Smoothing::None || (source == NormalSource::Groups && !mesh.normals.empty());
    const char* fallback = grouped && source != NormalSource::Angle ? "groups" : "angle";
    if (source == NormalSource::Smooth) fallback = "smooth";
    if (source == NormalSource::Faceted || source == NormalSource::File) fallback = "faceted";
    if (fromFile > 0) counts["file"] += fromFile;
    if (fromFile < mesh.faceCount()) counts[fallback] += mesh.faceCount() - fromFile;
}

} // namespace

std::string objectName(const Object& object) {
    return object.shape ? std::get<std::string>(valueOf(object, "shape")) : decodeText(object.file.filename().string());
}

ObjectSummary summarize(const Object& object) {
    const SharedParts parts = posedParts(object);
    ObjectSummary summary{.name = objectName(object), .parts = parts->size()};
    std::set<Index> groups;
    for (const Part& part : *parts) {
        const Mesh& mesh = part.geometry->mesh();
        if (mesh.primitive == Primitive::Polygons) {
            summary.faces += mesh.faceCount();
            summary.triangles += mesh.triangleCount();
            countNormalSources(mesh, object.normals.source, summary.normals);
        }
        for (const Index group : mesh.faceGroups) {
            if (group != 0) groups.insert(group);
        }
        const glm::dmat4 meshToWorld = worldFromMesh(worldFromModel(object), part);
        std::vector<bool> seen(mesh.positions.values.size());
        for (const Index vertex : mesh.positions.indices) {
            if (seen[vertex]) continue;
            seen[vertex] = true;
            ++summary.vertices;
            summary.bounds.add(meshToWorld * glm::dvec4{mesh.positions.values[vertex], 1});
        }
    }
    summary.smoothingGroups = groups.size();
    return summary;
}

} // namespace shadelab
