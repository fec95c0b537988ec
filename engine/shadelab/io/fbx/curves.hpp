#pragma once

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::fbx {

/// From an `AnimationCurve`, or from a `Channel` of a version 6 take. Empty if it has no keys.
Curve readCurve(const Document& document, const Record& record, ModelBuilder& builder);

} // namespace shadelab::fbx
