#pragma once

// Finds out what a pixel's shaders computed, line by line: the user's program, or our own shaders.

#include <shadelab/render/probe.hpp>
#include <shadelab/render/program/program_pass.hpp>

namespace shadelab::render {

struct ShaderValues {
    /// In the order of execution: the vertex shader for each corner of the pixel's triangle, and then the fragment
    /// shader. It is empty if the pixel shows no surface.
    std::vector<program::RecordedValue> values;
    bool truncated = false; ///< an invocation computed more than `maxRecords` values, and the rest are left out
};

inline constexpr unsigned maxRecords = 1000;

/// `pixel` is counted from the top left. All of these change the context's view.
class ValueRecorder {
public:
    void beginFrame() { builtIn_.beginFrame(); }

    ShaderValues valuesAt(DrawContext& context, ProgramPass& programs, const glm::ivec2& pixel);

private:
    ShaderValues valuesOfBuiltIn(DrawContext& context, const glm::ivec2& pixel);

    static constexpr std::size_t capacity = 8; // both stages of four panes

    LruCache<std::pair<Variant, glsl::Stage>, CompiledProgram> builtIn_{capacity};
};

/// The surface that the frame's program draws at the pixel, and its colour. It has no lighting terms.
std::optional<Probe> probeProgram(DrawContext& context, ProgramPass& programs, const glm::ivec2& pixel);

} // namespace shadelab::render
