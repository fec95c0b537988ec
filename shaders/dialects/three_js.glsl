// What three.js declares for a ShaderMaterial. Only the vertex shader gets the attributes.
uniform mat4 modelMatrix, modelViewMatrix, projectionMatrix, viewMatrix;
uniform mat3 normalMatrix;
uniform vec3 cameraPosition;
uniform bool isOrthographic;

#ifdef VERTEX_SHADER
attribute vec3 position, normal, color;
attribute vec2 uv, uv1, uv2;
attribute vec4 tangent;
attribute mat4 instanceMatrix;
#endif
