// Follows a ray into glass, through it and out, using only what the camera sees: the object's nearest front and
// back faces, and the picture so far. After Wyman, "An Approximate Image-Space Approach for Interactive Refraction".

#include <shadelab/glass.glsl>
#include "blocks.glsl"
#include "output.glsl"
#include "environment.glsl"

uniform sampler2D sceneColor;
uniform sampler2D sceneDepth;
uniform sampler2D frontFaces; // the outward normal, or zero where there is no glass, and eye-space z
uniform sampler2D backFaces;
uniform float glassSize;

bool inPerspective() {
    return frame.clipFromEye[3][3] == 0.0;
}

vec2 screenUv(vec3 position) {
    vec4 clip = frame.clipFromEye * vec4(position, 1.0);
    return clip.xy / max(clip.w, 1e-20) * 0.5 + 0.5;
}

vec4 nearestTexel(sampler2D layer, vec3 position) {
    vec2 size = vec2(textureSize(layer, 0));
    return texelFetch(layer, ivec2(clamp(screenUv(position) * size, vec2(0), size - 1.0)), 0);
}

// Whether a point is just behind something that has been drawn. What is far in front of it only hides it.
bool isBehindDepthBuffer(vec3 position, float thickness) {
    float depth = nearestTexel(sceneDepth, position).r;
    mat4 m = frame.clipFromEye;
    float z = ((2.0 * depth - 1.0) * m[3][3] - m[3][2]) / (m[2][2] - (2.0 * depth - 1.0) * m[2][3]);
    return depth < 1.0 && z >= position.z && z - position.z < thickness;
}

vec3 blurredScene(vec2 place) {
    float radius = surface.frost * surface.frost * 0.06; // of the picture's height
    vec2 size = vec2(textureSize(sceneColor, 0));
    float level = log2(max(0.7 * radius * size.y, 1.0));
    int taps = surface.frost > 0.0 ? 6 : 1;
    vec4 sum = vec4(0);
    for (int i = 0; i < taps; ++i) {
        vec2 offset = radius * sqrt((float(i) + 0.5) / 6.0) * vec2(cos(2.4 * float(i)) * size.y / size.x, sin(2.4 * float(i)));
        sum += textureLod(sceneColor, place + offset, level);
    }
    return linearFromFramebuffer(sum / float(taps));
}

// A mirrored ray meets the sky even where the background hides that.
vec3 missRadiance(vec3 direction, bool mirrored) {
    if (!hasEnvironment || (!mirrored && environment.visible == 0.0)) return linearFromDisplay(frame.background);
    return environmentRadiance(direction, prefilteredLayerFor(max(0.02 * pow(surface.frost, 4.0), 1e-4)));
}

vec3 marchScene(vec3 start, vec3 direction, bool mirrored) {
    const int steps = 24;
    float near = 0.0;
    float far = 0.0;
    bool found = false;
    for (int i = 1; i <= steps && !found; ++i) {
        near = far;
        far = frame.sceneSize * float(i * i) / float(steps * steps);
        found = isBehindDepthBuffer(start + far * direction, 3.0 * (far - near));
    }
    float thickness = 3.0 * (far - near);
    for (int i = 0; i < 8; ++i) {
        float middle = 0.5 * (near + far);
        bool buried = isBehindDepthBuffer(start + middle * direction, thickness);
        near = buried ? near : middle;
        far = buried ? middle : far;
    }
    vec2 place = screenUv(start + far * direction);
    // Where nothing solid is drawn, the picture may still hold other glass, or what frost spreads from beside it.
    if (hasEnvironment && !found && (mirrored || environment.visible == 1.0)) return missRadiance(direction, mirrored);
    bool empty = place == clamp(place, 0.0, 1.0) && textureLod(sceneDepth, place, 0.0).r == 1.0;
    return found || empty ? blurredScene(place) : linearFromDisplay(frame.background);
}

bool isInside(vec3 position) {
    vec4 back = nearestTexel(backFaces, position);
    vec4 front = nearestTexel(frontFaces, position);
    return back.xyz != vec3(0) && position.z > back.w && position.z < front.w + 0.005 * glassSize;
}

// Where a ray that is inside the glass meets its surface: the outward normal there, and in w the distance.
vec4 findExit(vec3 start, vec3 direction, float firstStep) {
    float inside = 0.0;
    float outside = firstStep;
    for (int i = 0; i < 12 && isInside(start + outside * direction); ++i) {
        inside = outside;
        outside = 1.5 * outside + firstStep;
    }
    for (int i = 0; i < 10; ++i) {
        float middle = 0.5 * (inside + outside);
        bool within = isInside(start + middle * direction);
        inside = within ? middle : inside;
        outside = within ? outside : middle;
    }
    vec3 last = start + inside * direction;
    vec4 back = textureLod(backFaces, screenUv(last), 0.0);
    vec4 front = textureLod(frontFaces, screenUv(last), 0.0);
    vec4 layer = direction.z > 0.0 && front.w - last.z < last.z - back.w ? front : back;
    // A face that the camera sees edge-on is in neither layer; the ray is taken to leave it squarely.
    return vec4(dot(layer.xyz, direction) > 0.0 ? normalize(layer.xyz) : direction, 0.5 * (inside + outside));
}

// n is on the viewer's side of the surface.
vec3 traceGlass(vec3 position, vec3 n, vec3 tint) {
    vec3 direction = inPerspective() ? normalize(position) : vec3(0, 0, -1);
    float ior = surface.ior;
    float reflected = slFresnelReflectance(max(-dot(direction, n), 1e-3), 1.0 / ior);
    vec3 sum = reflected * marchScene(position + 0.01 * glassSize * n, reflect(direction, n), true);
    vec3 left = (1.0 - reflected) * tint;

    vec4 back = texelFetch(backFaces, ivec2(gl_FragCoord.xy), 0);
    bool solid = surface.thin == 0.0 && gl_FrontFacing && back.xyz != vec3(0) && back.w < position.z; // else a sheet
    float firstStep = max(0.3 * (position.z - back.w), 0.004 * glassSize);
    if (solid) direction = refract(direction, n, 1.0 / ior);

    for (int bounce = 0; bounce < 4 && solid; ++bounce) {
        vec4 exit = findExit(position, direction, firstStep);
        position += exit.w * direction;
        left *= slTransmittance(surface.absorption, exit.w);
        reflected = slFresnelReflectance(dot(direction, exit.xyz), ior);
        solid = reflected >= 1.0; // total internal reflection keeps the ray inside
        direction = solid ? reflect(direction, exit.xyz) : refract(direction, -exit.xyz, ior);
        if (!solid) { // the part that turns back is not followed: it is taken to end in the background
            sum += left * reflected * missRadiance(-direction, true);
            left *= 1.0 - reflected;
        }
    }
    return sum + left * (solid ? missRadiance(direction, true) : marchScene(position, direction, false));
}
