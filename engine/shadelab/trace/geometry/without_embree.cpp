// Takes the place of bvh.cpp in a build that leaves Embree out. The constructor throws, so nothing else is ever called.

#include <shadelab/core/optional_parts.hpp>
#include <shadelab/trace/geometry/bvh.hpp>

namespace shadelab::trace {

struct Bvh::Embree {};

Bvh::Bvh(std::shared_ptr<const std::vector<MeshInstances>> meshes, const Vec& origin, Quality /*quality*/,
         const std::stop_token& /*stop*/)
    : meshes_{std::move(meshes)}, origin_{origin} {
    requirePart(parts::embree, "path tracing needs Embree");
}

Bvh::~Bvh() = default;

std::optional<Hit> Bvh::intersect(const Ray& /*ray*/) const {
    return std::nullopt;
}

std::vector<Hit> Bvh::intersectAll(const Ray& /*ray*/) const {
    return {};
}

bool Bvh::isOccluded(const Ray& /*ray*/) const {
    return false;
}

glm::dmat3 Bvh::instanceCornersOf(const MeshInstances& /*mesh*/, unsigned /*triangle*/) const {
    return glm::dmat3{0};
}

} // namespace shadelab::trace
