#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

struct Problem {
    std::vector<std::string> key; ///< such as {"light", "0", "attenuation"}
    std::string message;
};

/// The first reason why the scene cannot be drawn that lies between keys, not in one alone.
std::optional<Problem> findProblem(const Scene& scene);

/// Throws if a key is out of its range, or if `findProblem` finds one.
void checkScene(const Scene& scene);

/// Throws if an object would be drawn with another model than its keys name.
void checkResolved(const Scene& scene);

} // namespace shadelab
