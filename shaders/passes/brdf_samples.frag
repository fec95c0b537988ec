// Samples the scene's BRDF, so that lobes can be fitted to it for image-based lighting. Each row is one value of n.v.
// Along a row, the half vector runs over a polar grid on one side of the plane of n and v. The rings are closest
// together around n, so that even the sharpest highlight is sampled.

#include <scene/brdf.glsl>

uniform int rings, spokes, views;
uniform float roughnessTexel;
layout(location = 0) out vec4 light;    // its direction, and in w its solid angle divided by pi
layout(location = 1) out vec4 diffuse;  // the diffuse term, and in w the specular term's derivative by F0
layout(location = 2) out vec4 specular; // the specular term for an F0 of 0

void main() {
    const float pi = radians(180.0);
    int cell = int(gl_FragCoord.x);
    float ring = (float(cell / spokes) + 0.5) / float(rings);
    float phi = pi * (float(cell % spokes) + 0.5) / float(spokes);
    float nDotV = gl_FragCoord.y / float(views);
    vec3 n = vec3(0, 0, 1);
    vec3 v = vec3(-sqrt(1.0 - nDotV * nDotV), 0, nDotV);
    float maxTheta = 0.5 * atan(v.z, -v.x * cos(phi)); // this half vector reflects v to the horizon
    float theta = maxTheta * pow(ring, 4.0);
    float sinTheta = theta < 0.01 ? theta : sin(theta); // GLSL does not promise that sin() is accurate near 0
    vec3 h = vec3(sinTheta * vec2(cos(phi), sin(phi)), sqrt(1.0 - sinTheta * sinTheta));
    vec3 l = reflect(-v, h);
    // 4 v.h is the Jacobian from half vectors to light directions.
    float solidAngle = 4.0 * dot(v, h) * sinTheta * (4.0 * theta / ring / float(rings)) * (2.0 * pi / float(spokes));
    light = vec4(l, solidAngle / pi);

    // A built-in specular term is linear in F0, which is ks, or kd for a metal. The engine sets metallic to 1.
    SlMaterial black = surface.material;
    SlMaterial white = surface.material;
    if (!customReflection) {
        black.kd = black.ks = vec3(0);
        white.kd = white.ks = vec3(1);
    }
    PbrParameters metal = untexturedPbr;
    metal.roughness = roughnessTexel;
    PbrParameters dielectric = metal;
    dielectric.metallic = 0.0;
    specular = vec4(evaluateBrdf(black, metal, n, l, v).specular, 0);
    diffuse.rgb = evaluateBrdf(black, dielectric, n, l, v).diffuse;
    diffuse.w = evaluateBrdf(white, metal, n, l, v).specular.g - specular.g;
}
