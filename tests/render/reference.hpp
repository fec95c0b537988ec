#pragma once

// The light equation of docs/lighting.md in double precision, written from that page and not from the GLSL.

#include <shadelab/scene/scene.hpp>

#include <algorithm>

namespace shadelab::tests::reference {

struct Reflected {
    double diffuse;
    glm::dvec3 specular;
};

inline Reflected reflected(Reflection model, const Material& material, const glm::dvec3& n, const glm::dvec3& l,
                           const glm::dvec3& v) {
    const glm::dvec3 h = glm::normalize(l + v);
    const double nl = glm::dot(n, l);
    const double nv = glm::dot(n, v);
    const double nh = glm::dot(n, h);
    const double vh = glm::dot(v, h);
    const double m2 = material.roughness ? std::pow(*material.roughness, 2) : 2 / (material.shininess + 2);
    const double alpha = std::acos(std::min(nh, 1.0));
    const auto rough = [&](double b) {
        const glm::dvec3 f = material.ks + (1.0 - material.ks) * std::pow(1 - vh, 5);
        return nv > 0 ? b * std::min(1.0, 2 * nh * std::min(nv, nl) / vh) * f / (4 * nv) : glm::dvec3{0};
    };
    switch (model) {
    case Reflection::Phong:
        return {nl, material.ks * std::pow(std::max(glm::dot(2 * nl * n - l, v), 0.0), material.shininess)};
    case Reflection::BlinnPhong: return {nl, material.ks * std::pow(std::max(nh, 0.0), material.shininess)};
    case Reflection::CookTorrance:
        return {nl, rough(std::exp(-std::pow(std::tan(alpha), 2) / m2) / (m2 * std::pow(nh, 4)))};
    case Reflection::TorranceSparrow: return {nl, rough(std::exp(-alpha * alpha / m2) / m2)};
    case Reflection::OrenNayar: {
        const double scatter = std::max(glm::dot(l, v) - nl * nv, 0.0) / std::max(nl, nv);
        return {nl * (1 - 0.5 * m2 / (m2 + 0.33) + 0.45 * m2 / (m2 + 0.09) * scatter), {}};
    }
    case Reflection::Ggx: {
        const double w = std::pow(1 - vh, 5);
        const double plastic = w + (1 - w) * std::pow((material.ior - 1) / (material.ior + 1), 2);
        const double b = m2 / std::pow(nh * nh * (m2 - 1) + 1, 2);
        const double g = 0.5 / (nl * std::sqrt(nv * nv * (1 - m2) + m2) + nv * std::sqrt(nl * nl * (1 - m2) + m2));
        return {(1 - material.metallic) * (1 - plastic) * nl,
                glm::mix(glm::dvec3{plastic}, w + (1 - w) * material.kd, material.metallic) * b * g * nl};
    }
    default: return {nl, {}};
    }
}

inline double strength(const Light& light, const glm::dvec3& point) {
    if (light.type == LightType::Directional) return 1;
    const double d = glm::distance(light.position, point);
    const double attenuation = d > light.range.value_or(d) ? 0 : 1 / glm::dot(light.attenuation, {1, d, d * d});
    if (light.type == LightType::Point) return attenuation;
    const double cosine = glm::dot(point - light.position, glm::normalize(light.direction)) / d;
    const double outer = std::cos(glm::radians(light.cutoff));
    if (cosine < outer) return 0;
    if (!light.innerCutoff) return attenuation * std::pow(cosine, light.exponent.value_or(0));
    const double share = (cosine - outer) / (std::cos(glm::radians(*light.innerCutoff)) - outer);
    return attenuation * std::pow(std::min(share, 1.0), light.exponent.value_or(1));
}

/// The scene's lights must be in world space.
inline glm::dvec3 color(const Scene& scene, const Material& material, const glm::dvec3& point, const glm::dvec3& n,
                        const glm::dvec3& v) {
    glm::dvec3 sum = material.ke + material.ka * scene.lightModel.ambient;
    for (const Light& light : scene.lights) {
        const glm::dvec3 l =
            glm::normalize(light.type == LightType::Directional ? -light.direction : light.position - point);
        const auto [d, s] =
            glm::dot(n, l) > 0 ? reflected(scene.render.reflection, material, n, l, v) : Reflected{0, {}};
        sum += strength(light, point) *
               (material.ka * light.ambient + material.kd * light.diffuse * d + light.specular * s);
    }
    return glm::clamp(sum, 0.0, 1.0);
}

} // namespace shadelab::tests::reference
