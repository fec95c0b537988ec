#pragma once

// What each fuzzer does with an input. The unit tests replay the kept inputs through the same functions.
// An InputError is a right answer; any other way out is a finding.

#include <string_view>

namespace shadelab::fuzz {

/// `target` is obj, mtl, fbx, glsl or setting. Returns whether the input was accepted.
bool feed(std::string_view target, std::string_view bytes);

} // namespace shadelab::fuzz
