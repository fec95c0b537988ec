#pragma once

#include <shadelab/check/rig.hpp>

namespace shadelab::check {

/// `lambert`, `phong` or `blinn-phong` if that model fits the program's readings with some constants, and otherwise
/// `other`. The rig's light must be movable.
std::string_view measureReflection(const Rig& rig);

} // namespace shadelab::check
