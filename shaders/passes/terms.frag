// The steps of shade() at one point, for the probe: a row for each light, one for the terms that need none, and one for the sky.

#include <scene/equation.glsl>

uniform vec3 probePosition;
uniform vec3 probeNormal;
uniform vec3 probeColor;
uniform bool atVertex;  // its finish is then read from the maps,
uniform vec4 probeUvs;
uniform vec3 probeBase; // and else is the pixel's
uniform vec3 probeFinish;
uniform vec4 probeTint;
layout(location = 0) out vec4 value;

mat4 rowOf(int i, Point point, SlMaterial material, Finish finish, vec3 v) {
    SlIncidence incidence = incidenceOf(i, point.position);
    SlReflectance reflectance = reflected(material, finish, point.normal, incidence.l, v);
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
    Finish finish = finishAt(Mapping(probeUvs.xy, probeUvs.zw, 1.0));
    if (!atVertex) finish = Finish(probeBase, probeFinish.x, probeFinish.y, probeFinish.z, probeTint);
    mat4 row = mat4(0);
    if (cell.y == maxLights) {
        row[0].rgb = unlit ? vec3(0) : material.ke;
        row[1].rgb = unlit ? material.kd : material.ka * frame.ambient;
        row[2].xyz = v;
    } else if (cell.y == maxLights + 1) {
        SlReflectance sky = fromTheSky(material, finish, point.normal, v);
        row[0].rgb = unlit ? vec3(0) : material.kd * sky.diffuse;
        row[1].rgb = unlit ? vec3(0) : sky.specular;
    } else if (cell.y < lightKinds.length() && lightKinds[cell.y] != noLight) {
        row = rowOf(cell.y, point, material, finish, v);
    }
    value = row[cell.x];
}
