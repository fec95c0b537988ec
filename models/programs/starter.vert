#version 330 core

// Phong shading, the vertex stage. It moves each vertex to the screen, and passes its position and normal on in world
// space, where starter.frag lights them. shadelab feeds each input by its name and its use.

uniform mat4 model;      // from model space to world space
uniform mat4 view;       // from world space to eye space
uniform mat4 projection; // from eye space to clip space

in vec3 position;
in vec3 normal;

out vec3 worldPosition;
out vec3 worldNormal;

void main() {
    // Under an uneven scale, only the inverse transpose keeps a normal perpendicular to its surface.
    mat3 normalMatrix = transpose(inverse(mat3(model)));
    worldPosition = (model * vec4(position, 1.0)).xyz;
    worldNormal = normalize(normalMatrix * normal);
    gl_Position = projection * view * model * vec4(position, 1.0);
}
