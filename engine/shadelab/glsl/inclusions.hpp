#pragma once

#include <shadelab/glsl/macros.hpp>
#include <shadelab/glsl/repeated_declarations.hpp>

#include <functional>
#include <map>
#include <set>
#include <vector>

namespace shadelab::glsl {

/// Decides what each `#include` amounts to, and keeps the output's list of files.
class Inclusions {
public:
    /// Preprocesses a text, whose tokens get the index `file`.
    using Reader = std::function<void(std::string_view text, std::size_t file)>;

    Inclusions(Preprocessed& output, const Macros& macros, bool refusesCycles, Reader read)
        : output_{output}, macros_{macros}, refusesCycles_{refusesCycles}, read_{std::move(read)} {}

    /// Reads the file, unless that is known to have no effect, and returns the index of its first entry. With `once`,
    /// it is read only if it is new. Throws SourceError at `from`.
    std::size_t include(const SourceFile& file, const Origin& from, bool once);

    /// Carries out a `#pragma once` in the file that is being read.
    void markOnce() { open_.back()->once = true; }

    /// The files that this shader was the first to include count as new again.
    void forget(const Preprocessed::WholeShader& shader);

    void allowDialectVariants() { repeated_.allowDialectVariants(); }

private:
    struct Known {
        std::size_t first = 0;
        bool once = false;
        std::set<std::size_t> idleStates{}; ///< the states in which including it at the top level has no effect
    };

    void read(const SourceFile& file, Known& known, const Origin& from);
    void readAgain(const SourceFile& file, Known& known, const Origin& from);
    void charge(const SourceFile& file, const Origin& from);
    [[nodiscard]] std::size_t state() const;

    Preprocessed& output_;
    const Macros& macros_;
    bool refusesCycles_;
    Reader read_;
    RepeatedDeclarations repeated_{output_};
    std::map<Path, Known> known_;
    std::vector<Known*> open_; ///< the files that are being read
    int openRepeats_ = 0;      ///< how many of them had been read before
    std::size_t repeatedBytes_ = 0;
};

} // namespace shadelab::glsl
