#pragma once

#include <shadelab/io/model_builder.hpp>

namespace shadelab {

/// Reads an FBX file of version 6100 or later, and converts it to Y up and metres.
void readFbx(std::string bytes, ModelBuilder& builder);

} // namespace shadelab
