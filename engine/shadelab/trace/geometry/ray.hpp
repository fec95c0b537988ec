#pragma once

#include <shadelab/trace/math.hpp>

#include <cmath>
#include <memory>
#include <vector>

namespace shadelab::trace {

/// A bound on the relative error of a position that Embree has computed: about 16 roundings of a float.
inline constexpr double floatError = 2e-6;

/// A shadow ray stops short of the light by this fraction of its length, so that it does not hit the light's surface.
inline constexpr double shadowEpsilon = 1e-5;

/// A point on a triangle.
struct Hit {
    unsigned mesh = 0;          ///< the index in `Input::meshes`
    unsigned triangle = 0;      ///< counted through all instances: instance * triangleCount + the index in the instance
    glm::dvec2 barycentrics{0}; ///< the weights of the second and third corners
    double distance = 0;
};

/// Coincident surfaces, which floats cannot separate. They are treated as a stack of layers with no distance between
/// them, in the order in which the ray that found them passes through.
struct LayerStack {
    std::vector<Hit> hits;
    double thickness = 0; ///< a bound on how far apart they really are
};

/// A position in a stack of coincident surfaces, and the direction in which a path is stepping through it.
struct LayerCursor {
    std::shared_ptr<const LayerStack> stack; ///< null for a surface that touches no other
    int index = 0;
    int step = 1;

    [[nodiscard]] bool isAtLayer() const { return stack && index >= 0 && index < std::ssize(stack->hits); }
    /// The layer that a transmitted ray meets next.
    [[nodiscard]] LayerCursor forward() const { return {stack, index + step, step}; }
    /// The layer that a reflected ray meets next.
    [[nodiscard]] LayerCursor backward() const { return {stack, index - step, -step}; }
};

/// A ray in render space, with a unit direction.
struct Ray {
    Vec origin;
    Vec direction;
    double tMin = 0;
    double tMax = HUGE_VAL;
    LayerCursor nextLayer{}; ///< coincident surfaces at the origin, which the ray crosses before it travels
};

} // namespace shadelab::trace
