#pragma once

#include <string>
#include <string_view>

namespace shadelab {

/// Skips any character that is not a Base64 digit.
std::string decodeBase64(std::string_view text);

std::string encodeBase64(std::string_view bytes);

/// Decodes a URI's percent-encoding, such as `%20`.
std::string decodePercents(std::string_view text);

/// Percent-encodes `%` and every byte that is not printable ASCII, so that any path fits on one line of ASCII.
std::string encodePercents(std::string_view bytes);

} // namespace shadelab
