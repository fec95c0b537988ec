#pragma once

#include <shadelab/scene/scene.hpp>

namespace shadelab {

struct Problem {
    std::vector<std::string> key; ///< such as {"light", "0", "attenuation"}
    std::string message;
};

/// The first reason why the scene cannot be drawn, among those that checking each key's own range does not catch.
std::optional<Problem> findProblem(const Scene& scene);

/// Throws if a key is out of its range, or if `findProblem` reports a problem.
void checkScene(const Scene& scene);

/// Throws if an object's model is out of date with its keys, which means that `resolveScene` must be called.
void checkResolved(const Scene& scene);

} // namespace shadelab
