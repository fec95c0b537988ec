#pragma once

#include <string>
#include <vector>

namespace shadelab::gl {

/// Everything that we ask the driver about itself. Other code decides by these members, and never queries OpenGL.
struct Capabilities {
    std::string renderer;
    std::string vendor;
    std::string versionText;
    int version = 0; ///< as `#version` writes it, so OpenGL 4.1 is 410
    std::vector<std::string> extensions;

    int maxTextureSize = 0; ///< these four are in texels along a side
    int max3dTextureSize = 0;
    int maxCubeMapSize = 0;
    int maxRectangleTextureSize = 0;
    int maxArrayTextureLayers = 0;
    int maxTextureBufferSize = 0; ///< in texels
    int maxSamples = 1;           ///< for a multisample colour texture together with its depth texture

    bool storageBuffers = false;
    bool hasGpuTimer = false; ///< whether `GL_TIME_ELAPSED` measures all of a draw
    bool isLlvmpipe = false;  ///< Mesa's software rasteriser, on which culling triangles on the CPU pays
};

/// The first call queries the current context. A process has one driver, since glad's function pointers are shared too.
const Capabilities& capabilities();

} // namespace shadelab::gl
