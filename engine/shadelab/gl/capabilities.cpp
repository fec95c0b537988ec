#include <shadelab/gl/capabilities.hpp>

#include <glad/gl.h>

#include <algorithm>
#include <array>

namespace shadelab::gl {
namespace {

int queryInteger(GLenum name) {
    GLint value = 0;
    glGetIntegerv(name, &value);
    return value;
}

std::string queryString(GLenum name) {
    return reinterpret_cast<const char*>(glGetString(name));
}

std::vector<std::string> queryExtensions() {
    std::vector<std::string> names(static_cast<std::size_t>(queryInteger(GL_NUM_EXTENSIONS)));
    for (GLuint i = 0; i < names.size(); ++i) names[i] = reinterpret_cast<const char*>(glGetStringi(GL_EXTENSIONS, i));
    return names;
}

/// A software rasteriser's timer misses most of its work: llvmpipe reports under 2 ms for a draw that takes 300.
bool hasGpuTimer(const std::string& renderer) {
    constexpr std::array software{"llvmpipe", "softpipe", "SwiftShader", "Apple Software Renderer"};
    GLint bits = 0;
    glGetQueryiv(GL_TIME_ELAPSED, GL_QUERY_COUNTER_BITS, &bits);
    return bits > 0 &&
           std::ranges::none_of(software, [&](const char* name) { return renderer.find(name) != std::string::npos; });
}

Capabilities queryCapabilities() {
    const std::string renderer = queryString(GL_RENDERER);
    const int version = 100 * queryInteger(GL_MAJOR_VERSION) + 10 * queryInteger(GL_MINOR_VERSION);
    return {.renderer = renderer,
            .vendor = queryString(GL_VENDOR),
            .versionText = queryString(GL_VERSION),
            .version = version,
            .extensions = queryExtensions(),
            .maxTextureSize = queryInteger(GL_MAX_TEXTURE_SIZE),
            .max3dTextureSize = queryInteger(GL_MAX_3D_TEXTURE_SIZE),
            .maxCubeMapSize = queryInteger(GL_MAX_CUBE_MAP_TEXTURE_SIZE),
            .maxRectangleTextureSize = queryInteger(GL_MAX_RECTANGLE_TEXTURE_SIZE),
            .maxArrayTextureLayers = queryInteger(GL_MAX_ARRAY_TEXTURE_LAYERS),
            .maxTextureBufferSize = queryInteger(GL_MAX_TEXTURE_BUFFER_SIZE),
            .maxSamples =
                std::min(queryInteger(GL_MAX_COLOR_TEXTURE_SAMPLES), queryInteger(GL_MAX_DEPTH_TEXTURE_SAMPLES)),
            .storageBuffers = version >= 430,
            .hasGpuTimer = hasGpuTimer(renderer),
            .isLlvmpipe = renderer.starts_with("llvmpipe")};
}

} // namespace

const Capabilities& capabilities() {
    static const Capabilities queried = queryCapabilities();
    return queried;
}

} // namespace shadelab::gl
