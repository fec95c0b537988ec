#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads an FBX file's bytes, of version 6100 or later, Y up and in metres.
void readFbx(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
