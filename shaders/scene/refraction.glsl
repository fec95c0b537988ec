// Screen-space refraction. It follows a ray into a glass object, through it and out again, using only what the camera sees:
// the object's nearest front and back faces, and the frame so far. It is based on Wyman, "An Approximate Image-Space
// Approach for Interactive Refraction", 2005.

#include <shadelab/glass.glsl>
#include "blocks.glsl"
#include "environment.glsl"
#include "output.glsl"

uniform sampler2D sceneColor;
uniform sampler2D sceneDepth;
uniform sampler2D frontFaces; // the outward normal, or zero where there is no glass, and eye-space z
uniform sampler2D backFaces;
uniform float glassSize; // the object's diameter, which scales the biases and steps inside it

bool inPerspective() {
    return frame.clipFromEye[3][3] == 0.0;
}

vec2 screenUv(vec3 position) {
    vec4 clip = frame.clipFromEye * vec4(position, 1.0);
    return clip.xy / max(clip.w, 1e-20) * 0.5 + 0.5;
}

vec4 nearestTexel(sampler2D image, vec3 position) {
    vec2 size = vec2(textureSize(image, 0));
    return texelFetch(image, ivec2(clamp(screenUv(position) * size, vec2(0), size - 1.0)), 0);
}

// Whether a point lies within `thickness` behind an opaque surface. One that is farther behind is only hidden by it.
bool isBehindDepthBuffer(vec3 position, float thickness) {
    float depth = nearestTexel(sceneDepth, position).r;
    mat4 m = frame.clipFromEye;
    float z = ((2.0 * depth - 1.0) * m[3][3] - m[3][2]) / (m[2][2] - (2.0 * depth - 1.0) * m[2][3]);
    return depth < 1.0 && z >= position.z && z - position.z < thickness;
}

// Frosted glass averages a spiral of taps, from a mipmap level whose texels fill the gaps between them.
vec3 blurredScene(vec2 uv) {
    const float maxRadius = 0.06; // at a frost of 1, as a fraction of the picture's height
    const int frostTaps = 6;
    const float goldenAngle = 2.4;
    const float tapSpacing = 0.7; // in radii, for that many taps spread evenly over a disc
    float radius = surface.frost * surface.frost * maxRadius;
    vec2 size = vec2(textureSize(sceneColor, 0));
    float level = log2(max(tapSpacing * radius * size.y, 1.0));
    int taps = surface.frost > 0.0 ? frostTaps : 1;
    vec4 sum = vec4(0);
    for (int i = 0; i < taps; ++i) {
        float angle = goldenAngle * float(i);
        vec2 offset = radius * sqrt((float(i) + 0.5) / float(frostTaps)) * vec2(cos(angle) * size.y / size.x, sin(angle));
        sum += textureLod(sceneColor, uv + offset, level);
    }
    return linearFromFramebuffer(sum / float(taps));
}

// The radiance along a ray that hits nothing. A reflected ray sees the environment even if that is not drawn as the
// background.
vec3 missRadiance(vec3 direction, bool reflected) {
    const float maxVariance = 0.02; // of the blur at a frost of 1, in radians squared
    const float minVariance = 1e-4; // even clear glass is blurred a little, so that a small sun does not alias
    if (!hasEnvironment || (!reflected && environment.visible == 0.0)) return linearFromDisplay(frame.background);
    return environmentRadiance(direction, prefilteredLayerFor(max(maxVariance * pow(surface.frost, 4.0), minVariance)));
}

// Marches a ray against the depth buffer in steps that grow, and refines the hit by bisection.
vec3 marchScene(vec3 start, vec3 direction, bool reflected) {
    const int steps = 24;
    const int bisections = 8;
    const float thicknessInSteps = 3.0; // the depth buffer has no thickness, so one is assumed that no step can skip
    float near = 0.0;
    float far = 0.0;
    bool hit = false;
    for (int i = 1; i <= steps && !hit; ++i) {
        near = far;
        far = frame.sceneSize * float(i * i) / float(steps * steps);
        hit = isBehindDepthBuffer(start + far * direction, thicknessInSteps * (far - near));
    }
    float thickness = thicknessInSteps * (far - near);
    for (int i = 0; i < bisections; ++i) {
        float middle = 0.5 * (near + far);
        bool behind = isBehindDepthBuffer(start + middle * direction, thickness);
        near = behind ? near : middle;
        far = behind ? middle : far;
    }
    if (hasEnvironment && !hit && (reflected || environment.visible == 1.0)) return missRadiance(direction, reflected);
    // Where no opaque surface is drawn, the frame may still hold other glass, or colours that frost blurs in from nearby.
    vec2 uv = screenUv(start + far * direction);
    bool onBackground = uv == clamp(uv, 0.0, 1.0) && textureLod(sceneDepth, uv, 0.0).r == 1.0;
    return hit || onBackground ? blurredScene(uv) : linearFromDisplay(frame.background);
}

