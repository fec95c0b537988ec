// Samples the curves that the window plots, with the functions that light the picture. Each pixel is one sample.

#include <scene/equation.glsl>

uniform float plotSamples;
uniform float lightAngle;   // from the normal, in radians
uniform float plotDistance; // where the attenuation curve ends
layout(location = 0) out vec4 value;

float grey(vec3 color) {
    return (color.r + color.g + color.b) / 3.0;
}

void main() {
    float along = floor(gl_FragCoord.x) / (plotSamples - 1.0);
    float angle = radians(180.0 * along - 90.0);
    SlMaterial material = surface.material;
    vec3 l = vec3(-sin(lightAngle), 0, cos(lightAngle));
    vec3 v = vec3(sin(angle), 0, max(cos(angle), 1e-4));
    SlReflectance reflectance = evaluateBrdf(material, untexturedPbr, vec3(0, 0, 1), l, v);
    value = vec4(grey(material.kd * reflectance.diffuse), grey(reflectance.specular), 0, 0);

    // The light stands at the origin and shines along -Z.
    value.z = incidenceOf(0, vec3(0, 0, -along * plotDistance)).attenuation;
    value.w = incidenceOf(0, vec3(sin(angle), 0, -cos(angle))).spot;
}
