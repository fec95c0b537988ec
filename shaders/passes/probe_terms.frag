// Writes out the steps of shade() at one point, for the probe. The target is a table of four columns. It has a row for
// each light, then one for the terms that need no light, and then one for the environment.

#include <scene/equation.glsl>

uniform vec3 probePosition;
uniform vec3 probeNormal;
uniform vec3 probeColor;

// A vertex reads its PBR parameters from the maps at probeUvs. A pixel is given those that the G-buffer holds for it.
uniform bool atVertex;
uniform vec4 probeUvs;
uniform vec3 probeBaseColor;
uniform vec3 probePbr;
uniform vec4 probeTint;

layout(location = 0) out vec4 value;

mat4 rowOf(int i, SurfacePoint point, SlMaterial material, PbrParameters pbr, vec3 v) {
    SlIncidence incidence = incidenceOf(i, point.position);
    SlReflectance reflectance = evaluateBrdf(material, pbr, point.normal, incidence.l, v);
    float unshadowed = visibility(i, point);
    SlTerms lit = slLightTerms(slLights[i], material, point.normal, incidence, reflectance, unshadowed);
    return mat4(vec4(lit.ambient, incidence.attenuation), vec4(lit.diffuse, incidence.spot),
                vec4(lit.specular, unshadowed), vec4(incidence.l, dot(point.normal, incidence.l)));
}

void main() {
    ivec2 cell = ivec2(gl_FragCoord.xy);
    SurfacePoint point = SurfacePoint(probePosition, probeNormal, probeColor);
    SlMaterial material = materialWithVertexColor(point.color);
    vec3 v = towardsViewer(point.position);
    PbrParameters pbr = pbrParametersAt(TexCoords(probeUvs.xy, probeUvs.zw, 1.0));
    if (!atVertex) {
        pbr.baseColor = probeBaseColor;
        pbr.roughness = probePbr.x;
        pbr.metallic = probePbr.y;
        pbr.variance = probePbr.z;
        pbr.tint = probeTint;
    }
    mat4 row = mat4(0);
    if (cell.y == maxLights) {
        row[0].rgb = unlit ? vec3(0) : material.ke;
        row[1].rgb = unlit ? material.kd : material.ka * frame.ambient;
        row[2].xyz = v;
    } else if (cell.y == maxLights + 1) {
        SlReflectance ibl = imageBasedLighting(material, pbr, point.normal, v);
        row[0].rgb = unlit ? vec3(0) : material.kd * ibl.diffuse;
        row[1].rgb = unlit ? vec3(0) : ibl.specular;
    } else if (cell.y < lightKinds.length() && lightKinds[cell.y] != noLight) {
        row = rowOf(cell.y, point, material, pbr, v);
    }
    value = row[cell.x];
}
