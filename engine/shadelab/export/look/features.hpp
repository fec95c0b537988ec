#pragma once

// Decides which terms, maps and inputs a look needs. The results are the variables of the templates.

#include <shadelab/export/look/look.hpp>
#include <shadelab/export/look/text_template.hpp>

namespace shadelab::look {

struct Features {
    Variables variables;
    std::vector<std::string> warnings; ///< about the settings on which the materials differ, where the shaders have one
};

Features featuresOf(const Scene& scene, const Look& look, bool es);

} // namespace shadelab::look
