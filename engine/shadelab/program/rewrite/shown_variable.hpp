#pragma once

#include <shadelab/program/rewrite/stage_code.hpp>

namespace shadelab::program {

/// Makes the colour the last value that a variable had, or a member of one, such as `light.position`. If only the
/// vertex shader has that variable, its values are interpolated. Where it never gets a value, the colour is black.
/// Throws an InputError if neither stage has a scalar or a vector of that name.
void showVariable(StageCode& vertex, StageCode& fragment, const std::string& name);

/// The names that `showVariable` accepts in this stage, without their members.
std::set<std::string> showableVariables(const Stage& stage);

} // namespace shadelab::program
