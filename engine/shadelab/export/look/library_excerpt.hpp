#pragma once

#include <set>
#include <string>
#include <string_view>

namespace shadelab::look {

struct LibraryExcerpt {
    std::string text;
    std::set<std::string> materialMembers; ///< those of `SlMaterial` that `text` declares
};

/// The structs and functions of shaders/shadelab that `code` needs, directly or not, each with its comment.
/// `SlMaterial` keeps only the members that are read, unless the code constructs one.
LibraryExcerpt libraryExcerptFor(std::string_view code);

} // namespace shadelab::look
