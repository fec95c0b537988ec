#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/trace/materials/bsdf.hpp>
#include <shadelab/trace/sampling/distributions.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <utility>

namespace shadelab::trace {
namespace {

/// For GGX: the dielectric's reflectance at normal incidence (F0), and in w the weight of its Fresnel term.
glm::dvec4 dielectricF0(const SurfaceInteraction& surface) {
    const Material& material = surface.material->parameters;
    const double f0 = sl::slHeadOnReflectance(material.ior);
    if (!material.dielectricSpecular) return {Vec{f0}, 1};
    return {glm::min(f0 * material.dielectricSpecular->tint * Vec{surface.specularTint}, 1.0),
            material.dielectricSpecular->weight * surface.specularTint.a};
}

/// The alpha of a GGX lobe that is about as wide as the material's highlight. The conversion from a Blinn-Phong
/// exponent is that of Walter et al., "Microfacet Models for Refraction through Rough Surfaces", 2007.
double samplingAlpha(const SurfaceInteraction& surface) {
    const PreparedMaterial& material = *surface.material;
    if (material.table) return material.table->roughness();
    if (material.model->specularLobe == SpecularLobe::BlinnPhong)
        return std::sqrt(2 / (surface.coefficients.shininess + 2));
    return std::min(surface.coefficients.roughness, 1.0);
}

/// A Monte Carlo estimate of each lobe's directional albedo, for a BSDF whose normal is +Z.
sl::SlReflectance integrateAlbedo(const Bsdf& bsdf) {
    constexpr std::uint32_t samples = 256; // few, because every material is prepared again after each edit
    sl::SlReflectance sum{};
    for (std::uint32_t i = 0; i < samples; ++i) {
        const Vec wi = bsdf.sample(Sampler{1, i}.get2D());
        if (wi.z <= 0) continue;
        const sl::SlReflectance value = bsdf.eval(wi);
        const double weight = 1 / (pi * bsdf.pdf(wi) * samples);
        sum = {sum.diffuse + weight * value.diffuse, sum.specular + weight * value.specular};
    }
    return sum;
}

} // namespace

Bsdf::Bsdf(const SurfaceInteraction& surface, const Vec& wo)
    : surface_{surface}, wo_{wo}, alpha_{samplingAlpha(surface)} {
    constexpr double maxCosine = 0.999; // keeps the index inside the table
    const auto& albedos = surface.material->albedos;
    const double nDotV = glm::clamp(glm::dot(surface.shadingNormal, wo_), 0.0, maxCosine);
    const sl::SlReflectance& tabulated =
        albedos.at(static_cast<std::size_t>(nDotV * static_cast<double>(albedos.size())));
    albedo_ = {surface.coefficients.kd * tabulated.diffuse, surface.specularMap * tabulated.specular};
    if (surface.material->model->metallicRoughness) {
        // Textures change this model too much for a table, so its Fresnel term stands in for the specular albedo.
        const glm::dvec4 f0 = dielectricF0(surface);
        const Vec fresnel = f0.w * sl::slSchlickFresnel(f0, nDotV);
        albedo_ = {(1 - surface.metallic) * (1 - maxComponent(fresnel)) * surface.coefficients.kd,
                   glm::mix(fresnel, sl::slSchlickFresnel(surface.coefficients.kd, nDotV), surface.metallic)};
    } else if (surface.material->parameters.vertexColor == VertexColor::Specular) {
        // The table was made with the material's own ks, which may be 0 where a vertex colour is not.
        constexpr double minAlbedoPerKs = 0.1;
        albedo_.specular = glm::max(albedo_.specular, minAlbedoPerKs * surface.coefficients.ks);
    }
    scaleLobes(1, 1);
}

void Bsdf::scaleLobes(double diffuse, double specular) {
    // A highlight of low albedo can still be bright, so it always gets some samples. So does the cosine lobe, which
    // alone is sure to reach every direction. It gets more for a tabulated BRDF, which may be nothing like GGX.
    constexpr double minProbability = 0.15;
    constexpr double maxProbability = 0.97;
    constexpr double maxTabulatedProbability = 0.6;
    lobeScales_ *= glm::dvec2{diffuse, specular};
    albedo_ = {diffuse * albedo_.diffuse, specular * albedo_.specular};
    const double specularAlbedo = maxComponent(albedo_.specular);
    if (specularAlbedo == 0 || glm::dot(surface_.shadingNormal, wo_) <= 0) {
        specularProbability_ = 0;
        return;
    }
    specularProbability_ = glm::clamp(specularAlbedo / (specularAlbedo + maxComponent(albedo_.diffuse)), minProbability,
                                      surface_.material->table ? maxTabulatedProbability : maxProbability);
}

// Each model is defined in the GLSL library, in shaders/shadelab.
sl::SlReflectance Bsdf::evalModel(const Vec& wi) const {
    const sl::SlMaterial& coefficients = surface_.coefficients;
    const Vec& n = surface_.shadingNormal;
    const ReflectionModel& model = *surface_.material->model;
    if (model.function != nullptr) return model.function(coefficients, n, wi, wo_);
    if (!model.metallicRoughness) return surface_.material->table->eval(n, wi, wo_);
    const glm::dvec4 f0 = dielectricF0(surface_);
    return sl::slTintedGgx(coefficients, surface_.metallic, f0, f0.w, n, wi, wo_);
}

sl::SlReflectance Bsdf::eval(const Vec& wi) const {
    if (glm::dot(surface_.shadingNormal, wi) <= 0) return {};
    const auto [diffuse, specular] = evalModel(wi);
    return {lobeScales_.x * surface_.coefficients.kd * diffuse, lobeScales_.y * surface_.specularMap * specular};
}

// Phong's lobe is a cosine power about the mirror direction, and is sampled as one (Lafortune and Willems, "Using the
// Modified Phong Reflectance Model for Physically Based Rendering", 1994). The other lobes are functions of the half
// vector. They are all sampled as GGX, whose tails are wide enough to cover them.
Vec Bsdf::sample(glm::dvec2 u) const {
    const Vec& n = surface_.shadingNormal;
    if (u.x >= specularProbability_)
        return sampleCosineHemisphere(n, {(u.x - specularProbability_) / (1 - specularProbability_), u.y});
    u.x /= specularProbability_;
    if (surface_.material->model->specularLobe != SpecularLobe::Phong)
        return glm::reflect(-wo_, sampleGgxVisibleNormal(n, wo_, alpha_, u));
    return orthonormalBasis(glm::reflect(-wo_, n)) *
           sphericalDirection(std::pow(1 - u.x, 1 / (surface_.coefficients.shininess + 1)), u.y);
}

double Bsdf::pdf(const Vec& wi) const {
    const Vec& n = surface_.shadingNormal;
    const double diffusePdf = (1 - specularProbability_) * std::max(glm::dot(n, wi), 0.0) / pi;
    if (specularProbability_ == 0) return diffusePdf;
    if (surface_.material->model->specularLobe == SpecularLobe::Phong) {
        const double cosine = glm::dot(glm::reflect(-wo_, n), wi);
        const double exponent = surface_.coefficients.shininess;
        return diffusePdf +
               (cosine > 0 ? specularProbability_ * (exponent + 1) / (2 * pi) * std::pow(cosine, exponent) : 0);
    }
    // Visible normals give the pdf G1(wo) D(h) / (4 N.V), where Smith's G1 is 2 N.V / maskingDenominator (Heitz,
    // "Sampling the GGX Distribution of Visible Normals", 2018). The library's D lacks its 1 / pi.
    const double nDotV = glm::dot(n, wo_);
    const double maskingDenominator = nDotV + std::sqrt(glm::mix(nDotV * nDotV, 1.0, alpha_ * alpha_));
    return diffusePdf + specularProbability_ * sl::slGgxDistribution(n, sl::slNormalize(wi + wo_), alpha_) /
                            (2 * pi * maskingDenominator);
}

PreparedMaterial prepareMaterial(SurfaceMaterial material) {
    const Material& parameters = material.parameters;
    const sl::SlMaterial coefficients{.ka = parameters.ka,
                                      .shininess = parameters.shininess,
                                      .kd = parameters.kd,
                                      .roughness = std::max(roughnessOf(parameters), minRoughness),
                                      .ks = parameters.ks,
                                      .ke = parameters.ke};
    PreparedMaterial prepared{std::move(material), coefficients};
    const ReflectionModel& model = *prepared.model;
    // These values are exact for Lambert and unused for GGX. For the rest they steer the sampling below.
    prepared.albedos.fill({Vec{1}, Vec{model.isLambertian() ? 0.0 : 1.0}});
    if (model.isLambertian() || model.metallicRoughness) return prepared;

    SurfaceInteraction surface{
        .shadingNormal = {0, 0, 1}, .material = &prepared, .coefficients = coefficients, .specularMap = Vec{1}};
    surface.coefficients.kd = Vec{1};
    for (std::size_t i = 0; i < prepared.albedos.size(); ++i) {
        const double nDotV = (static_cast<double>(i) + 0.5) / static_cast<double>(prepared.albedos.size());
        const sl::SlReflectance albedo = integrateAlbedo(Bsdf{surface, sphericalDirection(nDotV, 0)});
        prepared.albedos.at(i) = {model.lambertianDiffuse ? Vec{1} : albedo.diffuse, albedo.specular};
    }
    return prepared;
}

double hemisphericalAlbedo(const PreparedMaterial& material) {
    if (material.model->metallicRoughness) return maxComponent(material.coefficients.kd);
    Vec sum{0};
    double totalWeight = 0;
    double weight = 0.5; // proportional to N.V at the middle of each step
    for (const auto& [diffuse, specular] : material.albedos) {
        sum += weight * (material.coefficients.kd * diffuse + specular);
        totalWeight += weight;
        weight += 1;
    }
    return maxComponent(sum) / totalWeight;
}

} // namespace shadelab::trace
