#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Replaces the scene's lights with the first `maxLights` lights in its models, or its camera with the first camera in
/// them. Throws if the models have none.
void useFileLights(Scene& scene);
void useFileCamera(Scene& scene);

/// Warns about the lights in the models that the scene does not draw: those beyond `maxLights`, or all the lights of a
/// glTF file if the scene uses none of them.
std::vector<std::string> fileLightWarnings(const Scene& scene);

} // namespace shadelab
