#include <shadelab/gl/texture.hpp>
#include <shadelab/testing/script.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::testing {
namespace {

/// The uvec4s in the 16 KB uniform block that every driver allows, and in a row of the texture. script.glsl has the
/// same number.
constexpr std::size_t scriptRow = 1024;

std::size_t vectorsFor(const Step& step) {
    return (step.literals.size() + 3) / 4;
}

/// Each step is a header, whose w is the index of the next header or 0, and then its literals.
std::vector<glm::uvec4> encodeScript(const Script& script) {
    std::vector<glm::uvec4> vectors;
    for (const Step& step : script) {
        const std::size_t first = vectors.size() + 1;
        const std::size_t next = first + vectorsFor(step);
        vectors.emplace_back(step.body, step.firstSite, step.runSite, &step == &script.back() ? 0 : next);
        vectors.resize(next, glm::uvec4{0});
        for (std::size_t i = 0; i < step.literals.size(); ++i)
            vectors[first + i / 4][static_cast<int>(i % 4)] = step.literals[i];
    }
    return vectors;
}

} // namespace

void ScriptLayout::include(const Script& script) {
    std::size_t length = 0;
    for (const Step& step : script) {
        literalVectors = std::max(literalVectors, vectorsFor(step));
        length += 1 + vectorsFor(step);
    }
    longestScript = std::max(longestScript, length);
}

// Every step loads `literalVectors`, so the last may read that far past the end.
bool ScriptLayout::usesTexture() const {
    return longestScript + literalVectors > scriptRow;
}

std::string ScriptLayout::code() const {
    // A loop would make the literals an array in memory, which llvmpipe is slow to compile.
    std::string loads;
    for (std::size_t i = 0; i < literalVectors; ++i)
        loads += fmt::format("sl_literals[{}] = sl_scriptAt(at + {}u); ", i, i + 1);
    return fmt::format(
        "#define SL_SCRIPT_IN_TEXTURE {}\n#define SL_LITERAL_VECTORS {}\n#define SL_LOAD_LITERALS {}\n{}",
        usesTexture() ? 1 : 0, literalVectors, loads, readFile("shader:/testing/script.glsl"));
}

void ScriptStorage::bind(const Script& script, const ScriptLayout& layout, const gl::Program& program) {
    std::vector<glm::uvec4> vectors = encodeScript(script);
    if (!layout.usesTexture()) {
        vectors.resize(scriptRow, glm::uvec4{0});
        gl::upload(buffer_, GL_UNIFORM_BUFFER, vectors, GL_STREAM_DRAW);
        glBindBufferBase(GL_UNIFORM_BUFFER, 0, buffer_.name());
        program.bindBlock("sl_Script", 0);
        return;
    }
    const std::size_t rows = (vectors.size() + layout.literalVectors) / scriptRow + 1;
    vectors.resize(rows * scriptRow, glm::uvec4{0});
    const gl::Texels texels{{scriptRow, rows, 1}, std::move(vectors)};
    texture_ = gl::makeTexture({.texel = glsl::Type::Base::Uint}, {&texels, 1}, {.nearest = true});
    gl::bindTexture(gl::scratchUnit, GL_TEXTURE_2D, texture_.name());
    program.set("sl_script", gl::scratchUnit);
}

} // namespace shadelab::testing
