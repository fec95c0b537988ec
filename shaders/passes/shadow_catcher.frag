// The ground over a visible environment is a shadow catcher. It multiplies the environment by the irradiance that arrives,
// divided by the irradiance that would arrive with no objects (Debevec, "Rendering Synthetic Objects into Real Scenes", 1998).

#include <scene/equation.glsl>
#include <scene/output.glsl>
#include "skybox.glsl"

uniform mat3x4 groundFromEyeRows; // in its own space, the ground is the unit disc in the plane y = 0
uniform vec3 groundNormal;
uniform vec2 fade;                 // shadows fade out between these radii, so that a long one does not show the rim
uniform vec3 skyIrradiance;        // divided by pi, as the lights' colours are
uniform sampler2D groundOcclusion; // the blocked fraction of the sky's irradiance, and in alpha that of ambient light
uniform bool occludesAmbient;
uniform bool probing; // the output is then the shadow's factor and alpha
layout(location = 0) out vec4 fragment;

struct Irradiance {
    vec3 total;
    vec3 blocked;
};

Irradiance irradianceAt(vec3 position, vec4 occlusion) {
    Irradiance sum;
    sum.total = environment.diffuse * skyIrradiance;
    sum.blocked = occlusion.rgb * sum.total;
    vec3 ambient = frame.ambient;
    for (int i = 0; i < lightKinds.length(); ++i) {
        if (lightKinds[i] != noLight) {
            SlIncidence incidence = incidenceOf(i, position);
            float falloff = incidence.attenuation * incidence.spot;
            vec3 direct = falloff * max(dot(groundNormal, incidence.l), 0.0) * slLights[i].diffuse;
            sum.total += direct;
            sum.blocked += (1.0 - visibility(i, SurfacePoint(position, groundNormal, vec3(1)))) * direct;
            ambient += falloff * slLights[i].ambient;
        }
    }
    sum.total += ambient;
    if (occludesAmbient) sum.blocked += occlusion.a * ambient;
    return sum;
}

void main() {
    const vec3 luminance = vec3(0.2126, 0.7152, 0.0722); // of Rec. 709
    const float minIrradiance = 1e-30;                   // where no light arrives, there is no shadow
    const float minDescent = 1e-6;                       // a flatter ray meets the plane far outside the disc

    // Intersect the pixel's ray with the ground.
    bool perspective = frame.clipFromEye[3][3] == 0.0;
    vec3 origin = perspective ? vec3(0) : vec3(pixelInEyeSpace(), 0);
    vec3 direction = viewDirection();
    float descent = -dot(direction, groundNormal);
    float height = dot(vec4(origin, 1), groundFromEyeRows[1]) / dot(groundNormal, groundFromEyeRows[1].xyz);
    bool fromAbove = descent > minDescent && (height > 0.0 || !perspective);
    vec3 position = origin + height / max(descent, minDescent) * direction;
    vec2 onGround = (vec4(position, 1) * groundFromEyeRows).xz;

    Irradiance irradiance = irradianceAt(position, textureLod(groundOcclusion, 0.5 + 0.5 * onGround, 0.0));
    vec3 blocked = (1.0 - smoothstep(fade.x, fade.y, length(onGround))) * irradiance.blocked;
    vec3 factor = clamp(1.0 - blocked / max(irradiance.total, minIrradiance), 0.0, 1.0);
    float alpha = clamp(dot(luminance, blocked) / max(dot(luminance, irradiance.total), minIrradiance), 0.0, 1.0);

    if (probing) {
        fragment = vec4(factor, alpha);
    } else if (environment.visible == 0.0) { // the background is transparent
        fragment = vec4(0, 0, 0, alpha);
    } else {
        fragment = outputColor(factor * skyboxRadiance(direction), 1.0);
    }
    if (!fromAbove || length(onGround) >= fade.y || factor == vec3(1)) discard;
}
