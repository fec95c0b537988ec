#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Takes over the first eight lights, or the camera, that the scene's models hold. Throws if there are none.
void useFileLights(Scene& scene);
void useFileCamera(Scene& scene);

} // namespace shadelab
