// Ambient occlusion, by marching away from each pixel along the screen. Each march lies in a half plane through the eye,
// whose directions are cut into 32 sectors of equal weight; whatever it meets within the radius shuts some of them.
// After Jimenez and others (2016) for the integral, and Therrien and others (2023) for the sectors.

#include "ssao_prepass.glsl"

uniform sampler2D backFaceDepth; // they tell a thin rod from a wall, so that it casts no halo
uniform sampler2D shadingNormals;
layout(location = 0) out vec4 result;

const uint allSectors = 0xFFFFFFFFu;
const int marches = 4;
const int steps = 6;

// In the half plane, x points along the march and y to the eye. This is the cosine-weighted measure of the
// directions between the eye and a place.
float measureUpTo(vec2 place, vec2 normal) {
    vec2 d = normalize(place);
    return 0.5 * (normal.y * d.x * d.x + normal.x * (acos(clamp(d.y, -1.0, 1.0)) - d.x * d.y));
}

// The sectors from the eye's direction down to a place's.
uint sectorsAbove(vec2 place, vec2 normal, float whole, float dither) {
    int count = dot(place, normal) > 0.0 ? int(32.0 * measureUpTo(place, normal) / whole + dither) : 32;
    return count >= 32 ? allSectors : (1u << uint(max(count, 0))) - 1u;
}

float occlusionInSlice(vec2 way, vec3 p, vec3 face, vec3 n, float dither) {
    mat4 m = ssaoView.clipFromEye;
    float radius = ssaoView.radius;
    vec3 v = m[3][3] == 0.0 ? normalize(-p) : vec3(0, 0, 1);
    vec3 ahead = normalize(vec3(way, 0) - dot(way, v.xy) * v);
    vec2 plane = vec2(dot(face, ahead), max(dot(face, v), 0.02));
    vec2 normal = vec2(dot(n, ahead), max(dot(n, v), 0.02));
    float whole = max(measureUpTo(vec2(normal.y, -normal.x), normal), 1e-6);
    float rows = float(textureSize(faceNormalsAndDepth, 0).y);
    float reach = min(0.5 * rows * radius * m[1][1] / (m[2][3] * p.z + m[3][3]), rows); // in texels

    uint shut = 0u;
    uint lastSectors = allSectors;
    vec3 last = p;
    vec2 lastPlace = vec2(0);
    for (int i = 0; i < steps; ++i) {
        float along = (float(i) + dither) / float(steps);
        ivec2 texel = clampedTexel(ivec2(gl_FragCoord.xy + way * (1.0 + reach * along * sqrt(along))));
        vec4 front = texelFetch(faceNormalsAndDepth, texel, 0);
        vec4 back = texelFetch(backFaceDepth, texel, 0);
        vec3 q = positionAt(texel, front.w);
        float aside = max(length(cross(q - p, v)), 1e-4 * radius);
        vec2 place = vec2(aside, dot(q - p, v));
        bool risen = dot(q - p, face) > 1e-3 * radius; // else rounding to a texel could let a flat wall shut itself
        float ceiling = sqrt(max(radius * radius - aside * aside, 0.0));
        float thickness = back.xyz == vec3(0) ? 0.0 : front.w - back.w;
        bool near = front.xyz != vec3(0) && aside < radius && place.y > -ceiling;
        uint above = risen ? sectorsAbove(vec2(aside, min(place.y, ceiling)), normal, whole, dither) : allSectors;
        uint below = sectorsAbove(vec2(aside, clamp(place.y - thickness, -ceiling, ceiling)), normal, whole, dither);
        if (near && risen) shut |= above ^ below;

        // A sheet has no thickness, and shuts what lies between two of its places.
        float stride = abs(aside - lastPlace.x);
        bool joined = abs(dot(q - last, front.xyz)) < 1.5 * stride && length(lastPlace) < radius && place.y < 1.5 * radius;
        bool sheet = thickness < 1e-3 * radius || distance(q, last) < 3.0 * stride;
        if (near && joined && sheet) shut |= above ^ lastSectors;
        lastSectors = above;
        last = q;
        lastPlace = near ? place : vec2(radius);
    }
    shut &= sectorsAbove(vec2(plane.y, -plane.x), normal, whole, 0.0); // nor can a facet shut its own blended normal
    return whole * float(bitCount(shut)) / 32.0;
}

// 0 to 15 over a tile of 4 by 4, with neighbours far apart.
int bayer(ivec2 texel) {
    int across = texel.x ^ texel.y;
    return 8 * (across & 1) + 4 * (texel.y & 1) + (across & 2) + (texel.y & 2) / 2;
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec4 own = texelFetch(faceNormalsAndDepth, texel, 0);
    // The 16 pixels of a tile each march their own ways, and ssao_blur.frag averages them.
    int turn = bayer(texel);
    float dither = (float((5 * bayer(texel.yx + ivec2(1, 2)) + turn / 4) & 15) + 0.5) / 16.0;
    vec4 n = texelFetch(shadingNormals, texel, 0);
    float shut = 0.0;
    for (int i = 0; i < marches; ++i) {
        float angle = radians(360.0) * (float(i) + (float(turn) + 0.5) / 16.0) / float(marches);
        shut += occlusionInSlice(vec2(cos(angle), sin(angle)), positionAt(texel, own.w), own.xyz, n.xyz, dither);
    }
    // On a silhouette a back face can win a tie in depth, and would see the inside of its object.
    ivec2 beside = clampedTexel(texel ^ 1);
    if (n.w == 0.0 && texelFetch(shadingNormals, beside, 0).w + texelFetch(shadingNormals, clampedTexel(2 * texel - beside), 0).w > 0.0) shut = 0.0;
    result = vec4(1.0 - 2.0 * shut / float(marches), own.w, 0, 0);
}
