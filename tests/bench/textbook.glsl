// Phong shading as a textbook gives it: one shader, which loops over the lights and asks each for its type.

#ifdef VERTEX
layout(location = 0) in vec3 meshPosition;
layout(location = 1) in vec3 meshNormal;
uniform mat4 modelView;
uniform mat4 projection;
uniform mat3 normalMatrix;
out vec3 position;
out vec3 normal;

void main() {
    position = (modelView * vec4(meshPosition, 1.0)).xyz;
    normal = normalMatrix * meshNormal;
    gl_Position = projection * vec4(position, 1.0);
}
#else
struct Light {
    int type; // directional, point, spot
    vec3 position, direction, attenuation, ambient, diffuse, specular;
    float cosCutoff, exponent;
};
uniform Light lights[8];
uniform int lightCount;
uniform vec3 ka, kd, ks, ke, ambient;
uniform float shininess;
in vec3 position;
in vec3 normal;
out vec4 color;

void main() {
    vec3 n = normalize(gl_FrontFacing ? normal : -normal);
    vec3 v = normalize(-position);
    vec3 sum = ke + ka * ambient;
    for (int i = 0; i < lightCount; ++i) {
        vec3 l = -lights[i].direction;
        float strength = 1.0;
        if (lights[i].type != 0) {
            float d = distance(lights[i].position, position);
            l = (lights[i].position - position) / d;
            strength = 1.0 / dot(lights[i].attenuation, vec3(1.0, d, d * d));
        }
        if (lights[i].type == 2) {
            float cosine = dot(-l, lights[i].direction);
            strength *= cosine >= lights[i].cosCutoff ? pow(cosine, lights[i].exponent) : 0.0;
        }
        float nDotL = dot(n, l);
        sum += strength * ka * lights[i].ambient;
        if (nDotL > 0.0) {
            float highlight = pow(max(dot(n, normalize(l + v)), 0.0), shininess);
            sum += strength * (kd * lights[i].diffuse * nDotL + ks * lights[i].specular * highlight);
        }
    }
    color = vec4(sum, 1.0);
}
#endif
