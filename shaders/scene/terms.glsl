// The light that leaves a point, in the parts that maps multiply. Ambient light counts as diffuse.

#include "blocks.glsl"
#include "variant.glsl"

struct Terms {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    vec3 diffuseAround; // how much of the first two came from all around, and can be occluded
    vec3 specularAround;
};

const Terms darkness = Terms(vec3(0), vec3(0), vec3(0), vec3(0), vec3(0));
const bool mapped = hasDiffuseMap || hasSpecularMap || hasEmissiveMap;

Terms added(Terms sum, float share, Terms terms) {
    return Terms(sum.diffuse + share * terms.diffuse, sum.specular + share * terms.specular,
                 sum.emission + share * terms.emission, sum.diffuseAround + share * terms.diffuseAround,
                 sum.specularAround + share * terms.specularAround);
}

Terms occluded(Terms terms, float open) {
    terms.diffuse -= (1.0 - open) * terms.diffuseAround;
    terms.specular -= (1.0 - open) * terms.specularAround;
    return terms;
}

// Fixed-function OpenGL clamps a vertex's colour before it is blended.
// With no maps to keep the terms apart for, their whole sum is clamped, and travels as the diffuse one.
Terms clamped(Terms terms) {
    if (!mapped) {
        terms = Terms(terms.diffuse + terms.specular + terms.emission, vec3(0), vec3(0),
                      terms.diffuseAround + terms.specularAround, vec3(0));
    }
    float most = frame.brightest;
    return Terms(clamp(terms.diffuse, 0.0, most), clamp(terms.specular, 0.0, most), clamp(terms.emission, 0.0, most),
                 terms.diffuseAround / max(terms.diffuse / most, 1.0), terms.specularAround / max(terms.specular / most, 1.0));
}
