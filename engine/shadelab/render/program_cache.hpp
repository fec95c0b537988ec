#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/render/variant.hpp>

#include <utility>

namespace shadelab::render {

/// Thrown instead of compiling, where that has been forbidden.
struct NeedsCompiling : std::exception {};

/// Compiles each variant on first use, and keeps the most recent.
class ProgramCache {
public:
    /// Allows or forbids compiling while it lives. The window forbids it until it has said why it will stand still.
    class Permission {
    public:
        Permission(ProgramCache& cache, bool given) : cache_{cache}, before_{std::exchange(cache.mayCompile_, given)} {}
        Permission(const Permission&) = delete;
        Permission& operator=(const Permission&) = delete;
        ~Permission() { cache_.mayCompile_ = before_; }

    private:
        ProgramCache& cache_;
        bool before_;
    };

    /// Puts the program in use.
    const gl::Program& use(const Variant& variant);

    /// Throws `NeedsCompiling` where that is forbidden.
    void askToCompile() const {
        if (!mayCompile_) throw NeedsCompiling{};
    }

    [[nodiscard]] std::size_t compiles() const { return compiles_; }

private:
    std::vector<std::pair<Variant, std::unique_ptr<gl::Program>>> recent_;
    std::size_t compiles_ = 0;
    bool mayCompile_ = true;
};

} // namespace shadelab::render
