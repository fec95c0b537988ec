#pragma once

// The two extensions that set a material's specular reflectance. Each completes a material that `phongFromPbr` has
// made.

#include <shadelab/io/gltf/json.hpp>
#include <shadelab/io/model_builder.hpp>

#include <functional>

namespace shadelab::gltf {

/// Reads the map that a `textureInfo` object describes. The map has no texture if the object is null.
using ReadMap = std::function<TextureMap(const Json& textureInfo, Decoding decoding)>;

/// KHR_materials_specular.
void applySpecular(const Json& extension, const ReadMap& readMap, Material& material, ModelBuilder& builder);

/// KHR_materials_pbrSpecularGlossiness.
void applySpecularGlossiness(const Json& extension, const ReadMap& readMap, Material& material, ModelBuilder& builder);

} // namespace shadelab::gltf
