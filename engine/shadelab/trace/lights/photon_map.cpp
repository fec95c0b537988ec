#include <shadelab/core/parallel.hpp>
#include <shadelab/trace/cancellation.hpp>
#include <shadelab/trace/lights/photon_map.hpp>
#include <shadelab/trace/materials/dielectric.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace shadelab::trace {
namespace {

/// 1 - cos(theta) for the cone that a sphere subtends, in a form that stays precise for a narrow cone. From inside the
/// sphere it is 2, which covers all directions.
double oneMinusCosThetaMax(double radius, double distance) {
    const double sin2Theta = radius * radius / (distance * distance);
    return distance <= radius ? 2 : sin2Theta / (1 + std::sqrt(1 - sin2Theta));
}

/// How many photons each light emits in a pass. It follows the picture's size, so that photons and camera paths keep
/// their shares of the time. It is a power of two, at which Sobol points are best stratified.
std::uint32_t photonCountFor(const glm::ivec2& resolution, std::size_t lightCount) {
    constexpr int pixelsPerPhoton = 6;
    constexpr int minPhotons = 16384;  // so that a small picture still shows a caustic's shape
    constexpr int maxPhotons = 262144; // bounds the map's memory
    const int total = std::clamp(resolution.x * resolution.y / pixelsPerPhoton, minPhotons, maxPhotons);
    return std::bit_ceil(static_cast<std::uint32_t>(static_cast<std::size_t>(total) / lightCount));
}

/// The gather radius trades blur against noise. It is chosen for the target whose photons fall most densely.
double gatherRadiusFor(const PhotonTargets& targets, std::uint32_t photonCount) {
    constexpr double pixels = 1.2;           // a blur of about a pixel does not show
    constexpr double maxOfTargetSize = 0.08; // glass that is only a few pixels wide still focuses its light
    constexpr double minOfSpacing = 0.6;     // a smaller disk would be empty in most passes
    using Target = PhotonTargets::Target;
    const auto photonSpacing = [&](const Target& target) {
        return target.radius / std::sqrt(photonCount * target.probability);
    };
    const Target& densest = *std::ranges::min_element(targets.all(), {}, photonSpacing);
    const double largestRadius = std::ranges::max(targets.all(), {}, &Target::radius).radius;
    return std::max(std::min(pixels * targets.pixelSizeAt(densest), maxOfTargetSize * largestRadius),
                    minOfSpacing * photonSpacing(densest));
}

/// Photons spread out by the inverse square law. This factor replaces that law with the light's own attenuation.
double attenuationCorrection(const AnalyticLight& light, double distance) {
    if (light.type == LightType::Directional) return 1;
    return distance * distance * sl::slRadialAttenuation(light.parameters.attenuation, distance) *
           light.rangeFactor(distance);
}

} // namespace

PhotonMap::PhotonMap(const World& world, std::span<const AnalyticLight> lights, const std::stop_token& stop)
    : world_{world}, lights_{lights}, targets_{world, stop} {
    if (targets_.all().empty()) return;
    photonsPerLight_ = photonCountFor(world.input().resolution, lights.size());
    gatherRadius_ = gatherRadiusFor(targets_, photonsPerLight_);
}

PhotonMap::EmittedRay PhotonMap::emit(const AnalyticLight& light, const PhotonTargets::Target& target,
                                      const glm::dvec2& u) const {
    if (light.type == LightType::Directional) {
        // The photon starts on a disk just before the target, where floats are precise. A shadow ray checks that the
        // light reaches that point.
        const Vec& direction = light.parameters.direction;
        const Vec onUnitDisk = orthonormalBasis(direction) * (std::sqrt(u.x) * sphericalDirection(0, u.y));
        const Vec origin = target.center + target.radius * (onUnitDisk - direction);
        return {.ray = {origin, direction},
                .power = pi * target.radius * target.radius * world_.visibility({origin, -direction})};
    }
    // Sample the cone that the target subtends uniformly.
    const Vec& origin = light.parameters.position;
    const Vec toTarget = target.center - origin;
    const double capHeight = oneMinusCosThetaMax(target.radius, glm::length(toTarget));
    const Vec axis = toTarget == Vec{0} ? Vec{0, 0, 1} : glm::normalize(toTarget);
    const Vec direction = orthonormalBasis(axis) * sphericalDirection(1 - u.x * capHeight, u.y);
    return {.ray = {origin, direction},
            .power = 2 * pi * capHeight * light.incidenceAt(origin + target.radius * direction).spot};
}

