// Writes the equation's terms at one point: a row for each light, then one for the terms that need none.

#include "equation.glsl"

uniform vec3 probePosition;
uniform vec3 probeNormal;
uniform vec3 probeColor;
layout(location = 0) out vec4 value;

#define WRITE_LIGHT(index, INCIDENCE, SHADOW)                                                  \
    if (cell.y == index) {                                                                     \
        SlIncidence incidence = INCIDENCE(slLights[index], point.position);                    \
        float visibility = SHADOW(index, point.position, point.normal);                        \
        SlTerms terms = lightTerms(index, material, point.normal, v, incidence, visibility);   \
        row = mat4(vec4(terms.ambient, incidence.attenuation), vec4(terms.diffuse, incidence.spot), \
                   vec4(terms.specular, visibility), vec4(incidence.l, dot(point.normal, incidence.l))); \
    }

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    Point point = Point(probePosition, probeNormal, probeColor);
    SlMaterial material = materialAt(point);
    vec3 v = towardsViewer(point.position);
    mat4 row = mat4(0);
    LIGHTS(WRITE_LIGHT)
    if (cell.y == 8) {
        row[0].rgb = bool(UNLIT) ? vec3(0) : material.ke;
        row[1].rgb = bool(UNLIT) ? material.kd : material.ka * slFrame.ambient;
        row[2].xyz = v;
    }
    value = row[cell.x];
}
