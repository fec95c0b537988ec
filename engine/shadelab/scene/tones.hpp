#pragma once

#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/render_settings.hpp>

#include <glsl_library.hpp>

namespace shadelab {

/// Light after the exposure and the tone map, on 0..1, and before any sRGB encoding.
inline glm::dvec3 toned(const RenderSettings& render, const glm::dvec3& light) {
    glm::dvec3 color = std::exp2(render.exposure) * glm::max(light, 0.0);
    if (render.toneMap == ToneMap::Neutral) color = sl::slNeutralToneMap(color);
    if (render.toneMap == ToneMap::Aces) color = sl::slAcesToneMap(color);
    return glm::clamp(color, 0.0, 1.0);
}

/// A toned colour that covers a share of a pixel, over a colour as it is on screen. They are mixed as they are encoded,
/// and the result is given before that encoding.
inline glm::dvec3 composited(const RenderSettings& render, const glm::dvec3& color, double share,
                             const glm::dvec3& behind) {
    if (!render.srgb) return glm::mix(behind, color, share);
    return linearFromSrgb(glm::mix(behind, srgbFromLinear(color), share));
}

} // namespace shadelab
