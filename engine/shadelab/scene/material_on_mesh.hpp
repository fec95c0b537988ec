#pragma once

// How a material and a mesh are drawn together. The rasteriser and the exporters follow the same rules.

#include <shadelab/geometry/tangents.hpp>
#include <shadelab/scene/material.hpp>

namespace shadelab {

struct Scene;

/// Whether any mesh of the scene's models has colours of its own.
bool hasVertexColors(const Scene& scene);

/// Whether the alpha of the mesh's vertex colours multiplies the material's.
bool hasVertexAlpha(const Material& material, const Mesh& mesh);

/// Whether the surface needs alpha blending, because of its opacity, its maps or its vertex colours.
bool isBlended(const Material& material, const Mesh& mesh);

/// The tangents that follow a normal map's placement.
TangentOptions tangentOptionsOf(const TextureMap& map);

} // namespace shadelab
