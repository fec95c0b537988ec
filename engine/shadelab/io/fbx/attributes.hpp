#pragma once

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/scene/camera.hpp>
#include <shadelab/scene/light.hpp>

namespace shadelab::fbx {

/// `attribute` is a `NodeAttribute` record, or in version 6 the node's own. `transform` takes it to model space.
Light readLight(const Document& document, const Record& attribute, const glm::dmat4& transform);
Camera readCamera(const Document& document, const Record& attribute, const glm::dmat4& transform);

} // namespace shadelab::fbx
