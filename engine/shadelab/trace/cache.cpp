#include <shadelab/trace/cache.hpp>
#include <shadelab/trace/geometry/bvh.hpp>
#include <shadelab/trace/lights/environment_map.hpp>

#include <algorithm>
#include <set>

namespace shadelab::trace {
namespace {

/// A guess, made without tracing, at what the camera is looking at: its target, or an object that is nearer.
Vec subjectOf(const Input& input) {
    const Vec& eye = input.viewpoint.position;
    Vec subject = input.viewpoint.target;
    for (const MeshInstances& mesh : input.meshes) {
        for (const glm::dmat4& transform : mesh.transforms) {
            if (glm::distance(Vec{transform[3]}, eye) < glm::distance(subject, eye)) subject = transform[3];
        }
    }
    return subject;
}

/// A slower build pays for itself only if enough paths are traced through it.
Bvh::Quality bvhQualityFor(const Input& input) {
    constexpr double smallScene = 4e5;      // triangles; up to here, either build is quick
    constexpr double pathsPerTriangle = 40; // with fewer, the build is a large part of the picture's time
    double triangles = 0;
    std::set<MeshInstances::Key> counted; // many copies of a mesh are instanced, and add nothing to the build
    for (const MeshInstances& mesh : input.meshes) {
        if (counted.insert(mesh.key()).second) triangles += mesh.triangleCount;
    }
    const double paths = static_cast<double>(input.settings.samples) * input.resolution.x * input.resolution.y;
    const bool buildDominates = triangles > smallScene && triangles * pathsPerTriangle > paths;
    return buildDominates ? Bvh::Quality::FastBuild : Bvh::Quality::FastTrace;
}

} // namespace

// Floats keep the subject's detail only if the origin of render space is near it. The scene's centre is preferred,
// because it does not move with the camera, but one distant object can take it too far away.
std::shared_ptr<const Bvh> Cache::bvhFor(const Input& input, const std::stop_token& stop) {
    constexpr double maxViewingDistances = 64; // this costs 6 of a float's 24 bits, and leaves room to move the camera
    const Vec subject = subjectOf(input);
    const double viewingDistance =
        std::max(glm::distance(subject, input.viewpoint.position), input.viewpoint.nearPlane);
    const auto isNear = [&](const Vec& origin) {
        return glm::distance(origin, subject) <= maxViewingDistances * viewingDistance;
    };
    const BvhKey key{.meshes = std::make_shared<const std::vector<MeshInstances>>(input.meshes),
                     .origin = isNear(input.bounds.center()) ? input.bounds.center() : subject};
    const auto isSuitable = [&](const BvhKey& other) { return isNear(other.origin) && *other.meshes == input.meshes; };
    const auto build = [&] { return std::make_shared<const Bvh>(key.meshes, key.origin, bvhQualityFor(input), stop); };
    return bvhs_.get(key, isSuitable, build, stop);
}

std::shared_ptr<const EnvironmentMap> Cache::environmentMapFor(const Input& input, const std::stop_token& stop) {
    if (!input.sky) return nullptr;
    const SkyKey key{.sky = input.sky, .decodeSrgb = needsSrgbDecoding(*input.sky, {.srgb = input.srgb})};
    const auto isSuitable = [&](const SkyKey& other) { return other == key; };
    const auto build = [&] { return std::make_shared<const EnvironmentMap>(key.sky, key.decodeSrgb, stop); };
    return environmentMaps_.get(key, isSuitable, build, stop);
}

void Cache::clear() {
    bvhs_.clear();
    environmentMaps_.clear();
}

} // namespace shadelab::trace
