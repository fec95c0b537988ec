#pragma once

// Mirrors of the std140 blocks in shaders/scene/blocks.glsl, which describes their members.

#include <shadelab/scene/scene.hpp>
#include <shadelab/scene/texture.hpp>

#include <array>

namespace shadelab::render {

enum BlockBinding : unsigned {
    FrameBinding,
    LightsBinding,
    MaterialBinding,
    ShadowsBinding,
    EnvironmentBinding,
    SsaoBinding,
};

struct FrameBlock {
    glm::mat4 clipFromEye{1};
    glm::vec3 ambient{0};
    float emission = 1;
    glm::vec3 background{0};
    float sceneSize = 1;
    float exposure = 1;
    float maxRadiance = 1;
    glm::vec2 padding{0};
};

struct EnvironmentBlock {
    glm::mat4 mapFromEye{1};
    glm::vec3 intensity{0};
    float diffuse = 1;
    float specular = 1;
    float visible = 0;
    glm::vec2 padding{0};
};

struct SsaoBlock {
    glm::mat4 clipFromEye{1};
    float radius = 1;
    glm::vec3 padding{0};
};

struct LightBlock {
    glm::vec3 position;
    float range;
    glm::vec3 direction;
    float cosCutoff;
    glm::vec3 attenuation;
    float cosInnerCutoff;
    glm::vec3 ambient;
    float exponent;
    glm::vec4 diffuse;
    glm::vec4 specular;
};

using LightsBlock = std::array<LightBlock, maxLights>;

struct MaterialBlock {
    glm::vec3 ka;
    float shininess;
    glm::vec3 kd;
    float roughness;
    glm::vec4 ks;
    glm::vec4 ke;
    glm::vec3 absorption;
    float opacity;
    float transmission;
    float ior;
    float frost;
    float bumpStrength;
    std::array<glm::vec4, mapRoles.size()> mapMatrices;
    std::array<glm::vec4, mapRoles.size()> mapOffsets;
    float alphaCutoff;
    float thin;
    float tinted;
    float metallic;
    float occlusionStrength;
    float specularWeight;
    float weightInAlpha;
    float padding;
    glm::vec4 specularTint;
};

struct ShadowsBlock {
    glm::mat4 worldFromEye;
    std::array<glm::vec4, maxLights> texelSizeAndLayer;
    std::array<glm::mat4, 6 * maxLights> layerFromEye;
};

// std140 rounds a block or an array's element up to a multiple of 16 bytes. A test compares the offsets with the
// driver's.
static_assert(sizeof(FrameBlock) % 16 == 0 && sizeof(EnvironmentBlock) % 16 == 0 && sizeof(SsaoBlock) % 16 == 0 &&
              sizeof(LightBlock) % 16 == 0 && sizeof(MaterialBlock) % 16 == 0 && sizeof(ShadowsBlock) % 16 == 0);
static_assert(sizeof(ShadowsBlock) <= 16384, "OpenGL guarantees no larger uniform block");

LightBlock blockOf(const Light& light);
MaterialBlock blockOf(const Material& material);

} // namespace shadelab::render
