#pragma once

#include <shadelab/export/export.hpp>

namespace shadelab {

/// The scene's shading as the fragment shader `path`, a vertex shader of the same stem, and STEM.uniforms.hpp, which
/// sets their uniforms. Throws an InputError for a scene that draws nothing, or draws with a user's own program.
ExportedFiles encodeLook(const Scene& scene, const Path& path, const ExportOptions& options);

} // namespace shadelab
