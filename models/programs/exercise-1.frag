#version 330 core

// Exercise 1. This pair of shaders has one mistake.
//
// The highlights are missing from where a glossy surface should have them. At most, a thin bright line shows at
// some edges.
//
// Find the mistake and mend it. `shadelab check exercise-1.frag` gives a hint, and tells you when you are done.

struct Light {
    vec4 position; // with w = 0, it is the direction towards a light that is infinitely far away
    vec3 diffuse;
    vec3 specular;
};

struct Material {
    vec3 ka;
    vec3 kd;
    vec3 ks;
    float shininess;
};

uniform Light lights[8];
uniform int lightCount;
uniform vec3 ambientLight;
uniform Material material;
uniform vec3 cameraPosition;

in vec3 worldPosition;
in vec3 worldNormal;

out vec4 fragColor;

void main() {
    vec3 N = normalize(worldNormal);
    vec3 V = normalize(cameraPosition - worldPosition);
    vec3 color = material.ka * ambientLight;
    for (int i = 0; i < lightCount; ++i) {
        vec3 L = normalize(lights[i].position.xyz - lights[i].position.w * worldPosition);
        vec3 R = reflect(L, N);
        float diffuse = max(dot(N, L), 0.0);
        float specular = dot(N, L) > 0.0 ? pow(max(dot(R, V), 0.0), material.shininess) : 0.0;
        color += material.kd * lights[i].diffuse * diffuse + material.ks * lights[i].specular * specular;
    }
    fragColor = vec4(color, 1.0);
}
