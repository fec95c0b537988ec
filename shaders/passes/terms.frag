// The steps of shade() at one point, for the probe: a row for each light, then one for the terms that need none.

#include <scene/equation.glsl>

uniform vec3 probePosition;
uniform vec3 probeNormal;
uniform vec3 probeColor;
layout(location = 0) out vec4 value;

mat4 rowOf(int i, Point point, SlMaterial material, vec3 v) {
    SlIncidence incidence = incidenceOf(lightKinds[i], slLights[i], point.position);
    SlReflectance reflectance = REFLECTION(material, point.normal, incidence.l, v);
    float seen = visibility(i, point);
    SlTerms lit = slLightTerms(slLights[i], material, point.normal, incidence, reflectance, seen);
    return mat4(vec4(lit.ambient, incidence.attenuation), vec4(lit.diffuse, incidence.spot), vec4(lit.specular, seen),
                vec4(incidence.l, dot(point.normal, incidence.l)));
}

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    Point point = Point(probePosition, probeNormal, probeColor);
    SlMaterial material = materialUnder(point.color);
    vec3 v = towardsViewer(point.position);
    mat4 row = mat4(0);
    if (cell.y == maxLights) {
        row[0].rgb = unlit ? vec3(0) : material.ke;
        row[1].rgb = unlit ? material.kd : material.ka * frame.ambient;
        row[2].xyz = v;
    } else if (cell.y < lightKinds.length() && lightKinds[cell.y] != noLight) {
        row = rowOf(cell.y, point, material, v);
    }
    value = row[cell.x];
}
