#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/render/variant.hpp>

namespace shadelab::render {

/// Compiles each variant on first use, and keeps the most recent.
class ProgramCache {
public:
    /// Puts the program in use.
    const gl::Program& use(const Variant& variant);

    [[nodiscard]] std::size_t compiles() const { return compiles_; }

private:
    std::vector<std::pair<Variant, std::unique_ptr<gl::Program>>> recent_;
    std::size_t compiles_ = 0;
};

} // namespace shadelab::render
