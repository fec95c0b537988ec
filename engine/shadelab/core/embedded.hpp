#pragma once

#include <span>
#include <string_view>

namespace shadelab {

struct EmbeddedFile {
    std::string_view path;
    std::string_view text;
};

/// The shaders (under `shader:/`) and the samples and lessons (under `sample:/`), compiled in by the build.
std::span<const EmbeddedFile> embeddedFiles();

} // namespace shadelab
