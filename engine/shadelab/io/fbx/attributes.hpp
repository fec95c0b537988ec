#pragma once

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/scene/camera.hpp>
#include <shadelab/scene/light.hpp>

namespace shadelab::fbx {

/// From `NodeAttribute` records, or in version 6 from the nodes' own, placed by their transform into the model.
Light readLight(const Document& document, const Record& attribute, const glm::dmat4& transform);
Camera readCamera(const Document& document, const Record& attribute, const glm::dmat4& transform);

} // namespace shadelab::fbx
