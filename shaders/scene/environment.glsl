// Lookups in the prefiltered environment map.

#include "blocks.glsl"

// Layer k is the map convolved with the kernel cos^n, where n + 2 = 3^(k + 1). The first layer is therefore the irradiance
// map. The last is not filtered.
uniform sampler3D prefilteredEnvironment;

// The map is equirectangular. Its top row is +Y, and its middle column is -Z.
vec2 environmentUv(vec3 direction) {
    vec3 d = mat3(environment.mapFromEye) * direction;
    return vec2(0.5 + atan(d.x, 1e-20 - d.z) / radians(360.0), atan(length(d.xz), d.y + 1e-20) / radians(180.0));
}

// The layer whose kernel has this variance, in radians squared.
float prefilteredLayerFor(float variance) {
    return -log(max(variance, 1e-9)) / log(3.0) - 1.0;
}

vec3 environmentRadiance(vec3 direction, float layer) {
    float depth = (layer + 0.5) / float(textureSize(prefilteredEnvironment, 0).z);
    return environment.intensity * textureLod(prefilteredEnvironment, vec3(environmentUv(direction), depth), 0.0).rgb;
}
