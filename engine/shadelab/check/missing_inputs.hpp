#pragma once

// A law that fails only because we found no source for an input is not the program's fault.

#include <shadelab/check/laws/laws.hpp>

namespace shadelab::check {

/// The inputs that can affect the picture, and have neither a source nor a value.
std::vector<const program::Input*> missingInputs(const Rig& rig);

/// "The input 'a' has no source; give it one with input.a=SOURCE."
std::string describeMissing(std::span<const program::Input* const> inputs);

/// The missing inputs on which a broken law depends. `retry` tries the law again, and is given only for a law that no
/// constant can break, which a number can affect only by switching some code on or off.
std::vector<const program::Input*> missingInputsBehind(const Finding& broken, const Rig& rig,
                                                       Finding (*retry)(const Rig&));

} // namespace shadelab::check
