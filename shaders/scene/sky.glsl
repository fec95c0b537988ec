// The environment's radiance, sharp or blurred.

#include "blocks.glsl"

// Layer k is the map under the kernel cos^n, with n + 2 = 3^(k + 1). So the first is what a matt surface gets.
// The last is the map itself.
uniform sampler3D blurredSky;

// The top row is +Y, and the middle column -Z.
vec2 skyUv(vec3 direction) {
    vec3 d = mat3(surroundings.skyFromEye) * direction;
    return vec2(0.5 + atan(d.x, 1e-20 - d.z) / radians(360.0), atan(length(d.xz), d.y + 1e-20) / radians(180.0));
}

// The layer whose kernel has this variance, in radians squared.
float skyLayerFor(float variance) {
    return -log(max(variance, 1e-9)) / log(3.0) - 1.0;
}

vec3 skyAlong(vec3 direction, float layer) {
    float depth = (layer + 0.5) / float(textureSize(blurredSky, 0).z);
    return surroundings.intensity * textureLod(blurredSky, vec3(skyUv(direction), depth), 0.0).rgb;
}
