#pragma once

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::fbx {

/// Reads an `AnimationCurve`, or a `Channel` of a version 6 take. The result is empty if the record has no keys, or
/// has keys of an unknown kind.
Curve readCurve(const Document& document, const Record& record, ModelBuilder& builder);

} // namespace shadelab::fbx
