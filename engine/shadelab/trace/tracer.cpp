#include <shadelab/core/parallel.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/trace/tracer.hpp>

#include <fmt/format.h>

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

Tracer::Tracer(Input input, Cache& cache, const std::stop_token& stop)
    : input_{std::move(input)}, world_{input_, cache.bvhFor(input_, stop)}, camera_{input_, world_.bvh().origin()},
      lights_{world_, cache.environmentMapFor(input_)}, caustics_{world_, lights_.analytic()},
      film_{input_.resolution, input_.settings.samples, input_.whitePoint} {}

Sampler Tracer::samplerFor(const glm::ivec2& pixel, int sample) const {
    const std::uint32_t seed = mixBits(static_cast<std::uint32_t>(input_.settings.seed) + 0x68BC21EBU);
    return {mixBits(static_cast<std::uint32_t>(pixel.y * input_.resolution.x + pixel.x) ^ seed),
            static_cast<std::uint32_t>(sample)};
}

void Tracer::addSample(const std::stop_token& stop) {
    caustics_.shoot(static_cast<std::uint32_t>(samples()));
    parallelFor(static_cast<std::size_t>(input_.resolution.y), [&](std::size_t row) {
        if (stop.stop_requested()) throw Cancelled{};
        for (glm::ivec2 pixel{0, row}; pixel.x < input_.resolution.x; ++pixel.x) {
            Sampler sampler = samplerFor(pixel, samples());
            const Ray ray = camera_.generateRay(glm::dvec2{pixel} + sampler.get2D());
            film_.addSample(pixel, tracePath(world_, lights_, caustics_, ray, input_.settings.bounces, sampler));
        }
    });
    film_.finishPass();
}

Tracer::PixelProbe Tracer::probe(const glm::ivec2& pixel) {
    const int count = input_.settings.samples;
    const Ray ray = camera_.generateRay(glm::dvec2{pixel} + 0.5);
    const auto contribution = [&](int sample, int maxBounces) {
        Sampler sampler = samplerFor(pixel, sample);
        return tracePath(world_, lights_, caustics_, ray, maxBounces, sampler).radiance / static_cast<double>(count);
    };
    PixelProbe probe;
    for (int sample = 0; sample < count; ++sample) {
        if (sample % std::max(count / 4, 1) == 0) caustics_.shoot(static_cast<std::uint32_t>(sample));
        probe.direct += Vec{contribution(sample, 0)};
        const glm::dvec4 total = contribution(sample, input_.settings.bounces);
        probe.total += Vec{total};
        probe.coverage += total.a;
    }
    if (input_.environment.visible) probe.skyRadiance = lights_.evalEnvironment(ray.direction).radiance;
    std::optional<SurfaceInteraction> surface;
    for (int sample = 0; sample < count && !surface; ++sample) { // a path may pass through the surface by chance
        Sampler sampler = samplerFor(pixel, sample);
        surface = world_.intersect(ray, RayKind::Camera, sampler);
    }
    for (const Light& light : input_.lights)
        probe.lightVisibility.push_back(
            surface && light.enabled ? AnalyticLight{light, world_.bvh().origin()}.visibilityFrom(*surface, world_)
                                     : 0);
    return probe;
}

std::vector<std::string> Tracer::warnings() const {
    std::vector<std::string> found;
    for (const PreparedMaterial& prepared : world_.materials()) {
        const Material& material = prepared.parameters;
        const bool darkened = material.maps.diffuse.texture || material.transmission == 1 || material.unlit;
        if (const double gain = hemisphericalAlbedo(prepared) - (darkened ? maxComponent(material.kd) : 0);
            gain > 1.02) {
            found.push_back(fmt::format("material '{}' reflects {:.0f}% of the light that it gets. The eye sees that, "
                                        "but other surfaces get no more than 100% from it",
                                        excerpt(prepared.name), 100 * gain));
        }
    }
    if (std::ranges::any_of(input_.materials,
                            [](const SurfaceMaterial& coat) { return coat.table && coat.table->isAnisotropic(); }))
        found.emplace_back("the reflection is anisotropic, and is traced as if it were the same all round the normal");
    if (std::ranges::any_of(input_.materials,
                            [](const SurfaceMaterial& coat) { return coat.table && coat.table->isCoarse(); }))
        found.emplace_back("the reflection differs between so many materials that it is traced from coarser tables, "
                           "which blur its highlights a little");
    return found;
}

} // namespace shadelab::trace
