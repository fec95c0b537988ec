// A path from the eye. At each surface it samples the lights, the sky and the glowing triangles, and then the
// reflection for a way on. Multiple importance sampling (Veach, 1997) shares out what two of those can both find.

#include <shadelab/trace/integrators/path.hpp>
#include <shadelab/trace/materials/subsurface.hpp>

namespace shadelab::trace {
namespace {

std::vector<Lamp> lampsOf(const World& world) {
    std::vector<Lamp> lamps;
    for (const Light& light : world.input.lights) {
        if (light.enabled) lamps.emplace_back(light, world.accelerator->origin);
    }
    return lamps;
}

Vec sumOf(const sl::SlReflectance& terms) {
    return terms.diffuse + terms.specular;
}

/// Light leaves from under a surface as it does from a white matt one.
Point asMattWhite(Point point) {
    static const Paint white = paintOf({"", {.kd = Vec{1}}});
    point.paint = &white;
    point.material = white.numbers;
    return point;
}

class Path {
public:
    Path(const World& world, const Sources& sources, Ray ray, int bounces, Sampler& sampler)
        : world_{world}, sources_{sources}, sampler_{sampler}, bounces_{bounces}, ray_{std::move(ray)} {}

    Estimate follow() {
        Estimate found;
        for (;; ++depth_) {
            sampler_.startBounce(depth_);
            const auto point = world_.firstPoint(ray_, sampler_, depth_ == 0);
            if (!point && depth_ == 0 && !world_.input.environment.visible) return {};
            if (!point) {
                const SkyLight::Sample around = sources_.around(ray_.direction);
                sum_ += weight_ * shareAgainst(around.density) * around.radiance;
                break;
            }
            if (depth_ == 0) found = {.body = point->hit.body, .face = point->face};
            weight_ *= glass_.keptUpTo(*point);
            if (point->material.ke != Vec{0} && (depth_ > 0 || shows(Term::Emission)))
                sum_ += weight_ *
                        shareAgainst(sources_.emitters.density(point->hit, glm::dot(point->face, ray_.direction),
                                                               point->hit.distance)) *
                        point->material.ke;
            if (density_ > 0 && !straight_) straight_ = sum_;
            if (depth_ > bounces_ || point->paint->coat.parameters.unlit || !scatter(*point) || !survives()) break;
        }
        return {{sum_, 1}, sum_ - straight_.value_or(sum_), found.body, found.face};
    }

private:
    [[nodiscard]] bool shows(Term term) const {
        const Term shown = world_.input.term;
        return shown == Term::All || shown == term || (shown == Term::Ambient && term != Term::Emission);
    }

    /// Of light that this path has run into, and that sampling the source could have found too.
    [[nodiscard]] double shareAgainst(double sourceDensity) const {
        return density_ > 0 ? shareOf(density_, sourceDensity) : 1;
    }

    /// Past the first surface, one that would gain energy is scaled to keep it, or light would grow with each bounce.
    [[nodiscard]] Reflector reflectorAt(const Point& point, const Vec& toViewer) const {
        Reflector reflector{point, toViewer};
        if (depth_ == 0 && world_.input.term != Term::All)
            reflector.weigh(shows(Term::Diffuse) ? 1 : 0, shows(Term::Specular) ? 1 : 0);
        if (const double gain = largest(sumOf(reflector.albedo())); depth_ > 0 && gain > 1)
            reflector.weigh(1 / gain, 1 / gain);
        return reflector;
    }

    void addLamps(const Point& point, const Reflector& reflector) {
        for (const Lamp& lamp : sources_.lamps) {
            const sl::SlIncidence incidence = lamp.at(point.position);
            const Vec lit = incidence.attenuation * incidence.spot * lamp.lighting(reflector.value(incidence.l));
            if (lit != Vec{0}) sum_ += weight_ * lit * visibilityOf(world_, lamp, point);
        }
        sum_ += weight_ * sources_.caustics.at(point, reflector, bounces_ - depth_);
    }

    void addSampled(const Reflector& reflector, const Ray& ray, const Vec& radiance, double density) {
        const Vec lit = radiance * sumOf(reflector.value(ray.direction));
        if (lit == Vec{0} || density <= 0) return;
        sum_ += weight_ * lit *
                (world_.visibility(ray) * shareOf(density, reflector.density(ray.direction)) / (pi * density));
    }

    void addSkyAndEmitters(const Point& point, const Reflector& reflector) {
        if (sources_.sky && sources_.sky->hasBrightPlaces()) {
            const SkyLight::Sample around = sources_.sampleAround(sampler_.pair());
            addSampled(reflector, point.leaving(around.direction), around.radiance, around.density);
        }
        if (sources_.emitters.empty()) return;
        const Hit hit = sources_.emitters.sample(sampler_.pair());
        const World::Glow glow = world_.glowAt(hit, point.position);
        if (glm::dot(glow.position - point.position, point.normal) <= 4 * point.clearance) return;
        Ray ray = point.leaving(glm::normalize(glow.position - point.position));
        const double distance = glm::distance(glow.position, ray.origin);
        ray.direction = (glow.position - ray.origin) / distance;
        ray.end = distance * (1 - 1e-5);
        addSampled(reflector, ray, glow.radiance,
                   sources_.emitters.density(hit, glm::dot(glow.face, ray.direction), distance));
    }

