// The maps that act on light once it is computed. One that a material lacks reads as white, and costs nothing.

#include "mapping.glsl"
#include "terms.glsl"

struct Texels {
    vec3 diffuse;
    vec3 specular;
    vec3 emission;
    float coverage; // how much of the surface is there
    float open;     // how much of the light from all around reaches it
};

float coverageAt(Mapping mapping) {
    if (coverageSource == diffuseAlpha) return texture(diffuseMap, mapUv(diffuseRole, mapping)).a;
    if (coverageSource == opacityAlpha) return texture(opacityMap, mapUv(opacityRole, mapping)).a;
    if (coverageSource == opacityGrey) return texture(opacityMap, mapUv(opacityRole, mapping)).r;
    return 1.0;
}

Texels texelsAt(Mapping mapping) {
    float open = hasOcclusionMap ? texture(occlusionMap, mapUv(occlusionRole, mapping)).r : 1.0;
    return Texels(hasDiffuseMap ? texture(diffuseMap, mapUv(diffuseRole, mapping)).rgb : vec3(1),
                  hasSpecularMap ? texture(specularMap, mapUv(specularRole, mapping)).rgb : vec3(1),
                  hasEmissiveMap ? texture(emissiveMap, mapUv(emissiveRole, mapping)).rgb : vec3(1),
                  coverageAt(mapping) * (hasVertexAlpha ? mapping.alpha : 1.0),
                  mix(1.0, open, surface.occlusionStrength));
}

vec3 combined(Terms terms, Texels texels, float open) {
    if (screenOcclusion || hasOcclusionMap) terms = occluded(terms, open * texels.open);
    return terms.diffuse * texels.diffuse + terms.specular * texels.specular + terms.emission * texels.emission;
}

float opacityOf(Texels texels) {
    return (cutout ? 1.0 : texels.coverage) * surface.opacity;
}

// A shader discards last of all: after that, GLSL leaves undefined the derivatives that textures and bumps take.
bool isCutAway(Texels texels) {
    return cutout && texels.coverage < surface.cutoff;
}

float heightAt(vec2 uv) {
    return dot(texture(normalMap, uv).rgb, vec3(1.0 / 3.0));
}

// The normal that the map gives, where u, v and the surface's normal are x, y and z.
vec3 tiltAt(vec2 uv) {
    if (bumpKind == normalBumps) return texture(normalMap, uv).xyz * 2.0 - 1.0;
    const float depth = 0.02; // from black to white, as a share of the image's width
    vec2 texel = 1.0 / vec2(textureSize(normalMap, 0));
    vec2 rise = vec2(heightAt(uv + vec2(texel.x, 0)) - heightAt(uv - vec2(texel.x, 0)),
                     heightAt(uv + vec2(0, texel.y)) - heightAt(uv - vec2(0, texel.y)));
    return vec3(-depth * rise / (2.0 * texel.x), 1.0);
}

// The surface's own gradients of u and v come from screen-space derivatives, so meshes need no tangents
// (Mikkelsen, "Bump Mapping Unparametrized Surfaces on the GPU", 2010).
vec3 bumped(vec3 n, vec3 position, Mapping mapping) {
    if (bumpKind == noBumps) return n;
    vec2 uv = mapUv(normalRole, mapping);
    vec3 acrossY = cross(dFdy(position), n);
    vec3 acrossX = cross(n, dFdx(position));
    float handedness = sign(dot(dFdx(position), acrossY));
    vec3 alongU = handedness * slNormalize(acrossY * dFdx(uv.x) + acrossX * dFdy(uv.x));
    vec3 alongV = handedness * slNormalize(acrossY * dFdx(uv.y) + acrossX * dFdy(uv.y));
    vec3 tilted = tiltAt(uv);
    return slNormalize(surface.bumpStrength * (tilted.x * alongU + tilted.y * alongV) + tilted.z * n);
}
