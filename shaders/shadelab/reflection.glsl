// Reflection models (BRDFs). n is the normal, l points to the light and v to the viewer, and all are unit vectors.

#include "falloff.glsl"

struct SlMaterial {
    vec3 ka;
    float shininess;
    vec3 kd;
    float roughness;
    vec3 ks;
    vec3 ke;
};

// A BRDF times pi and n.l, split into two terms. The surface reflects kd * light.diffuse * diffuse + light.specular *
// specular, so a model includes ks in its specular term, and leaves kd out of its diffuse term.
struct SlReflectance {
    vec3 diffuse;
    vec3 specular;
};

// Unlike normalize(), it returns zero for a zero vector.
vec3 slNormalize(vec3 x) {
    return x * inversesqrt(max(dot(x, x), 1e-37));
}

float slPhongSpecular(vec3 n, vec3 l, vec3 v, float shininess) {
    return slLobe(dot(reflect(-l, n), v), shininess);
}

float slBlinnPhongSpecular(vec3 n, vec3 l, vec3 v, float shininess) {
    return slLobe(dot(n, slNormalize(l + v)), shininess);
}

// The Beckmann normal distribution function (Beckmann and Spizzichino, 1963), without its factor of 1/pi.
float slBeckmannDistribution(float nDotH, float roughness) {
    float m2 = roughness * roughness;
    float cos2 = max(nDotH * nDotH, 1e-12);
    return exp((cos2 - 1.0) / (cos2 * m2)) / (m2 * cos2 * cos2);
}

// Torrance and Sparrow's normal distribution function, which is a Gaussian in the angle between n and h.
float slGaussianDistribution(vec3 n, vec3 h, float roughness) {
    // acos() is too imprecise for the small angles of a highlight. h is zero where l and v are opposite.
    float angle = h == vec3(0) ? 0.0 : atan(length(cross(n, h)), dot(n, h));
    float m2 = roughness * roughness;
    return exp(-angle * angle / m2) / m2;
}

// The masking-shadowing function of V-shaped cavities (Blinn, 1977, after Torrance and Sparrow).
float slMasking(float nDotH, float nDotV, float nDotL, float vDotH) {
    return min(1.0, 2.0 * nDotH * min(nDotV, nDotL) / max(vDotH, 1e-9));
}

// Schlick, "An Inexpensive BRDF Model for Physically-based Rendering", 1994. f0 is the reflectance at normal incidence.
vec3 slSchlickFresnel(vec3 f0, float cosine) {
    float x = clamp(1.0 - cosine, 0.0, 1.0);
    return f0 + (1.0 - f0) * (x * x) * (x * x) * x;
}

// The microfacet specular term D G F / (4 n.v), given the value D of a normal distribution function.
vec3 slMicrofacetSpecular(vec3 ks, float distribution, vec3 n, vec3 l, vec3 v) {
    vec3 h = slNormalize(l + v);
    float nDotV = dot(n, v);
    float masking = slMasking(dot(n, h), nDotV, dot(n, l), dot(v, h));
    return nDotV > 0.0 ? distribution * masking / (4.0 * nDotV) * slSchlickFresnel(ks, dot(v, h)) : vec3(0);
}

// The GGX normal distribution function (Trowbridge and Reitz, 1975; Walter et al., 2007), without its factor of 1/pi.
float slGgxDistribution(vec3 n, vec3 h, float roughness) {
    float m2 = roughness * roughness;
    vec3 tilt = cross(n, h); // 1 - (n.h)^2 would lose a sharp highlight to rounding
    float denominator = max(dot(tilt, tilt) + m2 * dot(n, h) * dot(n, h), 1e-18);
    return m2 / denominator / denominator;
}

// The height-correlated Smith masking-shadowing function for GGX, divided by 4 (n.l)(n.v). It is from Heitz,
// "Understanding the Masking-Shadowing Function in Microfacet-Based BRDFs", 2014.
float slSmithVisibility(float nDotL, float nDotV, float roughness) {
    float m2 = roughness * roughness;
    float towardsLight = nDotV * sqrt(max(nDotL * nDotL * (1.0 - m2) + m2, 0.0));
    float towardsViewer = nDotL * sqrt(max(nDotV * nDotV * (1.0 - m2) + m2, 0.0));
    return 0.5 / max(towardsLight + towardsViewer, 1e-9);
}

