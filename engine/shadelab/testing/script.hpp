#pragma once

// A script tells a generated program which steps to run for one test, and with which literals. It is data, so the
// driver's compiler can fold none of it. shaders/testing/script.glsl reads it.

#include <shadelab/gl/program.hpp>

#include <cstdint>
#include <vector>

namespace shadelab::testing {

struct Step {
    std::uint32_t body = 0;      ///< which of the program's step functions to call
    std::uint32_t firstSite = 0; ///< the sites in that function are numbered from this one on
    std::uint32_t runSite = 0;   ///< the site of the RUN_SHADER() that follows, or 0 if none does
    std::vector<std::uint32_t> literals{};
};

using Script = std::vector<Step>;

/// How a program reads its scripts.
struct ScriptLayout {
    std::size_t literalVectors = 1; ///< the uvec4s that hold the literals of any one step
    std::size_t longestScript = 0;  ///< in uvec4s

    /// Makes room for the script.
    void include(const Script& script);

    /// The GLSL that declares the script and `sl_loadStep`.
    [[nodiscard]] std::string code() const;

    /// A script goes into a uniform block if it fits, since a texture takes a unit that the tests might need.
    [[nodiscard]] bool usesTexture() const;
};

/// The buffer or texture that holds a script during a draw.
class ScriptStorage {
public:
    /// This must come last before the draw, since the texture stays on the unit on which textures are made.
    void bind(const Script& script, const ScriptLayout& layout, const gl::Program& program);

private:
    gl::Buffer buffer_;
    gl::Texture texture_;
};

} // namespace shadelab::testing
