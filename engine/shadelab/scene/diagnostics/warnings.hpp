#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// The `warnings` or `repairs` of the scene's models, each model once.
std::vector<std::string> modelNotes(const Scene& scene, std::vector<std::string> Model::* notes);

/// What the scene's models hold and is not drawn, and then each of its own keys that can have no effect.
std::vector<std::string> warningsOf(const Scene& scene);

} // namespace shadelab
