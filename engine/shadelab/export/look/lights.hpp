#pragma once

#include <shadelab/export/look/look.hpp>
#include <shadelab/export/look/text_template.hpp>

namespace shadelab::look {

/// The scene's variables, with those that say what the array's struct and loop need. Arrays of one kind share a struct.
Variables withLightVariables(Variables variables, const Look& look, const LightArray& array);

} // namespace shadelab::look
