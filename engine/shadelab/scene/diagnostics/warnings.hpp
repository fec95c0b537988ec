#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

/// Collects the `warnings` or the `repairs` of the scene's models. A model that several objects share counts once.
std::vector<std::string> modelNotes(const Scene& scene, std::vector<std::string> Model::* notes);

/// Warnings about content of the models that is not drawn, followed by warnings about keys that have no effect.
std::vector<std::string> warningsOf(const Scene& scene);

} // namespace shadelab
