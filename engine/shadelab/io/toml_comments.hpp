#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// Copies the comments of a scene file's old text into its new text, each to the key or table that it belonged to.
/// Comments whose key no longer exists move to the top. After a light or an object was added or removed, the others
/// are recognised by their contents.
std::string withCommentsOf(std::string_view oldText, std::string_view newText);

} // namespace shadelab