// F0: the Fresnel reflectance at normal incidence of a dielectric in air.
float slHeadOnReflectance(float ior) {
    float ratio = (ior - 1.0) / (ior + 1.0);
    return ratio * ratio;
}

// The models follow. Each assumes that n.l > 0, since slLightTerms leaves out a light that is behind the surface.

// Lambert, "Photometria", 1760.
SlReflectance slLambert(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    return SlReflectance(vec3(dot(n, l)), vec3(0));
}

// Phong, "Illumination for Computer Generated Pictures", 1975.
SlReflectance slPhong(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    return SlReflectance(vec3(dot(n, l)), material.ks * slPhongSpecular(n, l, v, material.shininess));
}

// Blinn, "Models of Light Reflection for Computer Synthesized Pictures", 1977.
SlReflectance slBlinnPhong(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    return SlReflectance(vec3(dot(n, l)), material.ks * slBlinnPhongSpecular(n, l, v, material.shininess));
}

// Cook and Torrance, "A Reflectance Model for Computer Graphics", 1982.
SlReflectance slCookTorrance(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float distribution = slBeckmannDistribution(dot(n, slNormalize(l + v)), material.roughness);
    return SlReflectance(vec3(dot(n, l)), slMicrofacetSpecular(material.ks, distribution, n, l, v));
}

// Torrance and Sparrow, "Theory for Off-Specular Reflection from Roughened Surfaces", 1967.
SlReflectance slTorranceSparrow(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float distribution = slGaussianDistribution(n, slNormalize(l + v), material.roughness);
    return SlReflectance(vec3(dot(n, l)), slMicrofacetSpecular(material.ks, distribution, n, l, v));
}

// The qualitative model of Oren and Nayar, "Generalization of Lambert's Reflectance Model", 1994. The roughness is the
// standard deviation of the facets' angles, in radians.
SlReflectance slOrenNayar(SlMaterial material, vec3 n, vec3 l, vec3 v) {
    float m2 = material.roughness * material.roughness;
    float a = 1.0 - 0.5 * m2 / (m2 + 0.33);
    float b = 0.45 * m2 / (m2 + 0.09);
    float nDotL = dot(n, l);
    float nDotV = dot(n, v);
    float backScatter = max(dot(l, v) - nDotL * nDotV, 0.0) / max(max(nDotL, nDotV), 1e-9);
    return SlReflectance(vec3(nDotL * (a + b * backScatter)), vec3(0));
}

// The metallic-roughness BRDF of the glTF 2.0 specification's appendix B, with KHR_materials_specular. Its specular term is
// that of Walter et al., "Microfacet Models for Refraction through Rough Surfaces", 2007. f0 is the dielectric's reflectance
// at normal incidence, and weight scales its Fresnel term at all angles. kd is the base colour, and roughness is alpha, the
// square of glTF's perceptual roughness.
SlReflectance slTintedGgx(SlMaterial material, float metallic, vec3 f0, float weight, vec3 n, vec3 l, vec3 v) {
    vec3 h = slNormalize(l + v);
    float nDotL = dot(n, l);
    float nDotV = dot(n, v);
    vec3 dielectric = weight * slSchlickFresnel(f0, dot(v, h));
    vec3 metal = slSchlickFresnel(material.kd, dot(v, h));
    float lobe = slGgxDistribution(n, h, material.roughness) * slSmithVisibility(nDotL, nDotV, material.roughness);
    return SlReflectance(vec3((1.0 - metallic) * (1.0 - max(dielectric.r, max(dielectric.g, dielectric.b))) * nDotL),
                         nDotV > 0.0 ? mix(dielectric, metal, metallic) * lobe * nDotL : vec3(0));
}

// The same without that extension.
SlReflectance slGgx(SlMaterial material, float metallic, float ior, vec3 n, vec3 l, vec3 v) {
    return slTintedGgx(material, metallic, vec3(slHeadOnReflectance(ior)), 1.0, n, l, v);
}
