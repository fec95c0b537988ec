#pragma once

#include <shadelab/export/gltf/document.hpp>

namespace shadelab::gltf_export {

/// Adds the node with this transform, and returns the index of the node to list in the scene. glTF allows no shear
/// within a node, so a sheared one gets a parent that holds the scale. `size` is the length that the translation must
/// be precise to.
std::size_t addPlacedNode(Document& document, Json node, const glm::dmat4& worldFromNode, double size);

} // namespace shadelab::gltf_export
