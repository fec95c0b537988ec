#include <shadelab/core/text.hpp>
#include <shadelab/scene/back_to_back.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/model.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/texture.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shadelab {
namespace {

/// Counts the faces whose vertex normals point the opposite way to the normal that their winding gives.
std::size_t countFlippedNormals(const Mesh& mesh) {
    std::size_t count = 0;
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        if (!hasNormals(mesh, face)) continue;
        glm::dvec3 sum{0};
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner)
            sum += mesh.normals.at(corner);
        count += glm::dot(sum, areaVector(mesh, face)) < 0 ? 1U : 0U;
    }
    return count;
}

/// Counts the edges that two faces traverse in the same direction, which consistently wound neighbours never do.
std::size_t countInconsistentEdges(const Mesh& mesh) {
    std::vector<std::uint64_t> edges;
    edges.reserve(mesh.cornerCount());
    for (Index face = 0; face < mesh.faceCount(); ++face) {
        for (Index corner = mesh.faceStarts[face]; corner < mesh.faceStarts[face + 1]; ++corner) {
            const std::uint64_t from = mesh.positions.indices[corner];
            const std::uint64_t to = mesh.positions.indices[mesh.nextCorner(face, corner)];
            if (from != to) edges.push_back(from << 32U | to);
        }
    }
    std::ranges::sort(edges);
    return std::ranges::unique(edges).size();
}

void diagnoseFaces(const Object& object, std::vector<std::string>& findings) {
    std::set<const Geometry*> seen;
    std::size_t faces = 0;
    std::size_t insideOut = 0;
    std::size_t flippedNormals = 0;
    std::size_t inconsistentEdges = 0;
    for (const Part& part : object.model->parts) {
        if (part.geometry->mesh().primitive != Primitive::Polygons || !seen.insert(part.geometry.get()).second)
            continue;
        faces += part.geometry->mesh().faceCount();
        const Shells& shells = part.geometry->shells();
        insideOut += shells.insideOut;
        flippedNormals += countFlippedNormals(part.geometry->mesh());
        if (!shells.closed) inconsistentEdges += countInconsistentEdges(part.geometry->mesh());
    }
    const std::string name = objectName(object);
    if (insideOut > 0) {
        findings.push_back(
            fmt::format("{}: inside-out faces: {} wound clockwise. They look right only with two_sided on.", name,
                        counted(insideOut, "closed piece")));
    }
    // Back-to-back faces repeat directed edges on purpose.
    if (inconsistentEdges > 0 && !hasFacesBackToBack(*object.model)) {
        findings.push_back(
            fmt::format("{}: some faces are inside out against their neighbours, at {}. Smoothing breaks there.", name,
                        counted(inconsistentEdges, "edge")));
    }
    // Valid models have a few such faces too, where a smooth normal bends around a sliver triangle.
    constexpr std::size_t facesPerToleratedFlip = 50;
    if (facesPerToleratedFlip * flippedNormals > faces &&
        (object.normals.source == NormalSource::Auto || object.normals.source == NormalSource::File)) {
        findings.push_back(
            fmt::format("{}: the file's normals point inside on {}, which may look dark. Try normals = angle.", name,
                        counted(flippedNormals, "face")));
    }
}

bool isNearlyBlack(const glm::dvec3& color) {
    constexpr double minVisibleLevel = 0.02;
    return std::max({color.x, color.y, color.z}) < minVisibleLevel;
}

/// Whether a world-space light can visibly light anything in the bounds. Shadows are ignored.
bool lightReachesBounds(const Light& light, const Bounds& bounds) {
    if (!light.enabled) return false;
    const glm::dvec3 strongest = light.intensity * glm::max(light.diffuse, glm::max(light.specular, light.ambient));
    if (light.type == LightType::Directional) return !isNearlyBlack(strongest);
    const double distance = glm::distance(light.position, glm::clamp(light.position, bounds.min, bounds.max));
    if (distance > light.range.value_or(distance)) return false;
    if (isNearlyBlack(strongest / glm::dot(light.attenuation, {1, distance, distance * distance}))) return false;
    const glm::dvec3 toCenter = bounds.center() - light.position;
    if (light.type == LightType::Point || glm::length(toCenter) <= bounds.radius()) return true;
    const double offAxis = std::acos(std::clamp(glm::dot(glm::normalize(toCenter), light.direction), -1.0, 1.0));
    return offAxis - std::asin(bounds.radius() / glm::length(toCenter)) <= glm::radians(light.cutoff);
}

