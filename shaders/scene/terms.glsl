// The light that leaves a point, in the parts that maps multiply. Ambient light counts as diffuse.

#include "blocks.glsl"
#include "variant.glsl"

struct Terms {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    vec3 ambientDiffuse; // how much of the first two came from all around, and can be occluded
    vec3 ambientSpecular;
};

const Terms noTerms = Terms(vec3(0), vec3(0), vec3(0), vec3(0), vec3(0));
const bool hasColorMaps = hasDiffuseMap || hasSpecularMap || hasEmissiveMap;

Terms addWeighted(Terms sum, float weight, Terms terms) {
    return Terms(sum.diffuse + weight * terms.diffuse, sum.specular + weight * terms.specular,
                 sum.emission + weight * terms.emission, sum.ambientDiffuse + weight * terms.ambientDiffuse,
                 sum.ambientSpecular + weight * terms.ambientSpecular);
}

Terms occluded(Terms terms, float occlusion) {
    terms.diffuse -= (1.0 - occlusion) * terms.ambientDiffuse;
    terms.specular -= (1.0 - occlusion) * terms.ambientSpecular;
    return terms;
}

// Fixed-function OpenGL clamps a vertex's colour before it is blended.
// With no maps to keep the terms apart for, their whole sum is clamped, and travels as the diffuse one.
Terms clamped(Terms terms) {
    if (!hasColorMaps) {
        terms = Terms(terms.diffuse + terms.specular + terms.emission, vec3(0), vec3(0),
                      terms.ambientDiffuse + terms.ambientSpecular, vec3(0));
    }
    float most = frame.maxRadiance;
    return Terms(clamp(terms.diffuse, 0.0, most), clamp(terms.specular, 0.0, most), clamp(terms.emission, 0.0, most),
                 terms.ambientDiffuse / max(terms.diffuse / most, 1.0), terms.ambientSpecular / max(terms.specular / most, 1.0));
}
