#version 330 core
uniform vec3 fogColor;
uniform float halfDistance = 10.0;
in vec3 eyePosition;
in vec4 tint;
out vec4 color;

float clearness(float d, float halfway) {
    return exp2(-d / halfway);
}

void main() {
    if (tint.a == 0.0) discard;
    color = vec4(mix(fogColor, tint.rgb, clearness(length(eyePosition), halfDistance)), tint.a);
}
