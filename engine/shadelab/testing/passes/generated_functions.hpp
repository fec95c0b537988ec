#pragma once

// GLSL has no templates, so a function that must work on any type is generated for each type that needs it. Each gets a
// name of its own, since drivers disagree about overload resolution.

#include <shadelab/glsl/type.hpp>

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::testing {

using glsl::Type;

/// Joins the statements that `code` returns for each leaf of a type: a scalar, a vector, a matrix's column or a
/// sampler's handle. `path` leads from a value of the type to the leaf, as in `[i].color`.
std::string forEachLeaf(const Type& type,
                        const std::function<std::string(const Type& leaf, const std::string& path)>& code);

/// The swizzle for one component, such as `.x`. It is empty for a scalar.
std::string componentOf(const Type& leaf, int index);

/// Statements that set every component of the variable to `value`.
std::string fillStatements(const std::string& variable, const Type& type, std::string_view value);

/// The functions that have been generated for one program.
class GeneratedFunctions {
public:
    /// Adds a function, unless an identical one exists, and returns its name.
    std::string define(std::string_view result, std::string_view parameters, std::string_view body);

    /// An expression of the type in which every component is `value`.
    std::string splat(const Type& type, std::string_view value);

    /// The name of `T f(T x)`, which returns x in a way that the compiler cannot fold.
    std::string foldingBarrier(const Type& type);

    /// The name of `bool f(T x)`, which tells whether any component of x is not zero.
    std::string anyNonZero(const Type& type);

    /// The name of `bool f(bool holds, uint site, T0 x0, ...)`, which writes a record to the log if `holds` is true.
    std::string logger(std::span<const Type> types, bool withCallers);

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    std::map<std::string, std::string> names_; ///< by the rest of the function's text
    std::string text_;
};

} // namespace shadelab::testing
