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

std::shared_ptr<const Accelerator> Cache::acceleratorFor(const Input& input, const std::stop_token& stop) {
    const std::scoped_lock lock{mutex_};
    // Floats keep a subject's detail only near their origin, and one distant object takes the scene's middle far away.
    const Vec subject = subjectOf(input);
    const double reach = 64 * std::max(glm::distance(subject, input.viewpoint.position), input.viewpoint.nearPlane);
    const auto isNear = [&](const Vec& origin) { return glm::distance(origin, subject) <= reach; };
    if (accelerator_ && accelerator_->bodies == input.meshes && isNear(accelerator_->origin)) return accelerator_;
    double triangles = 0;
    std::set<MeshInstances::Key> counted; // where there are many copies, they are instanced and cost the build nothing
    for (const MeshInstances& body : input.meshes)
        triangles += counted.insert(body.key()).second ? body.triangleCount : 0;
    const bool hasty =
        triangles > 4e5 && triangles * 40 > double(input.settings.samples) * input.resolution.x * input.resolution.y;
    accelerator_.reset();
    return accelerator_ = std::make_shared<const Accelerator>(
               input.meshes, isNear(input.bounds.center()) ? input.bounds.center() : subject, hasty, stop);
}

std::shared_ptr<const SkyLight> Cache::skyFor(const Input& input) {
    if (!input.sky) return nullptr;
    const std::scoped_lock lock{mutex_};
    const bool decodes = isDecoded(*input.sky, {.srgb = input.srgb});
    if (!sky_ || sky_->sky != input.sky || sky_->decoded != decodes)
        sky_ = std::make_shared<const SkyLight>(input.sky, decodes);
    return sky_;
}

void Cache::clear() {
    if (const std::unique_lock lock{mutex_, std::try_to_lock}) {
        accelerator_.reset();
        sky_.reset();
    }
}

Tracer::Tracer(Input input, Cache& cache, const std::stop_token& stop)
    : input_{std::move(input)}, worldFromEye_{glm::transpose(glm::dmat3{input_.viewpoint.eyeFromWorld})},
      world_{input_, cache.acceleratorFor(input_, stop)}, sources_{world_, cache.skyFor(input_)},
      film_{input_.resolution, input_.settings.samples, input_.whitePoint} {}

Ray Tracer::rayThrough(const glm::dvec2& place) const {
    const Viewpoint& view = input_.viewpoint;
    const glm::dvec2 aside = (2.0 * place / glm::dvec2{input_.resolution} - 1.0) /
                             glm::dvec2{view.clipFromEye[0][0], -view.clipFromEye[1][1]};
    const Vec ahead = view.perspective ? Vec{aside, -1} : Vec{0, 0, -1};
    const Vec onNearPlane = view.nearPlane * ahead + (view.perspective ? Vec{0} : Vec{aside, 0});
    const double stretch = glm::length(ahead);
    return {view.position - world_.accelerator->origin + worldFromEye_ * onNearPlane, worldFromEye_ * ahead / stretch,
            (view.farPlane - view.nearPlane) * stretch};
}

Sampler Tracer::samplerFor(const glm::ivec2& pixel, int sample) const {
    const std::uint32_t seed = Sampler::mixed(static_cast<std::uint32_t>(input_.settings.seed) + 0x68BC21EBU);
    return {Sampler::mixed(static_cast<std::uint32_t>(pixel.y * input_.resolution.x + pixel.x) ^ seed),
            static_cast<std::uint32_t>(sample)};
}

void Tracer::addSample(const std::stop_token& stop) {
    sources_.caustics.shoot(static_cast<std::uint32_t>(samples()));
    parallelFor(static_cast<std::size_t>(input_.resolution.y), [&](std::size_t row) {
        if (stop.stop_requested()) throw Cancelled{};
        for (glm::ivec2 pixel{0, row}; pixel.x < input_.resolution.x; ++pixel.x) {
            Sampler sampler = samplerFor(pixel, samples());
            const Ray ray = rayThrough(glm::dvec2{pixel} + sampler.pair());
            const Estimate estimate = followPath(world_, sources_, ray, input_.settings.bounces, sampler);
            film_.add(pixel, estimate);
        }
    });
    film_.finishSample();
}

Tracer::PixelProbe Tracer::probe(const glm::ivec2& pixel) {
    const int count = input_.settings.samples;
    const Ray ray = rayThrough(glm::dvec2{pixel} + 0.5);
    PixelProbe found;
    for (int sample = 0; sample < count; ++sample) {
        if (sample % std::max(count / 4, 1) == 0) sources_.caustics.shoot(static_cast<std::uint32_t>(sample));
        for (const auto& [sum, bounces] : {std::pair{&found.direct, 0}, {&found.total, input_.settings.bounces}}) {
            Sampler sampler = samplerFor(pixel, sample);
            const glm::dvec4 light =
                followPath(world_, sources_, ray, bounces, sampler).light / static_cast<double>(count);
            *sum += Vec{light};
            if (sum == &found.total) found.coverage += light.a;
        }
    }
    if (input_.environment.visible) found.skyRadiance = sources_.around(ray.direction).radiance;
    std::optional<Point> point;
    for (int sample = 0; sample < count && !point; ++sample) { // a path may pass through the surface by chance
        Sampler sampler = samplerFor(pixel, sample);
        point = world_.firstPoint(ray, sampler, true);
    }
    for (const Light& light : input_.lights)
        found.lightVisibility.push_back(
            point && light.enabled ? visibilityOf(world_, {light, world_.accelerator->origin}, *point) : 0);
    return found;
}

std::vector<std::string> Tracer::warnings() const {
    std::vector<std::string> found;
    for (const Paint& paint : world_.paints) {
        const Material& material = paint.coat.parameters;
        const bool darkened = material.maps.diffuse.texture || material.transmission == 1 || material.unlit;
        if (const double gain = gainOf(paint) - (darkened ? largest(material.kd) : 0); gain > 1.02) {
            found.push_back(fmt::format("material '{}' reflects {:.0f}% of the light that it gets. The eye sees that, "
                                        "but other surfaces get no more than 100% from it",
                                        excerpt(paint.coat.name), 100 * gain));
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
