#pragma once

#include <shadelab/export/look/look.hpp>
#include <shadelab/export/look/text_template.hpp>

namespace shadelab::look {

/// A warning for each thing in the scene's picture that shaders with these features do not draw.
std::vector<std::string> omissionsOf(const Scene& scene, const Look& look, const Variables& features);

} // namespace shadelab::look
