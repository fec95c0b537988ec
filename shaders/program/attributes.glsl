// Added to a user's vertex shader. Each function is one of the sources that can feed an attribute. The locations are
// those of scene/vertex.glsl.

layout(location = 0) in vec3 sl_meshPosition;
layout(location = 1) in vec3 sl_meshNormal;
layout(location = 2) in vec2 sl_meshUv;
layout(location = 3) in vec3 sl_meshColor;
layout(location = 11) in vec2 sl_meshSecondUv;
layout(location = 12) in float sl_meshAlpha;
layout(location = 13) in vec4 sl_meshTangent;

vec4 sl_position() {
    return vec4(sl_meshPosition, 1);
}

vec4 sl_normal() {
    return vec4(sl_meshNormal, 0);
}

vec4 sl_uv() {
    return vec4(sl_meshUv, 0, 1);
}

vec4 sl_uv2() {
    return vec4(sl_meshSecondUv, 0, 1);
}

vec4 sl_color() {
    return vec4(sl_meshColor, sl_meshAlpha);
}

// A mesh with no texture coordinates has no tangents. Any perpendicular will do, since its normal map is then flat.
vec4 sl_tangent() {
    if (sl_meshTangent.xyz != vec3(0)) return sl_meshTangent;
    vec3 axis = abs(sl_meshNormal.y) < 0.99 ? vec3(0, 1, 0) : vec3(1, 0, 0);
    return vec4(normalize(cross(axis, sl_meshNormal)), 1);
}

vec4 sl_bitangent() {
    vec4 tangent = sl_tangent();
    return vec4(tangent.w * cross(sl_meshNormal, tangent.xyz), 0);
}
