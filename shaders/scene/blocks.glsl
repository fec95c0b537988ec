// The uniform blocks. engine/shadelab/render/blocks.hpp mirrors them, and a test holds the two together.

#include <shadelab/lighting.glsl>

const int maxLights = 8; // engine/shadelab/scene/light.hpp has the same limit

layout(std140) uniform Frame {
    mat4 clipFromEye;
    vec3 ambient;
    float emission; // 0 while another term is shown alone
    vec3 background;
    float sceneSize;     // across the whole scene
    float exposure;      // the exposure, as a factor
    float maxRadiance; // where light is clamped
} frame;

layout(std140) uniform Environment {
    mat4 mapFromEye;
    mat4 occlusionFromEye; // the projection of the picture that occlusion is found in
    vec3 intensity;
    float diffuse; // 0 while another term is shown alone
    float specular;
    float visible; // 1 if the sky shows in place of the background
    float occlusionRadius;
} environment;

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
    vec4 mapMatrices[8]; // for each map, a mat2 that scales and turns its coordinates
    vec4 mapOffsets[8];  // xy is added to them; z is 1 if they are the second set, and w if the image is inverted
    float cutoff;
    float thin;   // 1 for glass with no thickness
    float tinted; // 1 for glass that kd colours
    float metallic;
    float occlusionStrength;
    float specularWeight;
    float weightInAlpha; // 1 if the specular map's alpha multiplies that weight
    vec3 specularTint;
} surface;

layout(std140) uniform Shadows {
    mat4 worldFromEye;
    vec4 layouts[maxLights]; // of each light's maps: x is a texel's width, y its growth with distance, z the first layer
    mat4 layerFromEye[6 * maxLights];
} shadows;
