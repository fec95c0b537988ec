#pragma once

#include <shadelab/export/look/look.hpp>
#include <shadelab/export/look/text_template.hpp>

#include <set>

namespace shadelab::look {

struct Shaders {
    std::string vertex;
    std::string fragment;
    std::set<std::string> materialMembers; ///< those that the uniform `material` has
};

/// `variables` are the look's features, with the GLSL version and the files' names.
Shaders shadersOf(const Scene& scene, const Look& look, Variables variables);

} // namespace shadelab::look
