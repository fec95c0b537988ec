#pragma once

// Numbers and users' text, as GLSL and C++ source.

#include <glm/glm.hpp>

#include <string>
#include <string_view>

namespace shadelab::look {

/// The shortest literal that gives the nearest finite float, such as `0.8` or `2.0`.
std::string glslFloat(double value);
std::string glslVector(const glm::dvec3& value);

std::string cppFloat(double value);
/// A list in braces, with no type.
std::string cppVector(const glm::dvec3& value);
/// A literal in ASCII that holds exactly these bytes.
std::string cppString(std::string_view text);

/// Text that is safe on one line of any comment. Each character that could end or continue the comment, or that is not
/// printable ASCII, becomes `_`.
std::string commentText(std::string_view text);

} // namespace shadelab::look
