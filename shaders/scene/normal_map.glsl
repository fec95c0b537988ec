// Normal maps and height maps, which perturb the interpolated normal of a front face.

#include "tex_coords.glsl"

// The tangent frame is used as it was interpolated, and not made orthonormal again. That is the convention of MikkTSpace,
// and so of the programs that bake these maps.
vec3 normalMapped(vec3 normal, vec4 tangent, vec2 uv) {
    vec3 bitangent = (tangent.w < 0.0 ? -1.0 : 1.0) * cross(normal, tangent.xyz);
    vec3 mapped = texture(normalMap, uv).xyz * 2.0 - 1.0;
    return slNormalize(surface.bumpStrength * (mapped.x * tangent.xyz + mapped.y * bitangent) + mapped.z * normal);
}

float heightAt(vec2 uv) {
    return dot(texture(normalMap, uv).rgb, vec3(1.0 / 3.0));
}

// Heights need no tangents: the surface's own gradients of u and v come from screen-space derivatives
// (Mikkelsen, "Bump Mapping Unparametrized Surfaces on the GPU", 2010).
vec3 heightMapped(vec3 n, vec3 position, vec2 uv) {
    const float heightRange = 0.02; // from black to white, as a fraction of the image's width
    vec2 texel = 1.0 / vec2(textureSize(normalMap, 0));
    vec2 rise = vec2(heightAt(uv + vec2(texel.x, 0)) - heightAt(uv - vec2(texel.x, 0)),
                     heightAt(uv + vec2(0, texel.y)) - heightAt(uv - vec2(0, texel.y)));
    vec2 slope = surface.bumpStrength * heightRange * rise / (2.0 * texel.x);

    vec3 acrossY = cross(dFdy(position), n);
    vec3 acrossX = cross(n, dFdx(position));
    float orientation = sign(dot(dFdx(position), acrossY));
    vec3 alongU = orientation * slNormalize(acrossY * dFdx(uv.x) + acrossX * dFdy(uv.x));
    vec3 alongV = orientation * slNormalize(acrossY * dFdx(uv.y) + acrossX * dFdy(uv.y));
    return slNormalize(n - slope.x * alongU - slope.y * alongV);
}
