#pragma once

// What the passes before lighting make. The textures belong to those passes, and are valid until they next run.

#include <shadelab/render/blocks.hpp>

#include <glad/gl.h>

#include <map>

namespace shadelab::render {

struct ShadowMaps {
    GLuint texture = 0; ///< an array of depth layers
    ShadowsBlock block{};
};

/// The textures of image-based lighting.
struct EnvironmentLighting {
    GLuint prefilteredMap = 0;
    float radianceScale = 1; ///< the map's texels times this are radiance
    std::map<const Material*, GLuint> lobeTables;
};

struct AmbientOcclusion {
    GLuint texture = 0;
    SsaoBlock block;
};

/// A part is left empty if the frame's variant does not use it.
struct LightingInputs {
    ShadowMaps shadows;
    EnvironmentLighting environment;
    AmbientOcclusion ssao;
};

} // namespace shadelab::render
