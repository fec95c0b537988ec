#include <shadelab/core/parallel.hpp>
#include <shadelab/trace/lights/photon_map.hpp>
#include <shadelab/trace/materials/dielectric.hpp>

#include <bit>
#include <numeric>

namespace shadelab::trace {
namespace {

/// One less the cosine of the half angle that a sphere fills; 2 from inside it.
double apertureOf(double radius, double distance) {
    const double sine2 = radius * radius / (distance * distance);
    return distance <= radius ? 2 : sine2 / (1 + std::sqrt(1 - sine2));
}

} // namespace

Caustics::Caustics(const World& world, std::span<const Lamp> lamps) : world_{world}, lamps_{lamps}, targets_{world} {
    using Target = PhotonTargets::Target;
    if (targets_.all().empty()) return;
    const Input& input = world.input;
    const auto all = static_cast<std::size_t>(std::clamp(input.resolution.x * input.resolution.y / 6, 16384, 262144));
    count_ = std::bit_ceil(static_cast<std::uint32_t>(all / lamps.size()));
    // About a pixel, but no smaller than holds a photon in every few samples where they fall most densely.
    const auto spacingAt = [&](const Target& target) { return target.radius / std::sqrt(count_ * target.chance); };
    const Target& densest = *std::ranges::min_element(targets_.all(), {}, spacingAt);
    const double widest = std::ranges::max(targets_.all(), {}, &Target::radius).radius;
    radius_ = std::max(std::min(1.2 * targets_.pixelSizeAt(densest), 0.08 * widest), 0.6 * spacingAt(densest));
}

std::pair<Ray, double> Caustics::emit(const Lamp& lamp, const PhotonTargets::Target& target,
                                      const glm::dvec2& u) const {
    if (lamp.type == LightType::Directional) {
        // It starts at the target, where floats are precise, once a shadow ray has found the way there to be open.
        const Vec& way = lamp.numbers.direction;
        const Vec start =
            target.middle + target.radius * (axesAround(way) * (std::sqrt(u.x) * directionAt(0, u.y)) - way);
        return {{start, way}, pi * target.radius * target.radius * world_.visibility({start, -way})};
    }
    const Vec towards = target.middle - lamp.numbers.position;
    const double aperture = apertureOf(target.radius, glm::length(towards));
    const Vec axis = towards == Vec{0} ? Vec{0, 0, 1} : glm::normalize(towards);
    const Vec direction = axesAround(axis) * directionAt(1 - u.x * aperture, u.y);
    return {{lamp.numbers.position, direction},
            2 * pi * aperture * lamp.at(lamp.numbers.position + target.radius * direction).spot};
}

void Caustics::follow(std::size_t lamp, Sampler& sampler, std::vector<Photon>& landed) const {
    const Lamp& source = lamps_[lamp];
    glm::dvec2 u = sampler.pair();
    const PhotonTargets::Target& target = targets_.pick(u.x);
    auto [ray, share] = emit(source, target, u);
    Vec power{share / (count_ * target.chance)};
    GlassWalk glass;
    double travelled = 0;
    for (int bounces = 0; bounces <= world_.input.settings.bounces && power != Vec{0}; ++bounces) {
        sampler.startBounce(bounces);
        const auto point = world_.firstPoint(ray, sampler);
        if (!point || (bounces == 0 && !targets_.owns(target, point->hit))) return;
        travelled += point->hit.distance;
        power *= glass.keptUpTo(*point);
        const double transmission = point->paint->coat.parameters.transmission;
        if (bounces > 0 && transmission < 1) {
            // Photons thin out as the square of the distance by themselves, whatever the light's own attenuation is.
            const double falloff = source.type == LightType::Directional
                                       ? 1
                                       : travelled * travelled *
                                             sl::slRadialAttenuation(source.numbers.attenuation, travelled) *
                                             source.rangeFactor(travelled);
            landed.push_back({point->position, -ray.direction, point->face, falloff * power,
                              static_cast<std::uint16_t>(lamp), static_cast<std::uint16_t>(bounces)});
        }
        if (transmission == 0) return;
        const GlassWalk::Event event = glass.meet(*point, ray.direction, sampler);
        ray = event.ray;
        power *= transmission * event.tint;
    }
}

std::size_t Caustics::bucketOf(const glm::ivec3& cell) const {
    // Neighbours along x get neighbouring buckets, so that a lookup touches fewer cache lines.
    const glm::uvec3 c = cell;
    return (c.x + Sampler::mixed(c.y + 0x9E3779B1U * c.z)) & (starts_.size() - 2);
}

void Caustics::shoot(std::uint32_t sample) {
    constexpr std::uint32_t batch = 512;
    if (count_ == 0) return;
    const std::size_t batches = count_ / batch;
    std::vector<std::vector<Photon>> landed(lamps_.size() * batches);
    parallelFor(landed.size(), [&](std::size_t job) {
        const std::size_t lamp = job / batches;
        const std::uint32_t key =
            Sampler::mixed(static_cast<std::uint32_t>(world_.input.settings.seed) ^
                           Sampler::mixed(static_cast<std::uint32_t>(lamp) + 4096 * (sample / 4096)));
        for (std::uint32_t i = 0; i < batch; ++i) {
            Sampler sampler{key, sample % 4096 * count_ + static_cast<std::uint32_t>(job % batches) * batch + i};
            follow(lamp, sampler, landed[job]);
        }
    });
    std::vector<Photon> all;
    for (const std::vector<Photon>& some : landed) all.insert(all.end(), some.begin(), some.end());
    starts_.assign(std::bit_ceil(2 * all.size() + 2) + 1, 0);
    for (const Photon& photon : all) ++starts_[bucketOf(cellOf(photon.position))];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
    photons_.resize(starts_.back());
    for (const Photon& photon : all) photons_[--starts_[bucketOf(cellOf(photon.position))]] = photon;
}

Vec Caustics::at(const Point& point, const Reflector& reflector, int bounces) const {
    Vec sum{0};
    if (photons_.empty() || bounces < 1) return sum;
    const glm::ivec3 low = cellOf(point.position - radius_);
    for (int corner = 0; corner < 8; ++corner) {
        const glm::ivec3 cell = low + glm::ivec3{corner % 2, corner / 2 % 2, corner / 4};
        const std::size_t bucket = bucketOf(cell);
        for (const Photon& photon :
             std::span{photons_}.subspan(starts_[bucket], starts_[bucket + 1] - starts_[bucket])) {
            const Vec offset = Vec{photon.position} - point.position;
            const bool counts = glm::dot(offset, offset) < radius_ * radius_ && photon.bounces <= bounces &&
                                glm::dot(Vec{photon.face}, point.face) > 0.7;
            if (!counts || cellOf(photon.position) != cell) continue; // two cells may share a bucket
            // The photons' spacing already has the cosine in it.
            const double cosine = std::max(glm::dot(point.normal, Vec{photon.toLight}), 0.02);
            sum += lamps_[photon.lamp].lighting(reflector.value(photon.toLight)) * Vec{photon.power} / cosine;
        }
    }
    return sum / (pi * radius_ * radius_);
}

} // namespace shadelab::trace
