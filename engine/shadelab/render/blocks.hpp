#pragma once

// Mirrors of the std140 blocks in shaders/scene/blocks.glsl.

#include <shadelab/scene/scene.hpp>

#include <array>

namespace shadelab::render {

enum Binding : unsigned { FrameBinding, LightsBinding, SurfaceBinding, ShadowsBinding };

/// The first five are in the order of `mapRoles`.
enum TextureUnit : int { ShadowUnit = 5, LitPointsUnit, FirstPassUnit };

struct FrameBlock {
    glm::mat4 clipFromEye{1};
    glm::vec3 ambient{0};
    float emission = 1;
    glm::vec3 background{0};
    float reach = 1;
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

struct SurfaceBlock {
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
    std::array<glm::vec4, 5> mapMatrices;
    std::array<glm::vec4, 5> mapOffsets;
    float cutoff;
    float thin;
    float tinted;
    float padding;
};

struct ShadowsBlock {
    glm::mat4 worldFromEye;
    std::array<glm::vec4, maxLights> layouts;
    std::array<glm::mat4, 6 * maxLights> layerFromEye;
};

static_assert(sizeof(FrameBlock) == 96 && sizeof(LightBlock) == 96 && sizeof(SurfaceBlock) == 272 &&
              sizeof(ShadowsBlock) == 3264);

LightBlock blockOf(const Light& light);
SurfaceBlock blockOf(const Material& material);

} // namespace shadelab::render
