#pragma once

#include <shadelab/glsl/preprocessor.hpp>

#include <map>
#include <string>
#include <utility>

namespace shadelab::glsl {

/// Removes the top-level declarations that a file repeats when it is included again, so that a library needs no include
/// guard. It follows the preprocessor's output as that grows, and costs nothing until it is first called.
class RepeatedDeclarations {
public:
    explicit RepeatedDeclarations(Preprocessed& output) : output_{output} {}

    /// Filters the tokens that have been added since the last call.
    void remove();

    /// Whether those tokens ended between two top-level declarations.
    [[nodiscard]] bool isAtTopLevel() const { return itemStart_ == filtered_; }

    /// The default precision of each type at that point.
    [[nodiscard]] const std::map<std::string, std::string>& precisions() const { return precisions_; }

    /// Notes that the code depends on its dialect. A shader and its test file can then spell one declaration in two
    /// ways, and the first is kept.
    void allowDialectVariants() { hasDialectVariants_ = true; }

private:
    /// From a file's first entry and a text, to the entry that last declared that text.
    using Declared = std::map<std::pair<std::size_t, std::string>, std::size_t>;

    bool endsItem(const Tokens& tokens);
    bool isRepeated(std::span<const SourceToken> item);
    [[nodiscard]] std::size_t shaderNumberOf(std::size_t file) const;

    Preprocessed& output_;
    std::size_t filtered_ = 0;  ///< how many of the output's tokens have been filtered
    std::size_t itemStart_ = 0; ///< where the unfinished declaration among them starts
    int depth_ = 0;
    bool inFunction_ = false;
    bool hasDialectVariants_ = false;
    Declared items_;
    Declared signatures_;
    std::map<std::string, std::string> precisions_;
};

} // namespace shadelab::glsl
