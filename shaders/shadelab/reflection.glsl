// Reflection models. n is the normal, l points to the light and v to the viewer; all are unit vectors.

#include "falloff.glsl"

struct SlMaterial {
    vec3 ka;
    float shininess;
    vec3 kd;
    float roughness;
    vec3 ks;
    vec3 ke;
};

// What a surface does with one light: it sends back kd * light.diffuse * diffuse + light.specular * specular.
// So a model puts ks into its specular, and leaves kd out of its diffuse.
struct SlReflectance {
    vec3 diffuse;
    vec3 specular;
};

// Unit length, or zero for a vector that has no direction.
vec3 slNormalize(vec3 x) {
    return x * inversesqrt(max(dot(x, x), 1e-37));
}

float slPhongSpecular(vec3 n, vec3 l, vec3 v, float shininess) {
    return slLobe(dot(reflect(-l, n), v), shininess);
}

float slBlinnPhongSpecular(vec3 n, vec3 l, vec3 v, float shininess) {
    return slLobe(dot(n, slNormalize(l + v)), shininess);
}

// Beckmann's spread of microfacet slopes, scaled as Cook and Torrance have it: without the 1/pi.
float slBeckmannDistribution(float nDotH, float roughness) {
    float m2 = roughness * roughness;
    float cos2 = max(nDotH * nDotH, 1e-12);
    return exp((cos2 - 1.0) / (cos2 * m2)) / (m2 * cos2 * cos2);
}

// Torrance and Sparrow's: a Gaussian in the angle between n and h.
float slGaussianDistribution(vec3 n, vec3 h, float roughness) {
    // acos is too coarse near 0, where the highlight is. Where l and v are opposite there is no h.
    float angle = h == vec3(0) ? 0.0 : atan(length(cross(n, h)), dot(n, h));
    float m2 = roughness * roughness;
    return exp(-angle * angle / m2) / m2;
}

// The share of V-shaped grooves that is neither shadowed nor hidden.
float slMasking(float nDotH, float nDotV, float nDotL, float vDotH) {
    return min(1.0, 2.0 * nDotH * min(nDotV, nDotL) / max(vDotH, 1e-9));
}

vec3 slSchlickFresnel(vec3 headOn, float cosine) {
    float x = clamp(1.0 - cosine, 0.0, 1.0);
    return headOn + (1.0 - headOn) * (x * x) * (x * x) * x;
}

// The specular term that both rough models share, given the density of facets that face along h.
vec3 slMicrofacetSpecular(vec3 ks, float density, vec3 n, vec3 l, vec3 v) {
    vec3 h = slNormalize(l + v);
    float nDotV = dot(n, v);
    float masking = slMasking(dot(n, h), nDotV, dot(n, l), dot(v, h));
    return nDotV > 0.0 ? density * masking / (4.0 * nDotV) * slSchlickFresnel(ks, dot(v, h)) : vec3(0);
}

// Trowbridge and Reitz's spread of slopes, known as GGX, without the 1/pi.
float slGgxDistribution(vec3 n, vec3 h, float roughness) {
    float m2 = roughness * roughness;
    vec3 tilt = cross(n, h); // 1 - (n.h)^2 would lose a sharp highlight to rounding
    float spread = max(dot(tilt, tilt) + m2 * dot(n, h) * dot(n, h), 1e-18);
    return m2 / spread / spread;
}

// Smith's share of those facets that is neither shadowed nor hidden, over 4 (n.l)(n.v).
float slSmithVisibility(float nDotL, float nDotV, float roughness) {
    float m2 = roughness * roughness;
    float towardsLight = nDotV * sqrt(max(nDotL * nDotL * (1.0 - m2) + m2, 0.0));
    float towardsViewer = nDotL * sqrt(max(nDotV * nDotV * (1.0 - m2) + m2, 0.0));
    return 0.5 / max(towardsLight + towardsViewer, 1e-9);
}

// What a boundary with air reflects of light that meets it squarely.
float slHeadOnReflectance(float ior) {
    float ratio = (ior - 1.0) / (ior + 1.0);
    return ratio * ratio;
}

// The models. Each holds for n.l > 0; slLightTerms leaves out a light that is behind the surface.

SlReflectance slLambert(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    return SlReflectance(vec3(dot(n, l)), vec3(0));
}

SlReflectance slPhong(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    return SlReflectance(vec3(dot(n, l)), material.ks * slPhongSpecular(n, l, v, material.shininess));
}

SlReflectance slBlinnPhong(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    return SlReflectance(vec3(dot(n, l)), material.ks * slBlinnPhongSpecular(n, l, v, material.shininess));
}

SlReflectance slCookTorrance(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float density = slBeckmannDistribution(dot(n, slNormalize(l + v)), material.roughness);
    return SlReflectance(vec3(dot(n, l)), slMicrofacetSpecular(material.ks, density, n, l, v));
}

SlReflectance slTorranceSparrow(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float density = slGaussianDistribution(n, slNormalize(l + v), material.roughness);
    return SlReflectance(vec3(dot(n, l)), slMicrofacetSpecular(material.ks, density, n, l, v));
}

SlReflectance slOrenNayar(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float m2 = material.roughness * material.roughness;
    float a = 1.0 - 0.5 * m2 / (m2 + 0.33);
    float b = 0.45 * m2 / (m2 + 0.09);
    float nDotL = dot(n, l);
    float nDotV = dot(n, v);
    float backScatter = max(dot(l, v) - nDotL * nDotV, 0.0) / max(max(nDotL, nDotV), 1e-9);
    return SlReflectance(vec3(nDotL * (a + b * backScatter)), vec3(0));
}

// glTF's metallic-roughness material with KHR_materials_specular: f0 is the dielectric's reflectance at normal incidence,
// and weight scales its Fresnel term at all angles. kd is the base colour, and roughness is the square of glTF's.
SlReflectance slTintedGgx(SlMaterial material, float metallic, vec3 f0, float weight, vec3 n, vec3 l, vec3 v) {
    vec3 h = slNormalize(l + v);
    float nDotL = dot(n, l);
    float nDotV = dot(n, v);
    vec3 plastic = weight * slSchlickFresnel(f0, dot(v, h));
    vec3 metal = slSchlickFresnel(material.kd, dot(v, h));
    float lobe = slGgxDistribution(n, h, material.roughness) * slSmithVisibility(nDotL, nDotV, material.roughness);
    return SlReflectance(vec3((1.0 - metallic) * (1.0 - max(plastic.r, max(plastic.g, plastic.b))) * nDotL),
                         nDotV > 0.0 ? mix(plastic, metal, metallic) * lobe * nDotL : vec3(0));
}

// The same without that extension.
SlReflectance slGgx(SlMaterial material, float metallic, float ior, vec3 n, vec3 l, vec3 v) {
    return slTintedGgx(material, metallic, vec3(slHeadOnReflectance(ior)), 1.0, n, l, v);
}