bool isInside(vec3 position) {
    const float bias = 0.005; // it keeps a ray that has just entered from counting as outside
    vec4 back = nearestTexel(backFaces, position);
    vec4 front = nearestTexel(frontFaces, position);
    return back.xyz != vec3(0) && position.z > back.w && position.z < front.w + bias * glassSize;
}

// Finds where a ray inside the glass meets its surface. It returns the outward normal there, and in w the distance.
vec4 findExit(vec3 start, vec3 direction, float firstStep) {
    const int maxSteps = 12; // they grow by half each time, so together they cross the object from the least first step
    const int bisections = 10;
    float inside = 0.0;
    float outside = firstStep;
    for (int i = 0; i < maxSteps && isInside(start + outside * direction); ++i) {
        inside = outside;
        outside = 1.5 * outside + firstStep;
    }
    for (int i = 0; i < bisections; ++i) {
        float middle = 0.5 * (inside + outside);
        bool within = isInside(start + middle * direction);
        inside = within ? middle : inside;
        outside = within ? outside : middle;
    }
    vec3 last = start + inside * direction;
    vec4 back = textureLod(backFaces, screenUv(last), 0.0);
    vec4 front = textureLod(frontFaces, screenUv(last), 0.0);
    vec4 face = direction.z > 0.0 && front.w - last.z < last.z - back.w ? front : back;
    // A face that the camera sees edge-on is in neither texture. The ray is taken to leave it at normal incidence.
    return vec4(dot(face.xyz, direction) > 0.0 ? normalize(face.xyz) : direction, 0.5 * (inside + outside));
}

// The radiance that glass reflects and transmits towards the viewer. n is on the viewer's side of the surface.
vec3 traceGlass(vec3 position, vec3 n, vec3 tint) {
    const int maxInternalReflections = 4;
    const float reflectionOffset = 0.01; // it keeps the reflected ray from hitting what the glass stands on at once
    const float minFirstStep = 0.004;    // for the silhouette, where the thickness is 0
    const float firstStepInThicknesses = 0.3;
    vec3 direction = inPerspective() ? normalize(position) : vec3(0, 0, -1);
    float ior = surface.ior;
    float fresnel = slFresnelReflectance(max(-dot(direction, n), 1e-3), 1.0 / ior);
    vec3 radiance = fresnel * marchScene(position + reflectionOffset * glassSize * n, reflect(direction, n), true);
    vec3 throughput = (1.0 - fresnel) * tint;

    // With no back face behind this one, the glass is treated as a thin sheet, which does not bend the ray.
    vec4 back = texelFetch(backFaces, ivec2(gl_FragCoord.xy), 0);
    bool inside = surface.thin == 0.0 && gl_FrontFacing && back.xyz != vec3(0) && back.w < position.z;
    float firstStep = max(firstStepInThicknesses * (position.z - back.w), minFirstStep * glassSize);
    if (inside) direction = refract(direction, n, 1.0 / ior);

    for (int bounce = 0; bounce < maxInternalReflections && inside; ++bounce) {
        vec4 exit = findExit(position, direction, firstStep);
        position += exit.w * direction;
        throughput *= slTransmittance(surface.absorption, exit.w);
        fresnel = slFresnelReflectance(dot(direction, exit.xyz), ior);
        inside = fresnel >= 1.0; // total internal reflection
        direction = inside ? reflect(direction, exit.xyz) : refract(direction, -exit.xyz, ior);
        if (!inside) { // a partial internal reflection is not followed, and is taken to end in the background
            radiance += throughput * fresnel * missRadiance(-direction, true);
            throughput *= 1.0 - fresnel;
        }
    }
    return radiance + throughput * (inside ? missRadiance(direction, true) : marchScene(position, direction, false));
}
