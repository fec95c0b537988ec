#pragma once

// A vertex and a fragment shader that one test file includes, and that RUN_SHADER() runs as a pipeline.

#include <shadelab/testing/test_file.hpp>

namespace shadelab::testing {

/// Throws a SourceError if there are two shaders, unless they are a vertex and a fragment shader with a `main` each.
void requireOneShaderOrPair(const TestSource& source);

/// Whether a function of one shader and a function of the other are sure to do the same: they have the same text, and
/// use only functions, constants and uniforms that are the same too.
bool areSameFunction(const TestFile& file, const glsl::Function& first, const glsl::Function& second);

/// Links the two shaders of `file.pipeline`, and makes one variable of each uniform that both declare. Throws an
/// InputError if they do not link.
void linkPipeline(TestFile& file);

} // namespace shadelab::testing
