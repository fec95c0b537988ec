#pragma once

#include <shadelab/render/draw_context.hpp>

#include <optional>

namespace shadelab::render {

/// The surface under a pixel, with its texel of the G-buffer.
struct PickedSurface {
    DrawCall call;
    Instance instance;
    Index triangle = 0;
    bool backFace = false;
    ShadingPoint point; ///< in eye space
    glm::dvec3 diffuseMap{1};
    glm::dvec3 specularMap{1};
    glm::dvec3 emissiveMap{1};
    glm::vec3 pbr{0};          ///< the roughness and metallic maps, and the reflected direction's variance
    glm::vec4 specularTint{1}; ///< with the specular weight in w
    double occlusion = 1;      ///< the occlusion map times SSAO
    double opacity = 1;
};

/// The centre of a pixel that is counted from the top left, in normalised device coordinates.
glm::dvec2 pixelCenterNdc(const Frame& frame, const glm::ivec2& pixel);

/// Rasterises the whole frame into a G-buffer of one pixel. It changes the context's view.
std::optional<PickedSurface> pickSurface(DrawContext& context, const glm::ivec2& pixel);

} // namespace shadelab::render