    bool bounceOff(const Point& point, const Reflector& reflector) {
        if (sumOf(reflector.albedo()) == Vec{0}) return false;
        addSkyAndEmitters(point, reflector);
        const Vec onwards = reflector.sample(sampler_.pair());
        density_ = reflector.density(onwards);
        if (density_ <= 0) return false;
        weight_ *= sumOf(reflector.value(onwards)) / (pi * density_);
        ray_ = point.leaving(onwards);
        return true;
    }

    bool passUnder(const Point& point) {
        const auto emergence = walkUnder(world_, point, sampler_);
        if (!emergence) return false;
        weight_ *= emergence->weight;
        const Point exit = asMattWhite(emergence->point);
        const Reflector reflector{exit, exit.normal};
        addLamps(exit, reflector);
        return bounceOff(exit, reflector);
    }

    bool crossGlass(const Point& point) {
        const GlassWalk::Event event = glass_.meet(point, ray_.direction, sampler_);
        ray_ = event.ray;
        weight_ *= event.squeeze * event.tint;
        squeeze_ *= event.squeeze;
        density_ = 0;
        return depth_ > 0 || shows(Term::Specular);
    }

    /// Adds what comes straight from the sources, and turns the ray. False if the path ends here.
    bool scatter(const Point& point) {
        const Material& material = point.paint->coat.parameters;
        const bool walks = material.subsurface != Vec{0} && point.front;
        Reflector reflector = reflectorAt(point, -ray_.direction);
        if (!sources_.lamps.empty()) {
            const Viewpoint& view = world_.input.viewpoint;
            const bool fromAfar = depth_ == 0 && !world_.input.localViewer;
            Reflector direct = fromAfar ? reflectorAt(point, glm::normalize(view.position - view.target)) : reflector;
            direct.weigh(walks ? 0 : 1 - material.transmission, 1);
            addLamps(point, direct);
        }
        if (material.transmission > 0 && sampler_.any() < material.transmission) return crossGlass(point);
        if (!walks) return bounceOff(point, reflector);

        const double scattered = largest(reflector.albedo().diffuse);
        const double mirrored = largest(reflector.albedo().specular);
        const double chance = scattered == 0  ? 0
                              : mirrored == 0 ? 1
                                              : glm::clamp(scattered / (scattered + mirrored), 0.2, 0.85);
        if (sampler_.pair().x < chance) {
            weight_ *= scattered / largest(point.material.kd) / chance; // the walk brings the colour
            return passUnder(point);
        }
        reflector.weigh(0, 1 / (1 - chance));
        return bounceOff(point, reflector);
    }

    /// Russian roulette: a faint path ends by chance, and those that go on stand for it.
    bool survives() {
        const double strength = largest(weight_) / squeeze_;
        const double chance = depth_ < 1 && strength > 0 ? 1 : std::min(2.5 * strength, 1.0);
        if (chance < 1 && sampler_.any() >= chance) return false;
        weight_ /= chance;
        return std::isfinite(strength);
    }

    const World& world_;
    const Sources& sources_;
    Sampler& sampler_;
    const int bounces_;
    Ray ray_;
    int depth_ = 0;
    Vec sum_{0};
    std::optional<Vec> straight_; ///< the sum as it stood on reaching the second surface, glass aside
    Vec weight_{1};
    double density_ = 0; ///< with which the ray was chosen; 0 if no source could have been sampled along it
    double squeeze_ = 1;
    GlassWalk glass_;
};

} // namespace

Sources::Sources(const World& world, std::shared_ptr<const SkyLight> skyLight)
    : input{world.input}, lamps{lampsOf(world)}, sky{std::move(skyLight)},
      skyFromWorld{shadelab::skyFromWorld(input.environment)}, emitters{world}, caustics{world, lamps} {}

SkyLight::Sample Sources::around(const Vec& direction) const {
    if (!sky) return {direction, input.ambient, 0};
    const SkyLight::Sample own = sky->along(skyFromWorld * direction);
    return {direction, input.ambient + input.environment.intensity * own.radiance, own.density};
}

SkyLight::Sample Sources::sampleAround(const glm::dvec2& u) const {
    const SkyLight::Sample own = sky->sample(u);
    return {own.direction * skyFromWorld, input.ambient + input.environment.intensity * own.radiance, own.density};
}

double visibilityOf(const World& world, const Lamp& lamp, const Point& point) {
    if (lamp.type == LightType::Directional) return world.visibility(point.leaving(lamp.at(point.position).l));
    Ray ray = point.leaving(sl::slNormalize(lamp.numbers.position - point.position));
    const Vec offset = lamp.numbers.position - ray.origin;
    ray.direction = sl::slNormalize(offset);
    ray.end = glm::length(offset) * (1 - 1e-5) - point.clearance;
    return world.visibility(ray);
}

Estimate followPath(const World& world, const Sources& sources, const Ray& ray, int bounces, Sampler& sampler) {
    const Estimate found = Path{world, sources, ray, bounces, sampler}.follow();
    return glm::all(glm::lessThan(glm::abs(found.light), glm::dvec4{1e30})) ? found : Estimate{{0, 0, 0, 1}};
}

} // namespace shadelab::trace
