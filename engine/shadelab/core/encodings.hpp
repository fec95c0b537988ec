#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// Passes over what is not a digit of base 64.
std::string decodeBase64(std::string_view text);

/// Turns a URI's `%20` and its kin into their bytes.
std::string decodePercents(std::string_view text);

/// The reverse, which makes one line of ASCII of whatever bytes a path has.
std::string encodePercents(std::string_view bytes);

} // namespace shadelab
