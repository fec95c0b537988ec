#pragma once

#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/render_settings.hpp>

#include <glsl_library.hpp>

namespace shadelab {

/// Radiance after exposure and tone mapping, from 0 to 1, and before any sRGB encoding.
inline glm::dvec3 toneMapped(const RenderSettings& render, const glm::dvec3& radiance) {
    glm::dvec3 color = std::exp2(render.exposure) * glm::max(radiance, 0.0);
    if (render.toneMap == ToneMap::Neutral) color = sl::slNeutralToneMap(color);
    if (render.toneMap == ToneMap::Aces) color = sl::slAcesToneMap(color);
    return glm::clamp(color, 0.0, 1.0);
}

/// Composites a tone-mapped colour over a display colour. As in the framebuffer, the blend is between encoded values.
/// The result is decoded again.
inline glm::dvec3 composited(const RenderSettings& render, const glm::dvec3& color, double alpha,
                             const glm::dvec3& background) {
    if (!render.srgb) return glm::mix(background, color, alpha);
    return linearFromSrgb(glm::mix(background, srgbFromLinear(color), alpha));
}

} // namespace shadelab
