#pragma once

// Mirrors of the std140 blocks in shaders/scene/blocks.glsl.

#include <shadelab/scene/scene.hpp>

#include <array>

namespace shadelab::render {

enum Binding : unsigned { FrameBinding, LightsBinding, MaterialBinding, ShadowsBinding, EnvironmentBinding };

/// The first eight are in the order of `mapRoles`.
enum TextureUnit : int { ShadowUnit = 8, LitPointsUnit, SkyUnit, LobesUnit, AmbientOcclusionUnit, FirstPassUnit };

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
    glm::mat4 occlusionFromEye{1};
    glm::vec3 intensity{0};
    float diffuse = 1;
    float specular = 1;
    float visible = 0;
    float occlusionRadius = 1;
    float padding = 0;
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
    std::array<glm::vec4, 8> mapMatrices;
    std::array<glm::vec4, 8> mapOffsets;
    float cutoff;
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
    std::array<glm::vec4, maxLights> layouts;
    std::array<glm::mat4, 6 * maxLights> layerFromEye;
};

static_assert(sizeof(FrameBlock) == 112 && sizeof(EnvironmentBlock) == 160 && sizeof(LightBlock) == 96 &&
              sizeof(MaterialBlock) == 400 && sizeof(ShadowsBlock) == 3264);

LightBlock blockOf(const Light& light);
MaterialBlock blockOf(const Material& material);

} // namespace shadelab::render
