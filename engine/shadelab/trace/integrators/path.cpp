// Path tracing (Kajiya, "The Rendering Equation", 1986).
//
// At each vertex, next-event estimation samples the analytic lights, the environment and the area lights, and then the
// BSDF is sampled to continue the path. Both strategies can find the environment and the area lights, so multiple
// importance sampling (MIS) weights what each of them finds there.

#include <shadelab/trace/integrators/path.hpp>
#include <shadelab/trace/materials/bsdf.hpp>
#include <shadelab/trace/materials/dielectric.hpp>
#include <shadelab/trace/materials/subsurface.hpp>
#include <shadelab/trace/sampling/mis.hpp>

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace shadelab::trace {
namespace {

/// Light leaves a subsurface walk with a cosine distribution, and the walk has already given it its colour.
SurfaceInteraction asWhiteLambertian(SurfaceInteraction surface) {
    static const PreparedMaterial white = prepareMaterial({.parameters = {.kd = Vec{1}}});
    surface.material = &white;
    surface.coefficients = white.coefficients;
    return surface;
}

/// The probability of taking the subsurface walk rather than the specular lobe, from their albedos.
double subsurfaceProbability(double diffuseAlbedo, double specularAlbedo) {
    constexpr double minProbability = 0.2; // the limits keep the rarer choice from getting a large weight
    constexpr double maxProbability = 0.85;
    if (diffuseAlbedo == 0) return 0;
    if (specularAlbedo == 0) return 1;
    return glm::clamp(diffuseAlbedo / (diffuseAlbedo + specularAlbedo), minProbability, maxProbability);
}

/// The state of one path. The functions that extend it return false if it ends.
class Path {
public:
    Path(const World& world, const SceneLights& lights, const PhotonMap& caustics, Ray ray, int maxBounces,
         Sampler& sampler)
        : world_{world}, lights_{lights}, caustics_{caustics}, sampler_{sampler}, maxBounces_{maxBounces},
          ray_{std::move(ray)} {}

    CameraSample trace() {
        CameraSample result;
        for (;; ++depth_) {
            sampler_.startBounce(depth_);
            const RayKind kind = depth_ == 0 ? RayKind::Camera : RayKind::Indirect;
            const auto surface = world_.intersect(ray_, kind, sampler_);
            if (!surface) {
                const ShadowCatcher::Shadow shadow = lights_.sampleCaughtShadow(ray_, kind, sampler_);
                if (depth_ == 0 && !world_.input().environment.visible) return {.radiance = {0, 0, 0, shadow.alpha}};
                const EnvironmentSample environment = lights_.evalEnvironment(ray_.direction);
                radiance_ += throughput_ * bsdfMisWeight(environment.pdf) * shadow.factor * environment.radiance;
                break;
            }
            if (depth_ == 0) {
                result.mesh = surface->hit.mesh;
                result.normal = surface->geometricNormal;
            }
            throughput_ *= medium_.transmittanceTo(*surface);
            addEmission(*surface);
            if (bsdfPdf_ > 0 && !directLight_) directLight_ = radiance_;
            if (depth_ > maxBounces_ || surface->material->parameters.unlit) break;
            if (!scatter(*surface) || !survivesRussianRoulette()) break;
        }
        result.radiance = {radiance_, 1};
        result.indirect = radiance_ - directLight_.value_or(radiance_);
        return result;
    }

private:
    /// Whether the view shows this term of the lighting equation. That applies only to the first hit.
    [[nodiscard]] bool isShown(Term term) const {
        const Term shown = world_.input().term;
        return shown == Term::All || shown == term || (shown == Term::Ambient && term != Term::Emission);
    }

    /// The MIS weight of light that the current ray has hit, and that next-event estimation finds with `lightPdf`.
    [[nodiscard]] double bsdfMisWeight(double lightPdf) const {
        return bsdfPdf_ > 0 ? powerHeuristic(bsdfPdf_, lightPdf) : 1;
    }

    /// The first hit is shaded as the material is given. At later bounces its albedo is scaled to at most 1, because
    /// the classic models can create energy, and the light would then grow with every bounce.
    [[nodiscard]] Bsdf bsdfAt(const SurfaceInteraction& surface, const Vec& wo) const {
        Bsdf bsdf{surface, wo};
        if (depth_ == 0 && world_.input().term != Term::All)
            bsdf.scaleLobes(isShown(Term::Diffuse) ? 1 : 0, isShown(Term::Specular) ? 1 : 0);
        if (const double albedo = maxComponent(sumOfLobes(bsdf.albedo())); depth_ > 0 && albedo > 1)
            bsdf.scaleLobes(1 / albedo, 1 / albedo);
        return bsdf;
    }

    void addEmission(const SurfaceInteraction& surface) {
        if (surface.coefficients.ke == Vec{0} || (depth_ == 0 && !isShown(Term::Emission))) return;
        const double lightPdf =
            lights_.area().pdf(surface.hit, glm::dot(surface.geometricNormal, ray_.direction), surface.hit.distance);
        radiance_ += throughput_ * bsdfMisWeight(lightPdf) * surface.coefficients.ke;
    }

    /// Next-event estimation of every analytic light, plus the caustics that those lights cast through glass.
    void addAnalyticLights(const SurfaceInteraction& surface, const Bsdf& bsdf) {
        for (const AnalyticLight& light : lights_.analytic()) {
            const sl::SlIncidence incidence = light.incidenceAt(surface.position);
            const Vec unshadowed = incidence.attenuation * incidence.spot * light.shade(bsdf.eval(incidence.l));
            if (unshadowed != Vec{0}) radiance_ += throughput_ * unshadowed * light.visibilityFrom(surface, world_);
        }
        radiance_ += throughput_ * caustics_.estimateRadiance(surface, bsdf, maxBounces_ - depth_);
    }

    /// Adds one light sample with its MIS weight. The division by pi undoes the factor in `Bsdf::eval`.
    void addLightSample(const Bsdf& bsdf, const Ray& shadowRay, const Vec& radiance, double lightPdf) {
        const Vec unshadowed = radiance * sumOfLobes(bsdf.eval(shadowRay.direction));
        if (unshadowed == Vec{0} || lightPdf <= 0) return;
        const double visibility = world_.visibility(shadowRay);
        const double misWeight = powerHeuristic(lightPdf, bsdf.pdf(shadowRay.direction));
        radiance_ += throughput_ * unshadowed * (visibility * misWeight / (pi * lightPdf));
    }

    /// Next-event estimation of the environment.
    void sampleEnvironment(const SurfaceInteraction& surface, const Bsdf& bsdf) {
        if (!lights_.canSampleEnvironment()) return;
        const EnvironmentSample sample = lights_.sampleEnvironment(sampler_.get2D());
        const Ray ray = surface.spawnRay(sample.direction);
        const Vec shadow = lights_.sampleCaughtShadow(ray, RayKind::Indirect, sampler_).factor;
        addLightSample(bsdf, ray, shadow * sample.radiance, sample.pdf);
    }

    /// Next-event estimation of the area lights.
    void sampleAreaLights(const SurfaceInteraction& surface, const Bsdf& bsdf) {
        constexpr double minHeightInEpsilons = 4; // a lower point is in the surface's own plane, and cannot light it
        if (lights_.area().empty()) return;
        const Hit hit = lights_.area().sample(sampler_.get2D());
        const World::Emission emission = world_.emissionAt(hit, surface.position);
        const Vec toLight = emission.position - surface.position;
        if (glm::dot(toLight, surface.shadingNormal) <= minHeightInEpsilons * surface.rayEpsilon) return;
        // The ray's origin is offset from the surface, so the ray is aimed again from there.
        Ray ray = surface.spawnRay(glm::normalize(toLight));
        const double distance = glm::distance(emission.position, ray.origin);
        ray.direction = (emission.position - ray.origin) / distance;
        ray.tMax = distance * (1 - shadowEpsilon);
        addLightSample(bsdf, ray, emission.radiance,
                       lights_.area().pdf(hit, glm::dot(emission.normal, ray.direction), distance));
    }

    bool scatterByReflection(const SurfaceInteraction& surface, const Bsdf& bsdf) {
        if (sumOfLobes(bsdf.albedo()) == Vec{0}) return false;
        sampleEnvironment(surface, bsdf);
        sampleAreaLights(surface, bsdf);
        const Vec wi = bsdf.sample(sampler_.get2D());
        bsdfPdf_ = bsdf.pdf(wi);
        if (bsdfPdf_ <= 0) return false;
        throughput_ *= sumOfLobes(bsdf.eval(wi)) / (pi * bsdfPdf_);
        ray_ = surface.spawnRay(wi);
        return true;
    }

    bool scatterBelowSurface(const SurfaceInteraction& entry) {
        const auto exit = randomWalk(world_, entry, sampler_);
        if (!exit) return false;
        throughput_ *= exit->weight;
        const SurfaceInteraction surface = asWhiteLambertian(exit->surface);
        const Bsdf bsdf{surface, surface.shadingNormal};
        addAnalyticLights(surface, bsdf);
        return scatterByReflection(surface, bsdf);
    }

    bool scatterAtGlass(const SurfaceInteraction& surface) {
        const DielectricSample sample = medium_.sampleDielectric(surface, ray_.direction, sampler_);
        ray_ = sample.ray;
        throughput_ *= sample.etaScale * sample.weight;
        etaScale_ *= sample.etaScale;
        bsdfPdf_ = 0;
        return depth_ > 0 || isShown(Term::Specular);
    }

    /// Adds the direct light at this vertex, and continues the path through glass, below the surface or by reflection.
    bool scatter(const SurfaceInteraction& surface) {
        const Material& material = surface.material->parameters;
        const bool hasSubsurface = material.subsurface != Vec{0} && surface.frontFace;
        Bsdf bsdf = bsdfAt(surface, -ray_.direction);
        if (!lights_.analytic().empty()) {
            // As in the shaders, highlights may be computed for a viewer at infinity, and glass keeps its highlights.
            const Viewpoint& view = world_.input().viewpoint;
            const bool distantViewer = depth_ == 0 && !world_.input().localViewer;
            Bsdf direct = distantViewer ? bsdfAt(surface, glm::normalize(view.position - view.target)) : bsdf;
            direct.scaleLobes(hasSubsurface ? 0 : 1 - material.transmission, 1);
            addAnalyticLights(surface, direct);
        }
        if (material.transmission > 0 && sampler_.random1D() < material.transmission) return scatterAtGlass(surface);
        if (!hasSubsurface) return scatterByReflection(surface, bsdf);

        // The subsurface walk takes the place of the diffuse lobe.
        const double diffuseAlbedo = maxComponent(bsdf.albedo().diffuse);
        const double probability = subsurfaceProbability(diffuseAlbedo, maxComponent(bsdf.albedo().specular));
        if (sampler_.get2D().x < probability) {
            // kd is divided out of the albedo, because the walk itself produces that colour.
            throughput_ *= diffuseAlbedo / maxComponent(surface.coefficients.kd) / probability;
            return scatterBelowSurface(surface);
        }
        bsdf.scaleLobes(0, 1 / (1 - probability));
        return scatterByReflection(surface, bsdf);
    }

    /// Ends a path of low throughput at random, and weights the survivors up so that the estimate stays unbiased (Arvo
    /// and Kirk, "Particle Transport and Image Synthesis", 1990). The first bounce is always taken.
    bool survivesRussianRoulette() {
        constexpr double rouletteScale = 2.5; // roulette adds noise, so it waits until the throughput is below 0.4
        const double throughput = maxComponent(throughput_) / etaScale_;
        const double survival = depth_ < 1 && throughput > 0 ? 1 : std::min(rouletteScale * throughput, 1.0);
        if (survival < 1 && sampler_.random1D() >= survival) return false;
        throughput_ /= survival;
        return std::isfinite(throughput);
    }

    const World& world_;
    const SceneLights& lights_;
    const PhotonMap& caustics_;
    Sampler& sampler_;
    const int maxBounces_;
    Ray ray_;
    int depth_ = 0;
    Vec radiance_{0};
    std::optional<Vec> directLight_; ///< `radiance_` as it was on reaching the second surface, not counting glass
    Vec throughput_{1};
    double bsdfPdf_ = 0;  ///< of the current ray; 0 after the camera or glass, where no light is sampled
    double etaScale_ = 1; ///< the part of the throughput due to refraction, which Russian roulette ignores
    MediumTracker medium_;
};

} // namespace

CameraSample tracePath(const World& world, const SceneLights& lights, const PhotonMap& caustics, const Ray& ray,
                       int maxBounces, Sampler& sampler) {
    // One NaN, or a value too large for the film's floats, would spoil its pixel for good. Such a path counts as black.
    constexpr double maxRadiance = 1e30;
    const CameraSample sample = Path{world, lights, caustics, ray, maxBounces, sampler}.trace();
    const bool isValid = glm::all(glm::lessThan(glm::abs(sample.radiance), glm::dvec4{maxRadiance}));
    return isValid ? sample : CameraSample{.radiance = {0, 0, 0, 1}};
}

} // namespace shadelab::trace
