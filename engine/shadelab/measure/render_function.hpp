#pragma once

#include <shadelab/core/image.hpp>
#include <shadelab/scene/scene.hpp>

#include <functional>

namespace shadelab {

/// Renders a scene at its own resolution. Code that takes one needs no OpenGL context on its own thread.
using RenderFunction = std::function<Image(const Scene&)>;

} // namespace shadelab
