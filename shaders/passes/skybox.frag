// Draws the environment map in place of the background colour.

#include <scene/output.glsl>
#include <scene/environment.glsl>

uniform sampler2D environmentMap;
uniform vec3 strength;
uniform vec2 pictureSize;
uniform vec2 firstPixel; // the target's offset in the picture; it is not 0 for the probe's single pixel
layout(location = 0) out vec4 fragment;

void main() {
    vec2 ndc = 2.0 * (firstPixel + gl_FragCoord.xy) / pictureSize - 1.0;
    mat4 m = frame.clipFromEye;
    vec3 direction = normalize(vec3(-m[2][3] * ndc / vec2(m[0][0], m[1][1]), -1.0)); // -Z if orthographic
    // The mipmap level comes from the direction, because the texture coordinates jump at the seam and the poles.
    float texelsInPixel = length(dFdy(direction)) / radians(180.0) * float(textureSize(environmentMap, 0).y);
    vec3 radiance = textureLod(environmentMap, environmentUv(direction), log2(max(texelsInPixel, 1.0))).rgb;
    fragment = outputColor(strength * radiance, 1.0);
}
