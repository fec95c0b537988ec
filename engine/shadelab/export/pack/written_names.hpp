#pragma once

// Finds the file names that are written in a text, so that the files can be packed and the names changed.

#include <shadelab/core/files.hpp>

#include <vector>

namespace shadelab::pack {

enum class Syntax {
    None, ///< an image, or a model whose names cannot be changed
    Obj,
    Mtl,
    Gltf,
    Glsl,
};

struct WrittenName {
    std::size_t start = 0; ///< its place in the text, without any quotes
    std::size_t size = 0;
    std::string name; ///< with any escapes decoded
};

/// The names in `mtllib` statements, texture statements, URIs or `#include` directives, in order. The text must have
/// been through `decodeText`.
std::vector<WrittenName> writtenNames(std::string_view text, Syntax syntax);

/// The name as it must be written in place of a `WrittenName`.
std::string spelling(const std::string& name, Syntax syntax);

/// The file that a name in the file `namedIn` leads to, found as its reader finds it.
std::optional<Path> resolveName(const std::string& name, Syntax syntax, const Path& namedIn, const Path& modelFolder);

} // namespace shadelab::pack
