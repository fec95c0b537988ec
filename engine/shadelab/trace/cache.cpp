#include <shadelab/trace/cache.hpp>

#include <set>

namespace shadelab::trace {

namespace {

/// What the camera is looking at, as far as that can be told without tracing: its target, or a nearer object.
Vec subjectOf(const Input& input) {
    const Vec& eye = input.viewpoint.position;
    Vec subject = input.viewpoint.target;
    for (const MeshInstances& body : input.meshes) {
        for (const glm::dmat4& place : body.transforms) {
            if (glm::distance(Vec{place[3]}, eye) < glm::distance(subject, eye)) subject = place[3];
        }
    }
    return subject;
}

} // namespace

std::shared_ptr<const Bvh> Cache::bvhFor(const Input& input, const std::stop_token& stop) {
    const std::scoped_lock lock{mutex_};
    // Floats keep a subject's detail only near their origin, and one distant object takes the scene's middle far away.
    const Vec subject = subjectOf(input);
    const double reach = 64 * std::max(glm::distance(subject, input.viewpoint.position), input.viewpoint.nearPlane);
    const auto isNear = [&](const Vec& origin) { return glm::distance(origin, subject) <= reach; };
    if (bvh_ && bvh_->meshes() == input.meshes && isNear(bvh_->origin())) return bvh_;
    double triangles = 0;
    std::set<MeshInstances::Key> counted; // where there are many copies, they are instanced and cost the build nothing
    for (const MeshInstances& body : input.meshes)
        triangles += counted.insert(body.key()).second ? body.triangleCount : 0;
    const bool hasty =
        triangles > 4e5 && triangles * 40 > double(input.settings.samples) * input.resolution.x * input.resolution.y;
    bvh_.reset();
    return bvh_ = std::make_shared<const Bvh>(input.meshes,
                                              isNear(input.bounds.center()) ? input.bounds.center() : subject,
                                              hasty ? Bvh::Quality::FastBuild : Bvh::Quality::FastTrace, stop);
}

std::shared_ptr<const EnvironmentMap> Cache::environmentMapFor(const Input& input) {
    if (!input.sky) return nullptr;
    const std::scoped_lock lock{mutex_};
    const bool decodes = isDecoded(*input.sky, {.srgb = input.srgb});
    if (!sky_ || !sky_->isMadeFrom(input.sky.get(), decodes))
        sky_ = std::make_shared<const EnvironmentMap>(input.sky, decodes);
    return sky_;
}

void Cache::clear() {
    if (const std::unique_lock lock{mutex_, std::try_to_lock}) {
        bvh_.reset();
        sky_.reset();
    }
}

} // namespace shadelab::trace
