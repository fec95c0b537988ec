#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads a Wavefront OBJ file's bytes, and the material libraries that it names, into one part.
void readObj(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
