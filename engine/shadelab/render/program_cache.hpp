#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/render/lru_cache.hpp>
#include <shadelab/render/variant.hpp>

namespace shadelab::render {

/// Links a variant's shaders, assigns its uniform blocks and texture units, and leaves it current.
gl::Program linkVariant(const glsl::ShaderText& vertex, const glsl::ShaderText& fragment);

/// Compiles each shader variant on first use, and keeps the most recently used ones.
class ProgramCache {
public:
    void beginFrame() { programs_.beginFrame(); }

    /// The program's uniform blocks and texture units are already assigned.
    const gl::Program& get(const Variant& variant);

    [[nodiscard]] bool isCompiled(const Variant& variant) const { return programs_.contains(variant); }
    [[nodiscard]] std::size_t compiles() const { return programs_.made(); }

private:
    /// Enough that going back to a recent mode or lesson compiles nothing.
    static constexpr std::size_t capacity = 96;

    LruCache<Variant, gl::Program> programs_{capacity};
};

} // namespace shadelab::render
