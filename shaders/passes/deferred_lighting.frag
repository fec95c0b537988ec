// The lighting pass of deferred shading. It is the second half of phong.frag, and reads its inputs from the G-buffer.

#include <scene/ambient_occlusion.glsl>
#include <scene/equation.glsl>
#include <scene/maps.glsl>
#include <scene/output.glsl>

// The G-buffer has only the attachments that the frame's materials need, so no other may affect the result.
uniform sampler2D gPosition, gNormal, gVertexColor, gDiffuseMap, gSpecularMap, gEmissiveMap, gPbr;
layout(location = 0) out vec4 fragment;

vec4 fetch(sampler2D attachment) {
    return texelFetch(attachment, ivec2(gl_FragCoord.xy), 0);
}

void main() {
    SurfacePoint point = SurfacePoint(fetch(gPosition).xyz, fetch(gNormal).xyz, fetch(gVertexColor).rgb);
    MapSamples maps = noMaps;
    if (hasDiffuseMap) maps.diffuse = fetch(gDiffuseMap).rgb;
    if (hasSpecularMap) maps.specular = fetch(gSpecularMap).rgb;
    if (hasEmissiveMap) maps.emission = fetch(gEmissiveMap).rgb;

    PbrParameters pbr = untexturedPbr;
    pbr.baseColor = maps.diffuse;
    if (hasSpecularTintMap) pbr.tint = vec4(fetch(gSpecularMap).rgb, fetch(gEmissiveMap).w);
    if (hasEnvironment || hasRoughnessMap || hasMetallicMap || hasOcclusionMap) {
        vec4 stored = fetch(gPbr);
        pbr.roughness = stored.x;
        pbr.metallic = stored.y;
        pbr.variance = stored.z;
        maps.occlusion = stored.w;
    }
    fragment = outputColor(applyMaps(shade(point, pbr), maps, ambientOcclusionAt(point.position)), 1.0);
}
