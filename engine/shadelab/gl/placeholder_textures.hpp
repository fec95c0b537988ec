#pragma once

#include <shadelab/gl/program.hpp>

#include <map>

namespace shadelab::gl {

/// Textures of one texel for the samplers that a draw does not read. A sampler stays active behind a branch on a
/// uniform, and which others the compiler removes is up to the driver. With no texture there, macOS and NVIDIA log a
/// warning, and WebGL may refuse the draw.
class PlaceholderTextures {
public:
    /// Gives each of the program's samplers a placeholder. The real textures are bound afterwards.
    void bind(const Program& program);

private:
    [[nodiscard]] Texture make(const Program::SamplerUniform& sampler) const;

    Buffer texels_;                      ///< for the buffer texture
    std::map<GLenum, Texture> textures_; ///< by the sampler's type
};

} // namespace shadelab::gl
