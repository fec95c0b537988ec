// The environment, in place of the background.

#include <scene/output.glsl>
#include <scene/environment.glsl>

uniform sampler2D environmentMap;
uniform vec3 strength;
uniform vec2 pictureSize;
uniform vec2 firstPixel; // where in that picture the target starts
layout(location = 0) out vec4 fragment;

void main() {
    vec2 place = 2.0 * (firstPixel + gl_FragCoord.xy) / pictureSize - 1.0;
    mat4 m = frame.clipFromEye;
    vec3 ahead = normalize(vec3(-m[2][3] * place / vec2(m[0][0], m[1][1]), -1.0)); // all alike, if orthographic
    float texelsInPixel = length(dFdy(ahead)) / radians(180.0) * float(textureSize(environmentMap, 0).y);
    vec3 radiance = textureLod(environmentMap, environmentUv(ahead), log2(max(texelsInPixel, 1.0))).rgb;
    fragment = outputColor(strength * radiance, 1.0);
}
