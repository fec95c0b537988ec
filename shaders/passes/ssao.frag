// Screen-space ambient occlusion (SSAO). Each pixel marches across the depth buffer in a few directions. Each march stays
// in a slice, which is a half plane through the view ray. The slice's directions are divided into 32 sectors of equal
// cosine-weighted measure, and a bit mask records which of them are occluded within the radius.
//
// The integral over a slice is from Jimenez et al., "Practical Real-Time Strategies for Accurate Indirect Occlusion"
// (GTAO), 2016. The bit mask is from Therrien et al., "Screen Space Indirect Lighting with Visibility Bitmask", 2023.

#include "ssao_prepass.glsl"

uniform sampler2D backFaceDepth; // it gives an occluder's thickness, so that a thin rod casts no halo
uniform sampler2D shadingNormals;
layout(location = 0) out vec4 result; // the unoccluded fraction, and eye-space z

const int sectors = 32; // one for each bit of a uint
const uint allSectors = 0xFFFFFFFFu;
const int slices = 4; // the blur combines 16 pixels, so each result has 64 directions behind it
const int steps = 6;

// Two successive samples are on one sheet if they lie this near to each other's plane, and this near to each other. Both
// distances are in strides of the march, and are generous enough for a curved or slanted sheet.
const float maxPlaneDistance = 1.5;
const float maxSheetDistance = 3.0;
const float maxSheetHeight = 1.5; // in radii; a sheet still counts where it has just risen out of range

const float minCosine = 0.02; // it keeps a normal that is seen edge-on from lying along the horizon

// These three are in radii.
const float minOffset = 1e-4;         // it gives a direction to a sample that lies on the view ray
const float planeBias = 1e-3;         // it stops a flat wall from occluding itself
const float maxSheetThickness = 1e-3; // a thicker occluder counts as a solid

// In a slice, x points along the march and y towards the viewer. This is the cosine-weighted measure of the directions
// from the view direction to an offset.
float measureUpTo(vec2 offset, vec2 normal) {
    vec2 d = normalize(offset);
    return 0.5 * (normal.y * d.x * d.x + normal.x * (acos(clamp(d.y, -1.0, 1.0)) - d.x * d.y));
}

// The mask of the sectors from the view direction down to an offset's direction.
uint sectorsAbove(vec2 offset, vec2 normal, float total, float dither) {
    int count = dot(offset, normal) > 0.0 ? int(float(sectors) * measureUpTo(offset, normal) / total + dither) : sectors;
    return count >= sectors ? allSectors : (1u << uint(max(count, 0))) - 1u;
}

