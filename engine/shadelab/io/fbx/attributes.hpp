#pragma once

// FBX objects as our own values.

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::fbx {

/// A `Geometry` record's polygons and layers. Its slots index the materials of whichever node shows it.
Mesh readMesh(const Record& geometry, ModelBuilder& builder);

ModelMaterial readMaterial(const Document& document, const Record& material, ModelBuilder& builder);

/// From `NodeAttribute` records, placed by their node's transform into the model.
Light readLight(const Document& document, const Record& attribute, const glm::dmat4& transform);
Camera readCamera(const Document& document, const Record& attribute, const glm::dmat4& transform);

} // namespace shadelab::fbx
