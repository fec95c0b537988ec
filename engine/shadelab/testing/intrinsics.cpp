#include <shadelab/core/text.hpp>
#include <shadelab/glsl/expression_checker.hpp>
#include <shadelab/testing/intrinsics.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

using glsl::Expression;
using glsl::SourceError;
using glsl::Type;

constexpr std::array<Expectation, 10> allExpectations{{{"EXPECT_TRUE", 1, "{0} is true"},
                                                       {"EXPECT_FALSE", 1, "{0} is false"},
                                                       {"EXPECT_FINITE", 1, "{0} is finite"},
                                                       {"EXPECT_EQ", 2, "{0} == {1}"},
                                                       {"EXPECT_NE", 2, "{0} != {1}"},
                                                       {"EXPECT_LT", 2, "{0} < {1}"},
                                                       {"EXPECT_LE", 2, "{0} <= {1}"},
                                                       {"EXPECT_GT", 2, "{0} > {1}"},
                                                       {"EXPECT_GE", 2, "{0} >= {1}"},
                                                       {"EXPECT_NEAR", 3, "{0} is within {2} of {1}"}}};

struct Generator {
    std::string_view name;
    std::string_view result;
    std::size_t arguments;
};

constexpr std::array<Generator, 8> allGenerators{{{"anyFloat", "float", 2},
                                                  {"anyInt", "int", 2},
                                                  {"anyUint", "uint", 2},
                                                  {"anyVec2", "vec2", 2},
                                                  {"anyVec3", "vec3", 2},
                                                  {"anyVec4", "vec4", 2},
                                                  {"anyBool", "bool", 0},
                                                  {"anyDirection", "vec3", 0}}};

void requireCount(const Expression& call, std::size_t count) {
    if (call.operands.size() != count)
        throw SourceError{call.origin, fmt::format("{} takes {}, not {}", call.text, counted(count, "argument"),
                                                   call.operands.size())};
}

void requirePrintable(const Expression& call) {
    for (const Expression& argument : call.operands) {
        const Type& type = argument.type;
        if (!type.isKnown() || type.holds(Type::Base::Foreign))
            throw SourceError{
                argument.origin,
                fmt::format("{} does not know this value's type; convert it, as with float(...)", call.text)};
        if (type.base == Type::Base::Void || type.holds(Type::Base::Opaque))
            throw SourceError{argument.origin, fmt::format("{} does not take {}", call.text, spell(type))};
    }
}

bool acceptsType(std::string_view name, const Type& type) {
    const bool hasNumbers = type.holds(Type::Base::Int) || type.holds(Type::Base::Uint) ||
                            type.holds(Type::Base::Float) || type.holds(Type::Base::Double);
    if (name == "EXPECT_TRUE" || name == "EXPECT_FALSE") return !hasNumbers;
    if (name == "EXPECT_EQ" || name == "EXPECT_NE") return true;
    return name == "EXPECT_NEAR" || name == "EXPECT_FINITE" ? hasNumbers : !type.holds(Type::Base::Bool);
}

/// Whether `other`, the argument at `index`, can be compared with a first argument of type `first`.
bool isComparable(const Type& first, const Type& other, std::size_t index) {
    if (first.isAggregate()) {
        const bool isNumber = other.isScalar() && other.isNumeric();
        const bool isTolerance = index == 2;
        return other == first || (isNumber && (isTolerance || !first.holds(Type::Base::Bool)));
    }
    return other.isPlain() && other.isNumeric() == first.isNumeric() &&
           (other.isScalar() || other.withBase(first.base) == first);
}

void checkSetSlopes(Expression& call) {
    requireCount(call, 3);
    const Type& type = call.operands[0].type;
    if (!type.isFloatingPoint())
        throw SourceError{call.origin, fmt::format("SET_SLOPES takes floats, not {}", spell(type))};
    for (const Expression& slope : std::span{call.operands}.subspan(1))
        glsl::ExpressionChecker::require(slope, slope.type.isScalar() ? type.scalar() : type);
    call.operands[0].access = glsl::Access::Write;
}

} // namespace

const Expectation* findExpectation(std::string_view name) {
    const auto found = std::ranges::find(allExpectations, name, &Expectation::name);
    return found == allExpectations.end() ? nullptr : &*found;
}

bool isGenerator(std::string_view name) {
    return std::ranges::count(allGenerators, name, &Generator::name) != 0;
}

bool isIntrinsic(std::string_view name) {
    constexpr std::array<std::string_view, 6> others{"TEST",       "PROPERTY",   "PRINT",
                                                     "SET_SLOPES", "RUN_SHADER", "SHADER_DISCARDED"};
    return findExpectation(name) != nullptr || isGenerator(name) || std::ranges::count(others, name) != 0;
}

std::vector<Type> comparedTypes(const Expression& call) {
    std::vector<Type> types;
    types.reserve(call.operands.size());
    for (const Expression& argument : call.operands) types.push_back(argument.type);
    const Type& first = types[0];
    Type::Base base = first.base;
    // When integers are compared, the tolerance is left out of the conversion, so that a float
    // tolerance does not round them.
    const auto isConverted = [&](std::size_t i) { return i < 2 || base >= Type::Base::Float; };
    bool fits = acceptsType(call.text, first);
    for (std::size_t i = 1; i < types.size(); ++i) {
        fits = fits && isComparable(first, types[i], i);
        if (isConverted(i)) base = std::max(base, types[i].base);
    }
    if (!fits) {
        std::vector<std::string> names(types.size());
        std::ranges::transform(types, names.begin(), [](const Type& type) { return spell(type); });
        throw SourceError{call.origin, fmt::format("{} does not take ({})", call.text, fmt::join(names, ", "))};
    }
    if (first.isAggregate()) return types;
    for (std::size_t i = 0; i < types.size(); ++i) {
        if (isConverted(i)) types[i].base = base;
    }
    return types;
}

bool checkIntrinsicCall(Expression& call) {
    const std::string& name = call.text;
    const Expectation* expectation = findExpectation(name);
    if (expectation == nullptr && name.starts_with("EXPECT_"))
        throw SourceError{call.origin,
                          name + " does not exist; EXPECT_TRUE, FALSE, EQ, NE, LT, LE, GT, GE, NEAR and FINITE do"};
    if (!isIntrinsic(name)) return false;
    if (name == "TEST" || name == "PROPERTY") throw SourceError{call.origin, name + " cannot stand within a function"};
    call.type = {name == "SHADER_DISCARDED" ? Type::Base::Bool : Type::Base::Void};
    if (const auto generator = std::ranges::find(allGenerators, name, &Generator::name);
        generator != allGenerators.end()) {
        requireCount(call, generator->arguments);
        call.type = glsl::builtInType(generator->result).value();
        for (const Expression& bound : call.operands) glsl::ExpressionChecker::require(bound, call.type.scalar());
    } else if (name == "SET_SLOPES") {
        checkSetSlopes(call);
    } else if (expectation != nullptr) {
        requireCount(call, expectation->arguments);
        requirePrintable(call);
        comparedTypes(call); // for its checks
    } else {
        requireCount(call, name == "PRINT" ? 1 : 0);
        requirePrintable(call);
    }
    return true;
}

} // namespace shadelab::testing
