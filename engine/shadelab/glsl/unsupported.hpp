#pragma once

// Recognises the parts of GLSL that we do not support, so that a shader that uses them is not blamed. These functions
// only explain a failure; code that we can run is never refused for its names.

#include <shadelab/glsl/shader_text.hpp>

#include <optional>
#include <set>
#include <string>

namespace shadelab::glsl {

/// A message with its file and line, if the shader is of a stage other than vertex, fragment and compute. That is told
/// from the extension of `file`, or else from the names that the shader's `files` use.
std::optional<std::string> unsupportedStage(const Shader& source, std::size_t file, const std::set<std::size_t>& files);

/// A message with its file and line, if that line uses a feature that we lack, such as subgroup operations, from one of
/// these extensions. Line 0 stands for any line.
std::optional<std::string> unsupportedFeatureAt(const Shader& source, const std::set<std::string>& extensions,
                                                const Origin& line);

} // namespace shadelab::glsl
