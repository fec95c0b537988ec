#pragma once

#include <shadelab/export/look/shaders.hpp>

namespace shadelab::look {

/// The C++ that sets the shaders' uniforms to the scene's numbers. `variables` are those that the shaders were made
/// from, and `stem` is that of their files.
std::string snippetOf(const Scene& scene, const Look& look, const Shaders& shaders, std::string_view stem,
                      Variables variables);

} // namespace shadelab::look
