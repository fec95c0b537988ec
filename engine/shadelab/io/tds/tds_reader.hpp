#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads the bytes of a 3DS file: Y up, standing as at its first keys.
void read3ds(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
