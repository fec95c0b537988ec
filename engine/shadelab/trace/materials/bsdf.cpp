#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/trace/materials/bsdf.hpp>

namespace shadelab::trace {
namespace {

/// Under ggx, the dielectric's reflectance at normal incidence, and in w the weight of its Fresnel term.
glm::dvec4 dielectricAt(const Point& point) {
    const Material& material = point.paint->coat.parameters;
    const double plain = sl::slHeadOnReflectance(material.ior);
    if (!material.dielectricSpecular) return {Vec{plain}, 1};
    return {glm::min(plain * material.dielectricSpecular->tint * Vec{point.specularTint}, 1.0),
            material.dielectricSpecular->weight * point.specularTint.a};
}

double samplingRoughness(const Point& point) {
    const SurfaceMaterial& coat = point.paint->coat;
    if (coat.table) return coat.table->roughness();
    return coat.reflection == Reflection::BlinnPhong ? std::sqrt(2 / (point.material.shininess + 2))
                                                     : std::min(point.material.roughness, 1.0);
}

} // namespace

Reflector::Reflector(const Point& point, const Vec& toViewer)
    : point_{point}, v_{toViewer}, roughness_{samplingRoughness(point)} {
    const auto& albedos = point.paint->albedos;
    const double nDotV = glm::clamp(glm::dot(point.normal, v_), 0.0, 0.999);
    const sl::SlReflectance& own = albedos.at(static_cast<std::size_t>(nDotV * static_cast<double>(albedos.size())));
    albedo_ = {point.material.kd * own.diffuse, point.specularMap * own.specular};
    if (point.paint->coat.reflection == Reflection::Ggx) { // its maps change it too much for a table
        const glm::dvec4 dielectric = dielectricAt(point);
        const Vec plastic = dielectric.w * sl::slSchlickFresnel(dielectric, nDotV);
        albedo_ = {(1 - point.metallic) * (1 - largest(plastic)) * point.material.kd,
                   glm::mix(plastic, sl::slSchlickFresnel(point.material.kd, nDotV), point.metallic)};
    } else if (point.paint->coat.parameters.vertexColor == VertexColor::Specular) {
        albedo_.specular = glm::max(albedo_.specular, 0.1 * point.material.ks);
    }
    weigh(1, 1);
}

void Reflector::weigh(double diffuse, double specular) {
    shares_ *= glm::dvec2{diffuse, specular};
    albedo_ = {diffuse * albedo_.diffuse, specular * albedo_.specular};
    const double mirrored = largest(albedo_.specular);
    // The cosine keeps a share, since it alone is sure to reach every direction.
    specularChance_ =
        mirrored == 0 || glm::dot(point_.normal, v_) <= 0
            ? 0
            : glm::clamp(mirrored / (mirrored + largest(albedo_.diffuse)), 0.15, point_.paint->coat.table ? 0.6 : 0.97);
}

sl::SlReflectance Reflector::terms(const Vec& l) const {
    const SurfaceMaterial& coat = point_.paint->coat;
    const sl::SlMaterial& material = point_.material;
    const Vec& n = point_.normal;
    switch (coat.reflection) {
    case Reflection::Lambert: return sl::slLambert(material, n, l, v_);
    case Reflection::Phong: return sl::slPhong(material, n, l, v_);
    case Reflection::BlinnPhong: return sl::slBlinnPhong(material, n, l, v_);
    case Reflection::CookTorrance: return sl::slCookTorrance(material, n, l, v_);
    case Reflection::TorranceSparrow: return sl::slTorranceSparrow(material, n, l, v_);
    case Reflection::OrenNayar: return sl::slOrenNayar(material, n, l, v_);
    case Reflection::Ggx: {
        const glm::dvec4 dielectric = dielectricAt(point_);
        return sl::slTintedGgx(material, point_.metallic, dielectric, dielectric.w, n, l, v_);
    }
    case Reflection::Custom: break;
    }
    return coat.table->eval(n, l, v_);
}

sl::SlReflectance Reflector::value(const Vec& toLight) const {
    if (glm::dot(point_.normal, toLight) <= 0) return {};
    const auto [diffuse, specular] = terms(toLight);
    return {shares_.x * point_.material.kd * diffuse, shares_.y * point_.specularMap * specular};
}

// Phong's lobe is round about R. All the others are made of facets, and GGX's have tails that are wide enough for them.
Vec Reflector::sample(glm::dvec2 u) const {
    const Vec& n = point_.normal;
    if (u.x >= specularChance_) return sampleCosine(n, {(u.x - specularChance_) / (1 - specularChance_), u.y});
    u.x /= specularChance_;
    if (point_.paint->coat.reflection != Reflection::Phong) return glm::reflect(-v_, sampleFacet(n, v_, roughness_, u));
    return axesAround(glm::reflect(-v_, n)) * directionAt(std::pow(1 - u.x, 1 / (point_.material.shininess + 1)), u.y);
}

double Reflector::density(const Vec& l) const {
    const Vec& n = point_.normal;
    const double scattered = (1 - specularChance_) * std::max(glm::dot(n, l), 0.0) / pi;
    if (specularChance_ == 0) return scattered;
    if (point_.paint->coat.reflection == Reflection::Phong) {
        const double cosine = glm::dot(glm::reflect(-v_, n), l);
        const double exponent = point_.material.shininess;
        return scattered + (cosine > 0 ? specularChance_ * (exponent + 1) / (2 * pi) * std::pow(cosine, exponent) : 0);
    }
    const double nDotV = glm::dot(n, v_);
    const double seen = nDotV + std::sqrt(glm::mix(nDotV * nDotV, 1.0, roughness_ * roughness_));
    return scattered +
           specularChance_ * sl::slGgxDistribution(n, sl::slNormalize(l + v_), roughness_) / (2 * pi * seen);
}

Paint paintOf(SurfaceMaterial coat) {
    constexpr std::uint32_t samples = 256;
    const Material& m = coat.parameters;
    const sl::SlMaterial numbers{m.ka, m.shininess, m.kd, std::max(roughnessOf(m), 1e-3), m.ks, m.ke};
    Paint paint{std::move(coat), numbers};
    const Reflection reflection = paint.coat.reflection;
    paint.albedos.fill({Vec{1}, Vec{reflection == Reflection::Lambert ? 0.0 : 1.0}});
    if (reflection == Reflection::Lambert || reflection == Reflection::Ggx) return paint;

    Point point{.normal = {0, 0, 1}, .paint = &paint, .material = numbers, .specularMap = Vec{1}};
    point.material.kd = Vec{1};
    for (std::size_t view = 0; view < paint.albedos.size(); ++view) {
        const Reflector reflector{
            point, directionAt((static_cast<double>(view) + 0.5) / static_cast<double>(paint.albedos.size()), 0)};
        sl::SlReflectance sum{};
        for (std::uint32_t i = 0; i < samples; ++i) {
            const Vec l = reflector.sample(Sampler{1, i}.pair());
            if (l.z <= 0) continue;
            const sl::SlReflectance value = reflector.value(l);
            const double weight = 1 / (pi * reflector.density(l) * samples);
            sum = {sum.diffuse + weight * value.diffuse, sum.specular + weight * value.specular};
        }
        const bool scattersAsLambert = reflection != Reflection::OrenNayar && reflection != Reflection::Custom;
        paint.albedos.at(view) = {scattersAsLambert ? Vec{1} : sum.diffuse, sum.specular};
    }
    return paint;
}

double gainOf(const Paint& paint) {
    if (paint.coat.reflection == Reflection::Ggx) return largest(paint.numbers.kd);
    Vec sum{0};
    double weights = 0;
    for (double cosine = 0.5; const auto& [diffuse, specular] : paint.albedos) {
        sum += cosine * (paint.numbers.kd * diffuse + specular);
        weights += cosine++;
    }
    return largest(sum) / weights;
}

} // namespace shadelab::trace
