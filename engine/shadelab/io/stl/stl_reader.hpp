#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads the bytes of an STL file: ASCII or binary, with the colours of Materialise or of VisCAM.
void readStl(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
