// The classic lighting equation, one light at a time. All positions and directions must be in one space, usually eye space.

#include "falloff.glsl"
#include "reflection.glsl"

// Each vec3 is followed by a float, so that the struct packs tightly in a std140 block.
struct SlLight {
    vec3 position;
    float range;
    vec3 direction; // the unit direction in which the light travels
    float cosCutoff;
    vec3 attenuation;
    float cosInnerCutoff;
    vec3 ambient;
    float exponent;
    vec3 diffuse;
    vec3 specular;
};

// The unit direction from a point to a light, and the two factors that scale the light there.
struct SlIncidence {
    vec3 l;
    float attenuation;
    float spot;
};

struct SlTerms {
    vec3 ambient;
    vec3 diffuse;
    vec3 specular;
};

SlIncidence slDirectionalLight(SlLight light, vec3 position) {
    return SlIncidence(-light.direction, 1.0, 1.0);
}

SlIncidence slPointLight(SlLight light, vec3 position) {
    vec3 offset = light.position - position;
    vec3 l = slNormalize(offset);
    float d = dot(offset, l);
    return SlIncidence(l, slRadialAttenuation(light.attenuation, d) * slRangeFactor(light.range, d), 1.0);
}

SlIncidence slSpotLight(SlLight light, vec3 position) {
    SlIncidence incidence = slPointLight(light, position);
    incidence.spot = slSpotFactor(-dot(incidence.l, light.direction), light.cosCutoff, light.exponent);
    return incidence;
}

SlIncidence slSoftSpotLight(SlLight light, vec3 position) {
    SlIncidence incidence = slPointLight(light, position);
    float cosine = -dot(incidence.l, light.direction);
    incidence.spot = slSoftSpotFactor(cosine, light.cosCutoff, light.cosInnerCutoff, light.exponent);
    return incidence;
}

// One light's contribution. Visibility is 1 where the light is unblocked and 0 in shadow. It does not affect the ambient term.
SlTerms slLightTerms(SlLight light, SlMaterial material, vec3 n, SlIncidence incidence, SlReflectance reflectance,
                     float visibility) {
    float strength = incidence.attenuation * incidence.spot;
    bool facing = dot(n, incidence.l) > 0.0;
    vec3 diffuse = facing ? strength * visibility * reflectance.diffuse : vec3(0);
    vec3 specular = facing ? strength * visibility * reflectance.specular : vec3(0);
    return SlTerms(strength * material.ka * light.ambient, diffuse * material.kd * light.diffuse,
                   specular * light.specular);
}
