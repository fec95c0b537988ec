#pragma once

// A model or a shader can name any file on the machine, and a packed scene is made to be given away. So a file is
// packed only if it is what it is named as.

#include <shadelab/core/files.hpp>

namespace shadelab::pack {

bool isImage(std::string_view bytes);

bool isMaterialLibrary(const Path& file, std::string_view bytes);

/// Whether it is a glTF buffer, or one of the other files that some formats keep beside a model.
bool isModelData(const Path& file, const Path& model);

/// For a file that has not been parsed, this goes by its name, or by its target's name if it is a symbolic link.
bool isShaderSource(const Path& file);

} // namespace shadelab::pack
