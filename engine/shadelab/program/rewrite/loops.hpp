#pragma once

// Keeps a loop that never ends from hanging the driver. Most shaders have only counted loops, and run as they are. In
// any other, every loop stops once the invocation has used up a budget of iterations.

#include <shadelab/program/inputs.hpp>
#include <shadelab/program/rewrite/stage_code.hpp>

namespace shadelab::program {

/// The iterations that one invocation may take in all. Mesa's llvmpipe silently ends a loop just above this.
inline constexpr int maxIterations = 60000;

/// A loop that counts up to a uniform is taken to end, for as long as that is at most this far from 0.
inline constexpr double maxUniformLimit = 64;

struct LoopBounds {
    bool counted = true;             ///< all loops provably end within `maxIterations`
    std::vector<std::size_t> limits; ///< the inputs that the proof holds to `maxUniformLimit`
};

/// Throws an InputError if the stage is too large for a driver to compile once its calls are inlined.
LoopBounds boundLoops(const Stage& stage, std::span<const Input> inputs);

/// An `int` of a guarded stage: the iterations that one invocation may take.
inline constexpr const char* budgetUniform = "sl_loopBudget";

/// Makes every loop stop at the budget, and returns where the loops are. After main(), `sl_stoppedLoop` is 0, or one
/// more than the index of the loop that was stopped.
std::vector<Place> guardLoops(StageCode& code);

/// Makes a guarded fragment shader draw only the pixels in which a loop was stopped, with `sl_stoppedLoop` as red.
void drawStoppedFragments(StageCode& fragment);

/// The same for a guarded vertex shader, whose vertices must then be drawn as points. Returns its fragment shader.
glsl::ShaderText drawStoppedVertices(StageCode& vertex);

} // namespace shadelab::program
