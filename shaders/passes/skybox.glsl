// The environment map as the camera sees it.

#include <scene/environment.glsl>

uniform sampler2D environmentMap;
uniform vec3 strength;
uniform vec2 pictureSize;
uniform vec2 firstPixel; // the target's offset in the picture; it is not 0 for the probe's single pixel

// The pixel's x and y in eye space: at a depth of 1 in perspective, and at any depth in an orthographic view.
vec2 pixelInEyeSpace() {
    vec2 ndc = 2.0 * (firstPixel + gl_FragCoord.xy) / pictureSize - 1.0;
    return ndc / vec2(frame.clipFromEye[0][0], frame.clipFromEye[1][1]);
}

vec3 viewDirection() {
    return normalize(vec3(-frame.clipFromEye[2][3] * pixelInEyeSpace(), -1.0)); // -Z if orthographic
}

vec3 skyboxRadiance(vec3 direction) {
    // The mipmap level comes from the direction, because the texture coordinates jump at the seam and the poles.
    float texelsInPixel = length(dFdy(direction)) / radians(180.0) * float(textureSize(environmentMap, 0).y);
    return strength * textureLod(environmentMap, environmentUv(direction), log2(max(texelsInPixel, 1.0))).rgb;
}
