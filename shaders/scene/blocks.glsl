// The uniform blocks. engine/shadelab/render/blocks.hpp mirrors them, and a test compares the offsets.

#include <shadelab/lighting.glsl>

const int maxLights = 8; // the engine replaces this with maxLights of engine/shadelab/scene/light.hpp
const int mapCount = 8;  // the roles of tex_coords.glsl

layout(std140) uniform Frame {
    mat4 clipFromEye;
    vec3 ambient;
    float emission;    // 1, or 0 while another term is shown alone
    vec3 background;   // as it appears on the display
    float sceneSize;   // the diameter of the scene with its ground
    float exposure;    // as a factor
    float maxRadiance; // vertex colours and HDR output are clamped to this
} frame;

layout(std140) uniform Environment {
    mat4 mapFromEye;
    vec3 intensity;
    float diffuse; // these two are 1, or 0 while another term is shown alone
    float specular;
    float visible; // 1 if the map replaces the background colour
} environment;

layout(std140) uniform Ssao {
    mat4 clipFromEye; // a little wider than the camera's
    float radius;
} ssaoView;

layout(std140) uniform Lights {
    SlLight slLights[maxLights]; // in eye space
};

layout(std140) uniform Material {
    SlMaterial material;
    vec3 absorption;
    float opacity;
    float transmission;
    float ior;
    float frost;
    float bumpStrength;
    vec4 mapMatrices[mapCount]; // for each map, a mat2 that scales and rotates its texture coordinates
    vec4 mapOffsets[mapCount];  // xy is added to them; z is 1 for the second UV set; w is 1 if the map is inverted
    float alphaCutoff;   // the alpha test's threshold
    float thin;          // 1 for thin-walled glass
    float tinted;        // 1 for glass that is tinted by kd
    float metallic;
    float occlusionStrength;
    float specularWeight;
    float weightInAlpha; // 1 if the specular map's alpha multiplies that weight
    vec3 specularTint;
} surface;

layout(std140) uniform Shadows {
    mat4 worldFromEye;
    // For each light, a texel of its shadow map is x + y * distance wide, and z is its first layer.
    vec4 texelSizeAndLayer[maxLights];
    mat4 layerFromEye[6 * maxLights];
} shadows;
