#include <shadelab/trace/cancellation.hpp>
#include <shadelab/trace/lights/area_lights.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::trace {
namespace {

double triangleArea(const glm::dmat3& corners) {
    return glm::length(glm::cross(corners[1] - corners[0], corners[2] - corners[0])) / 2;
}

/// The factor by which a transform scales areas. It is exact for a uniform scale, and an average otherwise.
double areaScale(const glm::dmat3& m) {
    return (glm::length(glm::cross(m[0], m[1])) + glm::length(glm::cross(m[1], m[2])) +
            glm::length(glm::cross(m[2], m[0]))) /
           3;
}

/// The radiance that decides how often a mesh is sampled. It ignores textures, and is 0 if the mesh is not a light.
double nominalRadiance(const Input& input, unsigned mesh) {
    if (!input.emissionEnabled) return 0;
    const auto radianceOf = [&](std::size_t index) {
        const Material& material = input.materials[index].parameters;
        if (material.vertexColor == VertexColor::Emission && !input.meshes[mesh].geometry->colors.empty()) return 1.0;
        return material.unlit ? 0.0 : maxComponent(material.ke);
    };
    return std::max(radianceOf(input.bindings[mesh].front), radianceOf(input.bindings[mesh].back));
}

} // namespace

AreaLights::AreaLights(const World& world, const std::stop_token& stop)
    : bvh_{world.bvh()}, meshes_{world.input().meshes} {
    for (unsigned mesh = 0; mesh < meshes_.size(); ++mesh) {
        const double radiance = nominalRadiance(world.input(), mesh);
        radiances_.push_back(radiance);
        if (radiance == 0) continue;
        if (bvh_.isInstanced(mesh)) {
            addInstances(mesh, radiance, stop);
        } else {
            addTriangles(mesh, radiance, stop);
        }
    }
}

void AreaLights::addTriangles(unsigned mesh, double radiance, const std::stop_token& stop) {
    const std::size_t count = meshes_[mesh].triangleCount * meshes_[mesh].transforms.size();
    for (unsigned triangle = 0; triangle < count; ++triangle) {
        throwIfStopped(stop);
        const double area = triangleArea(bvh_.cornersOf(mesh, triangle));
        if (area == 0) continue;
        appendToCdf(powerCdf_, radiance * area);
        emitters_.push_back({mesh, triangle});
    }
}

void AreaLights::addInstances(unsigned mesh, double radiance, const std::stop_token& stop) {
    const MeshInstances& instances = meshes_[mesh];
    std::vector<double>& areaCdf = areaCdfs_[instances.key()];
    if (areaCdf.empty()) {
        for (Index triangle = 0; triangle < instances.triangleCount; ++triangle) {
            throwIfStopped(stop);
            appendToCdf(areaCdf, triangleArea(instances.cornersOf(triangle)));
        }
    }
    const double area = areaCdf.back();
    if (area == 0) return;
    for (unsigned instance = 0; instance < instances.transforms.size(); ++instance) {
        throwIfStopped(stop);
        appendToCdf(powerCdf_, radiance * area * areaScale(instances.transforms[instance]));
        emitters_.push_back({mesh, instance * instances.triangleCount});
    }
}

Hit AreaLights::sample(glm::dvec2 u) const {
    auto [mesh, triangle] = emitters_[sampleDiscrete<double>(powerCdf_, u.x)];
    if (bvh_.isInstanced(mesh))
        triangle += static_cast<unsigned>(sampleDiscrete<double>(areaCdfs_.at(meshes_[mesh].key()), u.x));
    return {.mesh = mesh, .triangle = triangle, .barycentrics = sampleUniformTriangle(u)};
}

double AreaLights::pdf(const Hit& hit, double cosine, double distance) const {
    if (empty()) return 0;
    double areaPdf = radiances_[hit.mesh] / powerCdf_.back();
    if (bvh_.isInstanced(hit.mesh)) {
        // The triangle was picked by its area in mesh space, which a non-uniform scale distorts.
        const MeshInstances& mesh = meshes_[hit.mesh];
        const double assumedArea = areaScale(mesh.transforms[hit.triangle / mesh.triangleCount]) *
                                   triangleArea(mesh.cornersOf(hit.triangle % mesh.triangleCount));
        areaPdf *= assumedArea / std::max(triangleArea(bvh_.cornersOf(hit.mesh, hit.triangle)), 1e-300);
    }
    return areaPdf * distance * distance / std::max(std::abs(cosine), 1e-12);
}

} // namespace shadelab::trace
