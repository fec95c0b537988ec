#pragma once

// A model file need not name the images that it embeds. Assimp calls such an image `*` and its index.

#include <algorithm>
#include <string>
#include <string_view>

namespace shadelab {

inline constexpr std::string_view unnamedImagePrefix = "embedded image ";

/// Whether the name is this prefix followed by a number.
inline bool isNumberedName(std::string_view name, std::string_view prefix) {
    return name.starts_with(prefix) && name.size() > prefix.size() &&
           std::ranges::all_of(name.substr(prefix.size()), [](char c) { return c >= '0' && c <= '9'; });
}

/// Turns `*1` into `embedded image 1`, and leaves any other name as it is.
inline std::string readableImageName(const std::string& name) {
    return isNumberedName(name, "*") ? std::string{unnamedImagePrefix} + name.substr(1) : name;
}

/// The reverse, for JSON, whose readers rely on `*1`.
inline std::string imageNameInJson(const std::string& name) {
    return isNumberedName(name, unnamedImagePrefix) ? "*" + name.substr(unnamedImagePrefix.size()) : name;
}

} // namespace shadelab
