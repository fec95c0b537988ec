#version 330 core

// Exercise 7, the vertex stage. exercise-7.frag describes the symptom.

uniform mat4 model;      // from model space to world space
uniform mat4 view;       // from world space to eye space
uniform mat4 projection; // from eye space to clip space

in vec3 position;
in vec3 normal;

out vec3 worldPosition;
out vec3 worldNormal;

void main() {
    mat3 normalMatrix = transpose(inverse(mat3(model)));
    worldPosition = (model * vec4(position, 1.0)).xyz;
    worldNormal = normalize(normalMatrix * normal);
    gl_Position = projection * view * model * vec4(position, 1.0);
}
