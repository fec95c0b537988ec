// The light that leaves a point, in the parts that maps multiply. Ambient light counts as diffuse.

#include "variant.glsl"

struct Terms {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
};

const Terms darkness = Terms(vec3(0), vec3(0), vec3(0));
const bool mapped = hasDiffuseMap || hasSpecularMap || hasEmissiveMap;

Terms added(Terms sum, float share, Terms terms) {
    return Terms(sum.diffuse + share * terms.diffuse, sum.specular + share * terms.specular,
                 sum.emission + share * terms.emission);
}

// Fixed-function OpenGL clamps a vertex's colour before it is blended.
// With no maps to keep the terms apart for, their whole sum is clamped, and travels as the diffuse one.
Terms clamped(Terms terms) {
    if (!mapped) return Terms(clamp(terms.diffuse + terms.specular + terms.emission, 0.0, 1.0), vec3(0), vec3(0));
    return Terms(clamp(terms.diffuse, 0.0, 1.0), clamp(terms.specular, 0.0, 1.0), clamp(terms.emission, 0.0, 1.0));
}
