#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads a 3DS file and converts it to Y up. An animated model is posed at its first keys.
void read3ds(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
