#pragma once

#include <shadelab/render/probe.hpp>
#include <shadelab/scene/render_settings.hpp>

#include <optional>

namespace shadelab::render {

/// Turns a probe of the ordinary ground into one of the shadow catcher at the same point. The lights keep their
/// directions and visibility, but add no colour. `sky` is the radiance behind the pixel, unless the picture is
/// transparent. `shadow` is the factor in RGB, and in alpha the opacity in a transparent picture.
Probe asShadowCatcher(Probe ground, const RenderSettings& render, const std::optional<glm::dvec3>& sky,
                      const glm::dvec4& shadow);

} // namespace shadelab::render