// The occluded measure of one slice, at the point p with the given face normal and shading normal n.
float occlusionInSlice(vec2 direction, vec3 p, vec3 faceNormal, vec3 n, float dither) {
    mat4 m = ssaoView.clipFromEye;
    float radius = ssaoView.radius;
    vec3 v = m[3][3] == 0.0 ? normalize(-p) : vec3(0, 0, 1);
    vec3 tangent = normalize(vec3(direction, 0) - dot(direction, v.xy) * v);
    vec2 plane = vec2(dot(faceNormal, tangent), max(dot(faceNormal, v), minCosine));
    vec2 normal = vec2(dot(n, tangent), max(dot(n, v), minCosine));
    float total = max(measureUpTo(vec2(normal.y, -normal.x), normal), 1e-6);
    float rows = float(textureSize(faceNormalsAndDepth, 0).y);
    float radiusInTexels = min(0.5 * rows * radius * m[1][1] / (m[2][3] * p.z + m[3][3]), rows);

    uint occluded = 0u;
    uint lastSectors = allSectors;
    vec3 last = p;
    vec2 lastOffset = vec2(0);
    for (int i = 0; i < steps; ++i) {
        // The steps are shorter near the pixel, where an occluder hides the most.
        float t = (float(i) + dither) / float(steps);
        ivec2 texel = clampedTexel(ivec2(gl_FragCoord.xy + direction * (1.0 + radiusInTexels * t * sqrt(t))));
        vec4 front = texelFetch(faceNormalsAndDepth, texel, 0);
        vec4 back = texelFetch(backFaceDepth, texel, 0);
        vec3 q = positionAt(texel, front.w);
        float x = max(length(cross(q - p, v)), minOffset * radius);
        vec2 offset = vec2(x, dot(q - p, v));

        // A solid occludes the sectors between its front and its back, as far as they lie within the radius.
        bool abovePlane = dot(q - p, faceNormal) > planeBias * radius;
        float maxY = sqrt(max(radius * radius - x * x, 0.0));
        float thickness = back.xyz == vec3(0) ? 0.0 : front.w - back.w;
        bool inRange = front.xyz != vec3(0) && x < radius && offset.y > -maxY;
        uint toFront = abovePlane ? sectorsAbove(vec2(x, min(offset.y, maxY)), normal, total, dither) : allSectors;
        uint toBack = sectorsAbove(vec2(x, clamp(offset.y - thickness, -maxY, maxY)), normal, total, dither);
        if (inRange && abovePlane) occluded |= toFront ^ toBack;

        // A sheet has no thickness, so it occludes the sectors between two successive samples that lie on it.
        float stride = abs(x - lastOffset.x);
        bool coplanar = abs(dot(q - last, front.xyz)) < maxPlaneDistance * stride;
        bool connected = coplanar && length(lastOffset) < radius && offset.y < maxSheetHeight * radius;
        bool sheet = thickness < maxSheetThickness * radius || distance(q, last) < maxSheetDistance * stride;
        if (inRange && connected && sheet) occluded |= toFront ^ lastSectors;
        lastSectors = toFront;
        last = q;
        lastOffset = inRange ? offset : vec2(radius);
    }
    // Where the shading normal leans away from the face normal, the face itself must not count as an occluder.
    occluded &= sectorsAbove(vec2(plane.y, -plane.x), normal, total, 0.0);
    return total * float(bitCount(occluded)) / float(sectors);
}

// The 4 by 4 Bayer matrix: the numbers 0 to 15, arranged so that neighbours differ widely.
int bayer(ivec2 texel) {
    int mixed = texel.x ^ texel.y;
    return 8 * (mixed & 1) + 4 * (texel.y & 1) + (mixed & 2) + (texel.y & 2) / 2;
}

// On a silhouette, a back face can win a tie in depth. It would then see the inside of its own object.
bool isStrayBackFace(ivec2 texel, float frontFacing) {
    ivec2 neighbor = clampedTexel(texel ^ 1);
    ivec2 opposite = clampedTexel(2 * texel - neighbor);
    return frontFacing == 0.0 && texelFetch(shadingNormals, neighbor, 0).w + texelFetch(shadingNormals, opposite, 0).w > 0.0;
}

void main() {
    ivec2 texel = ivec2(gl_FragCoord.xy);
    vec4 center = texelFetch(faceNormalsAndDepth, texel, 0);
    vec4 n = texelFetch(shadingNormals, texel, 0);
    // This is interleaved sampling: each pixel of a 4 by 4 tile has its own directions, and ssao_blur.frag averages them.
    int rotation = bayer(texel);
    // A shifted and scrambled copy of the matrix keeps the steps' offsets from being correlated with the directions.
    float dither = (float((5 * bayer(texel.yx + ivec2(1, 2)) + rotation / 4) & 15) + 0.5) / 16.0;
    float occlusion = 0.0;
    for (int i = 0; i < slices; ++i) {
        float angle = radians(360.0) * (float(i) + (float(rotation) + 0.5) / 16.0) / float(slices);
        occlusion += occlusionInSlice(vec2(cos(angle), sin(angle)), positionAt(texel, center.w), center.xyz, n.xyz, dither);
    }
    if (isStrayBackFace(texel, n.w)) occlusion = 0.0;
    result = vec4(1.0 - 2.0 * occlusion / float(slices), center.w, 0, 0);
}
