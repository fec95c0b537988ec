#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// The material as the scene draws it. Colours imported as linear values are converted to the colour space used for
/// lighting, and each map that names a file gets that image. A model's PBR maps and its dielectric specular parameters
/// are removed unless the reflection is `ggx`.
Material drawnMaterial(const Scene& scene, Material material);

/// The same for a user's program, which has PBR materials if `isPbr` is set, whatever the scene's reflection is.
Material drawnMaterial(const Scene& scene, Material material, bool isPbr);

} // namespace shadelab