void diagnoseMaterials(const Scene& scene, std::vector<std::string>& findings) {
    constexpr double minVisibleOpacity = 0.02;
    // For each material in use, whether any of its meshes has vertex colours.
    std::map<std::string, bool> used;
    for (const Object& object : scene.objects) {
        if (!object.visible) continue;
        for (const Part& part : object.model->parts) {
            for (Index slot = 0; slot < part.materials.size(); ++slot) {
                used[materialName(object, part, slot)] |= !part.geometry->mesh().colors.empty();
            }
        }
    }
    for (const auto& [name, hasVertexColors] : used) {
        const Material& material = scene.materials.at(name);
        const bool usesVertexColors = hasVertexColors && material.vertexColor != VertexColor::None;
        if (isNearlyBlack(material.kd) && isNearlyBlack(material.ke) && material.transmission == 0 &&
            !usesVertexColors) {
            findings.push_back(fmt::format("Material '{}' is black: its kd is nearly 0.", name));
        }
        const bool usesShininess = reflectionModel(scene.render.reflection).hasSpecularExponent();
        if (usesShininess && material.shininess <= 1 && !isNearlyBlack(material.ks) && !material.unlit) {
            findings.push_back(fmt::format("Material '{}' may look washed out: with a shininess of {:g}, its highlight "
                                           "covers all that is lit. Raise the shininess, or lower ks.",
                                           name, material.shininess));
        }
        if (const auto mask = drawnMaterial(scene, material).maps.opacity.texture;
            mask && mask->black && mask->alpha == Coverage::Opaque)
            findings.push_back(fmt::format("Material '{}' is invisible: its opacity map is black.", name));
        if (material.opacity < minVisibleOpacity)
            findings.push_back(fmt::format("Material '{}' is invisible: its opacity is nearly 0.", name));
    }
}

} // namespace

std::vector<std::string> diagnoseMeshes(const Scene& scene) {
    std::vector<std::string> findings;
    std::set<const Model*> seen;
    for (const Object& object : scene.objects) {
        if (!object.shape && seen.insert(object.model.get()).second) diagnoseFaces(object, findings);
    }
    return findings;
}

std::vector<std::string> diagnoseLighting(const Scene& scene) {
    std::vector<std::string> findings;
    diagnoseMaterials(scene, findings);
    const Bounds bounds = sceneBounds(scene);
    const Viewpoint viewpoint = viewpointOf(scene, bounds, aspectOf(scene.render.resolution));
    if (!scene.objects.empty() && std::ranges::none_of(scene.objects, &Object::visible))
        findings.emplace_back("Every object is hidden.");
    if (!bounds.empty() && !seesAnything(scene, viewpoint))
        findings.emplace_back(
            "The model is out of view: the camera looks elsewhere, or its near or far plane cuts it off.");
    const auto reachesModel = [&](const Light& light) {
        return lightReachesBounds(inWorld(scene, light, viewpoint), bounds);
    };
    constexpr double brightAmbient = 0.5; // above this, ambient light alone is enough to show the model
    const bool hasIndirectLight = isRayTraced(scene.render) || scene.environment.map != "none" ||
                                  scene.render.occlusion || scene.lightModel.ambient.g > brightAmbient;
    if (!bounds.empty() && shadingMethod(scene.render.shading).isLit() && !hasIndirectLight &&
        std::ranges::none_of(scene.lights, reachesModel)) {
        findings.emplace_back("No light reaches the model: each is off, black, too far away or aimed elsewhere.");
    }
    return findings;
}

std::vector<std::string> diagnose(const Scene& scene) {
    std::vector<std::string> findings = diagnoseMeshes(scene);
    for (std::string& finding : diagnoseLighting(scene)) findings.push_back(std::move(finding));
    return findings;
}

} // namespace shadelab
