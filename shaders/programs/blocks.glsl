// The uniform blocks. render/blocks.hpp mirrors them, and a test holds both against the driver's layout.

#include <shadelab/lighting.glsl>

layout(std140) uniform Frame {
    mat4 clipFromEye;
    vec3 ambient;
    float emission; // 0 while another term is shown alone
    vec3 background;
    float reach; // across the whole scene
} slFrame;

layout(std140) uniform Lights {
    SlLight slLights[8];
};

layout(std140) uniform Surface {
    SlMaterial material;
    vec3 absorption;
    float opacity;
    float transmission;
    float ior;
    float frost;
    float bumpStrength;
    vec4 mapTransforms[5]; // scale in xy, offset in zw
} slSurface;

layout(std140) uniform Shadows {
    mat4 worldFromEye;
    vec4 maps[8]; // for each light: a texel's width, its growth with distance, and the first layer
    mat4 layerFromEye[48];
} slShadows;
