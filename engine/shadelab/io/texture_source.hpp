#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab {

/// Describes an image with these bytes. `file` is empty if the image is embedded in a model.
TextureSource textureSource(const Path& file, std::string_view bytes);

/// The bytes that the texture was decoded from. Returns nothing if it was computed, or if its file has changed since.
std::optional<std::string> originalBytes(const Texture& texture);

} // namespace shadelab
