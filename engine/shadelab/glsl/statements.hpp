#pragma once

#include <shadelab/glsl/syntax.hpp>

#include <functional>

namespace shadelab::glsl {

/// Gives the code that marks a line as run, or nothing if the line is not counted.
using LineMarker = std::function<std::string(const Origin&)>;

/// Rewrites a function for a test: `discard` sets a flag and returns; every loop counts its turns, so that the
/// compiler cannot drop an endless one; and, with a marker, each statement marks its line.
/// With `callsMayDiscard`, it also returns after a statement in which another function has discarded.
Tokens rewriteFunction(const Item& function, const LineMarker& marker, bool callsMayDiscard);

} // namespace shadelab::glsl
