// The second half of phong.frag: it lights a pixel from what gbuffer.frag recorded of it.

#include <scene/equation.glsl>
#include <scene/maps.glsl>
#include <scene/ambient_occlusion.glsl>
#include <scene/output.glsl>

uniform sampler2D surface0, surface1, surface2; // position, normal and vertex colour
uniform sampler2D surface3, surface4, surface5; // the diffuse, specular and emissive maps' texels
uniform sampler2D surface6;                     // the rest of the finish, and the occlusion map's texel
layout(location = 0) out vec4 fragment;

vec3 here(sampler2D layer) {
    return texelFetch(layer, ivec2(gl_FragCoord.xy), 0).xyz;
}

void main() {
    bool finished = hasEnvironment || hasRoughnessMap || hasMetallicMap || hasOcclusionMap;
    vec4 rest = finished ? texelFetch(surface6, ivec2(gl_FragCoord.xy), 0) : vec4(1, 1, 0, 1);
    MapSamples maps = MapSamples(hasDiffuseMap ? here(surface3) : vec3(1), hasSpecularMap ? here(surface4) : vec3(1),
                           hasEmissiveMap ? here(surface5) : vec3(1), 1.0, rest.w);
    SurfacePoint point = SurfacePoint(here(surface0), here(surface1), here(surface2));
    vec4 tint = hasSpecularTintMap ? vec4(here(surface4), texelFetch(surface5, ivec2(gl_FragCoord.xy), 0).w) : vec4(1);
    Terms terms = shade(point, PbrParameters(maps.diffuse, rest.x, rest.y, rest.z, tint));
    fragment = outputColor(applyMaps(terms, maps, ambientOcclusionAt(point.position)), 1.0);
}
