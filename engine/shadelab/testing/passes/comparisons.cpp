// Generates the function that decides whether an expectation fails. It compares the values component by component, and
// a NaN in any of them is a failure. For EXPECT_LT on a vec2 and a float:
//
//     bool f(vec2 x0, float x1) { ... misses += int(!(x0.x < x1)); ... return nans != 0 || misses != 0; }

#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

/// Tests that a value is finite, or only that it is not NaN. This reads the bits, since compilers
/// assume that NaN never occurs.
std::string bitTest(const Type& scalar, const std::string& value, bool finite) {
    if (!scalar.isFloatingPoint()) return "true";
    return fmt::format("sl_is{}{}({})", finite ? "Finite" : "Number", scalar.base == Type::Base::Double ? "Double" : "",
                       value);
}

std::string nearTest(const Type& scalar, const Type& tolerance, std::span<const std::string> x) {
    if (scalar.base == Type::Base::Bool) return fmt::format("{} == {}", x[0], x[1]);
    if (scalar.isFloatingPoint()) return fmt::format("{0} == {1} || abs({0} - {1}) <= {2}", x[0], x[1], x[2]);
    // The distance between two integers always fits in a uint, even when their difference overflows an int.
    const std::string distance = fmt::format("({0} > {1} ? uint({0} - {1}) : uint({1} - {0}))", x[0], x[1]);
    return tolerance.isFloatingPoint() ? fmt::format("{} <= {}", distance, x[2])
                                       : fmt::format("{1} >= 0 && {0} <= uint({1})", distance, x[2]);
}

/// The condition that one component must meet. EXPECT_NE tests for equality, and fails if every component is equal.
std::string componentTest(std::string_view name, const Type& scalar, const Type& last, std::span<const std::string> x) {
    if (name == "TRUE" || name == "FALSE") return (name == "TRUE" ? "" : "!") + x[0];
    if (name == "FINITE") return bitTest(scalar, x[0], true);
    if (name == "NEAR") return nearTest(scalar, last, x);
    if (name == "EQ" || name == "NE") return fmt::format("{} == {}", x[0], x[1]);
    if (name == "LT") return fmt::format("{} < {}", x[0], x[1]);
    if (name == "LE") return fmt::format("{} <= {}", x[0], x[1]);
    if (name == "GT") return fmt::format("{} > {}", x[0], x[1]);
    return fmt::format("{} >= {}", x[0], x[1]);
}

} // namespace

// The results are summed, since joining them with && would compile to a branch for each component.
std::string failureCondition(RewriteContext& context, std::string_view expectation, std::span<const Type> types,
                             std::span<const std::string> values) {
    const std::string_view name = expectation.substr(expectation.find('_') + 1);
    const auto testLeaf = [&](const Type& leaf, const std::string& path) {
        std::string text;
        for (int row = 0; row < leaf.rows; ++row) {
            std::vector<std::string> x;
            for (std::size_t i = 0; i < types.size(); ++i) {
                const bool single = types[i].isScalar();
                x.push_back(fmt::format("x{}{}", i, single ? "" : path + componentOf(leaf, row)));
                text += fmt::format("nans += int(!{}); ", bitTest(single ? types[i] : leaf.scalar(), x.back(), false));
            }
            text += fmt::format(
                "misses += int(!({})); ",
                componentTest(name, leaf.scalar(), types.back().isScalar() ? types.back() : leaf.scalar(), x));
        }
        return text;
    };
    std::vector<std::string> parameters;
    parameters.reserve(types.size());
    for (std::size_t i = 0; i < types.size(); ++i) parameters.push_back(fmt::format("{} x{}", codeOf(types[i]), i));
    const std::string body = fmt::format("int nans = 0, misses = 0; {}return nans != 0 || misses {} 0;",
                                         forEachLeaf(types[0], testLeaf), name == "NE" ? "==" : "!=");
    return fmt::format("{}({})", context.generated.define("bool", fmt::format("{}", fmt::join(parameters, ", ")), body),
                       fmt::join(values, ", "));
}

} // namespace shadelab::testing
