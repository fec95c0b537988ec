#pragma once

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

} // namespace shadelab
