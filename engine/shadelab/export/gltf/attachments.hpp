#pragma once

// The nodes that hold no mesh. Each function returns the index of the node that it has added.

#include <shadelab/export/gltf/document.hpp>
#include <shadelab/scene/placement.hpp>

namespace shadelab::gltf_export {

/// `light` is in world space. A glTF light always fades with the square of the distance, so it is given the intensity
/// that is right at the centre of `bounds`.
std::size_t addLightNode(Document& document, const std::string& name, const Light& light, const Bounds& bounds);

std::size_t addCameraNode(Document& document, const Scene& scene, const Viewpoint& view);

} // namespace shadelab::gltf_export
