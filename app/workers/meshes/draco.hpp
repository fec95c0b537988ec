#pragma once

#include "serve.hpp"

namespace shadelab {

/// Answers the request that engine/shadelab/io/gltf/draco.cpp makes.
void sendDracoMeshes(MessageReader& in, MessageWriter& out, const Allowance& allow);

} // namespace shadelab
