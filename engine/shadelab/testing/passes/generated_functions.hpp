#pragma once

// GLSL has no templates, so what works on any type is written out for each that needs it. No two functions share a
// name: compilers disagree on overloads.

#include <shadelab/glsl/type.hpp>

#include <functional>
#include <map>
#include <span>

namespace shadelab::testing {

using glsl::Type;

/// Statements for each scalar, vector, column and handle within a type. `path` is such as `[i].color`.
std::string forEachLeaf(const Type& type,
                        const std::function<std::string(const Type& leaf, const std::string& path)>& code);

/// `.x` and so on; nothing for a scalar.
std::string componentOf(const Type& leaf, int index);

/// Statements that give each part of the variable this value.
std::string fillStatements(const std::string& variable, const Type& type, std::string_view value);

class GeneratedFunctions {
public:
    /// Returns the function's name. One that is asked for twice is written once.
    std::string define(std::string_view result, std::string_view parameters, std::string_view body);

    /// A value whose every part is this.
    std::string splat(const Type& type, std::string_view value);

    /// These return the names of functions: of a value, the same one, which the compiler cannot see through;
    std::string foldingBarrier(const Type& type);
    /// of two values, their sum;
    std::string sum(const Type& type);
    /// of a value, whether any part of it is not zero;
    std::string anyNonZero(const Type& type);
    /// of a condition, a site and its values, their record in the log.
    std::string logger(std::span<const Type> types, bool withCallers);

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::map<std::string, std::string> names_;
    std::string text_;
};

} // namespace shadelab::testing