void PhotonMap::tracePhoton(std::size_t lightIndex, Sampler& sampler, std::vector<Photon>& stored) const {
    const AnalyticLight& light = lights_[lightIndex];
    glm::dvec2 u = sampler.get2D();
    const PhotonTargets::Target& target = targets_.sample(u.x);
    auto [ray, emittedPower] = emit(light, target, u);
    Vec power{emittedPower / (photonsPerLight_ * target.probability)};
    MediumTracker medium;
    double pathLength = 0;
    for (int bounces = 0; bounces <= world_.input().settings.bounces && power != Vec{0}; ++bounces) {
        sampler.startBounce(bounces);
        const auto surface = world_.intersect(ray, RayKind::Indirect, sampler);
        if (!surface || (bounces == 0 && !targets_.owns(target, surface->hit))) return;
        pathLength += surface->hit.distance;
        power *= medium.transmittanceTo(*surface);
        const double transmission = surface->material->parameters.transmission;
        // The first hit is direct light, which next-event estimation already counts.
        if (bounces > 0 && transmission < 1) {
            stored.push_back({.position = surface->position,
                              .wi = -ray.direction,
                              .geometricNormal = surface->geometricNormal,
                              .power = attenuationCorrection(light, pathLength) * power,
                              .light = static_cast<std::uint16_t>(lightIndex),
                              .bounces = static_cast<std::uint16_t>(bounces)});
        }
        if (transmission == 0) return;
        const DielectricSample scattered = medium.sampleDielectric(*surface, ray.direction, sampler);
        ray = scattered.ray;
        power *= transmission * scattered.weight;
    }
}

std::size_t PhotonMap::bucketOf(const glm::ivec3& cell) const {
    // Neighbours along x get neighbouring buckets, so that a lookup touches fewer cache lines.
    const glm::uvec3 c = cell;
    const std::size_t bucketCount = bucketStarts_.size() - 1;
    return (c.x + mixBits(c.y + 0x9E3779B1U * c.z)) & (bucketCount - 1);
}

void PhotonMap::shoot(std::uint32_t pass, const std::stop_token& stop) {
    constexpr std::uint32_t batchSize = 512;     // photons in one parallel task
    constexpr std::uint32_t passesPerKey = 4096; // a new key then keeps the sample index within 32 bits
    if (photonsPerLight_ == 0) return;
    const std::size_t batchesPerLight = photonsPerLight_ / batchSize;
    std::vector<std::vector<Photon>> batches(lights_.size() * batchesPerLight);
    parallelFor(batches.size(), [&](std::size_t batch) {
        const std::size_t light = batch / batchesPerLight;
        const std::uint32_t key =
            mixBits(static_cast<std::uint32_t>(world_.input().settings.seed) ^
                    mixBits(static_cast<std::uint32_t>(light) + passesPerKey * (pass / passesPerKey)));
        const std::uint32_t firstIndex =
            pass % passesPerKey * photonsPerLight_ + static_cast<std::uint32_t>(batch % batchesPerLight) * batchSize;
        for (std::uint32_t i = 0; i < batchSize; ++i) {
            throwIfStopped(stop);
            Sampler sampler{key, firstIndex + i};
            tracePhoton(light, sampler, batches[batch]);
        }
    });
    buildGrid(batches, stop);
}

// A counting sort by bucket. It reads the batches in order, so the result does not depend on the threads.
void PhotonMap::buildGrid(std::span<const std::vector<Photon>> batches, const std::stop_token& stop) {
    std::size_t count = 0;
    for (const std::vector<Photon>& batch : batches) count += batch.size();
    bucketStarts_.assign(std::bit_ceil(2 * count + 2) + 1, 0);
    for (const std::vector<Photon>& batch : batches) {
        throwIfStopped(stop);
        for (const Photon& photon : batch) ++bucketStarts_[bucketOf(cellOf(photon.position))];
    }
    std::partial_sum(bucketStarts_.begin(), bucketStarts_.end(), bucketStarts_.begin());
    photons_.resize(count);
    for (const std::vector<Photon>& batch : batches) {
        throwIfStopped(stop);
        for (const Photon& photon : batch) photons_[--bucketStarts_[bucketOf(cellOf(photon.position))]] = photon;
    }
}

Vec PhotonMap::estimateRadiance(const SurfaceInteraction& surface, const Bsdf& bsdf, int maxBounces) const {
    constexpr double minNormalCosine = 0.7; // about 45 degrees, so that light does not leak around a corner
    constexpr double minCosine = 0.02;      // limits the weight of a grazing photon
    Vec sum{0};
    if (photons_.empty() || maxBounces < 1) return sum;
    const glm::ivec3 low = cellOf(surface.position - gatherRadius_);
    for (int corner = 0; corner < 8; ++corner) {
        const glm::ivec3 cell = low + glm::ivec3{corner % 2, corner / 2 % 2, corner / 4};
        const std::size_t bucket = bucketOf(cell);
        for (const Photon& photon :
             std::span{photons_}.subspan(bucketStarts_[bucket], bucketStarts_[bucket + 1] - bucketStarts_[bucket])) {
            const Vec offset = Vec{photon.position} - surface.position;
            const bool contributes = glm::dot(offset, offset) < gatherRadius_ * gatherRadius_ &&
                                     photon.bounces <= maxBounces &&
                                     glm::dot(Vec{photon.geometricNormal}, surface.geometricNormal) > minNormalCosine;
            if (!contributes || cellOf(photon.position) != cell) continue; // two cells may share a bucket
            // The photons' density already accounts for the cosine, so it is divided out of the BSDF's value.
            const double cosine = std::max(glm::dot(surface.shadingNormal, Vec{photon.wi}), minCosine);
            sum += lights_[photon.light].shade(bsdf.eval(photon.wi)) * Vec{photon.power} / cosine;
        }
    }
    return sum / (pi * gatherRadius_ * gatherRadius_);
}

} // namespace shadelab::trace
