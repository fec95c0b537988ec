// The radiance that leaves a point, split into the terms that different maps multiply. Ambient light counts as diffuse.

#include "blocks.glsl"
#include "variant.glsl"

struct Terms {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    // The parts of diffuse and specular that come from ambient light or the environment. Ambient occlusion affects only these.
    vec3 ambientDiffuse;
    vec3 ambientSpecular;
};

const Terms noTerms = Terms(vec3(0), vec3(0), vec3(0), vec3(0), vec3(0));
const bool hasColorMaps = hasDiffuseMap || hasSpecularMap || hasEmissiveMap;

Terms addWeighted(Terms sum, float weight, Terms terms) {
    sum.diffuse += weight * terms.diffuse;
    sum.specular += weight * terms.specular;
    sum.emission += weight * terms.emission;
    sum.ambientDiffuse += weight * terms.ambientDiffuse;
    sum.ambientSpecular += weight * terms.ambientSpecular;
    return sum;
}

Terms occluded(Terms terms, float occlusion) {
    terms.diffuse -= (1.0 - occlusion) * terms.ambientDiffuse;
    terms.specular -= (1.0 - occlusion) * terms.ambientSpecular;
    return terms;
}

// Fixed-function OpenGL clamps a vertex's colour before it is interpolated. If no map needs the terms to be kept apart,
// their sum is clamped, and is passed on as the diffuse term.
Terms clamped(Terms terms) {
    if (!hasColorMaps) {
        Terms merged = noTerms;
        merged.diffuse = terms.diffuse + terms.specular + terms.emission;
        merged.ambientDiffuse = terms.ambientDiffuse + terms.ambientSpecular;
        terms = merged;
    }
    terms.ambientDiffuse /= max(terms.diffuse / frame.maxRadiance, 1.0);
    terms.ambientSpecular /= max(terms.specular / frame.maxRadiance, 1.0);
    terms.diffuse = clamp(terms.diffuse, 0.0, frame.maxRadiance);
    terms.specular = clamp(terms.specular, 0.0, frame.maxRadiance);
    terms.emission = clamp(terms.emission, 0.0, frame.maxRadiance);
    return terms;
}
