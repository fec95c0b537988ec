#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// A scene's new text with the comments of its old one, each at the key or table that it stood at. Those whose key
/// has gone move to the top.
std::string withCommentsOf(std::string_view oldText, std::string_view newText);

} // namespace shadelab
