#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// The material as the scene draws it: a file's linear colours are in the space that is lit in, and each map
/// that names a file has that image. What only `ggx` takes from a model is there under no other reflection.
Material drawnMaterial(const Scene& scene, Material material);

} // namespace shadelab
