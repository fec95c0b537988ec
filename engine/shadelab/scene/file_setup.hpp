#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Takes over the first `maxLights` lights, or the camera, that the scene's models hold. Throws if there are none.
void useFileLights(Scene& scene);
void useFileCamera(Scene& scene);

/// Says which of the models' own lights the scene does not draw: those past the eighth, or all of a glTF file's.
std::vector<std::string> fileLightWarnings(const Scene& scene);

} // namespace shadelab
