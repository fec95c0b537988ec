// The scene's reflection function as a table, for fitting lobes to. y runs over n.v, and x over the half vectors on one
// side of the plane of n and v. They crowd around n, so that the sharpest highlight is met.

#include <scene/brdf.glsl>

uniform int rings, spokes, views;
uniform float roughnessTexel;
layout(location = 0) out vec4 light;    // its direction, and the solid angle that it stands for, over pi
layout(location = 1) out vec4 diffuse;  // D, and how much S grows with its head-on colour
layout(location = 2) out vec4 specular; // S where that colour is black

void main() {
    const float pi = radians(180.0);
    int cell = int(gl_FragCoord.x);
    float outwards = (float(cell / spokes) + 0.5) / float(rings);
    float turn = pi * (float(cell % spokes) + 0.5) / float(spokes);
    float nDotV = gl_FragCoord.y / float(views);
    vec3 n = vec3(0, 0, 1);
    vec3 v = vec3(-sqrt(1.0 - nDotV * nDotV), 0, nDotV);
    float steepest = 0.5 * atan(v.z, -v.x * cos(turn)); // it mirrors v to the horizon
    float tilt = steepest * pow(outwards, 4.0);
    float sine = tilt < 0.01 ? tilt : sin(tilt); // GLSL promises little of sin near 0
    vec3 h = vec3(sine * vec2(cos(turn), sin(turn)), sqrt(1.0 - sine * sine));
    vec3 l = reflect(-v, h);
    float solidAngle = 4.0 * dot(v, h) * sine * (4.0 * tilt / outwards / float(rings)) * (2.0 * pi / float(spokes));
    light = vec4(l, solidAngle / pi);

    // A built-in S is linear in that colour, which is ks, or a metal's kd. The engine sets metallic to 1.
    SlMaterial black = surface.material;
    SlMaterial white = surface.material;
    if (!customReflection) {
        black.kd = black.ks = vec3(0);
        white.kd = white.ks = vec3(1);
    }
    PbrParameters plastic = PbrParameters(vec3(1), roughnessTexel, 0.0, 0.0, vec4(1));
    PbrParameters metal = PbrParameters(vec3(1), roughnessTexel, 1.0, 0.0, vec4(1));
    specular = vec4(evaluateBrdf(black, metal, n, l, v).specular, 0);
    diffuse = vec4(evaluateBrdf(black, plastic, n, l, v).diffuse, evaluateBrdf(white, metal, n, l, v).specular.g - specular.g);
}
