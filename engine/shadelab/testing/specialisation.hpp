#pragma once

#include <shadelab/testing/test_source.hpp>

namespace shadelab::testing {

/// Applies each `#pragma constant NAME VALUE`, by replacing the default value of that specialisation constant. A
/// work-group size with the constant's id gets the value too. Throws SourceError.
void specialiseConstants(TestSource& source);

} // namespace shadelab::testing
