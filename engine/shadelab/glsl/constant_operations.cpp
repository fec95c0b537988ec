#include <shadelab/glsl/constant_operations.hpp>

#include <glm/glm.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <map>
#include <optional>

namespace shadelab::glsl {
namespace {

using Operation = double (*)(double, double, double);

/// A component-wise operation, or null. A prefix operator's name ends in a space, to tell it from the binary one. A
/// boolean result is true if it is not zero.
Operation operationNamed(std::string_view name) {
    using Value = double;
    static const std::map<std::string_view, Operation> operations{
        {"+ ", [](Value a, Value, Value) { return a; }},
        {"- ", [](Value a, Value, Value) { return -a; }},
        {"! ", [](Value a, Value, Value) { return 1 - a; }},
        {"~ ", [](Value a, Value, Value) -> Value { return ~bitsOf(a); }},
        {"+", [](Value a, Value b, Value) { return a + b; }},
        {"-", [](Value a, Value b, Value) { return a - b; }},
        {"*", [](Value a, Value b, Value) { return a * b; }},
        {"/", [](Value a, Value b, Value) { return b == 0 ? a * HUGE_VAL : a / b; }},
        {"%", [](Value a, Value b, Value) { return std::fmod(a, b); }},
        {"<<", [](Value a, Value b, Value) -> Value { return bitsOf(a) << (bitsOf(b) & 31U); }},
        {">>", [](Value a, Value b, Value) { return std::floor(a / (1U << (bitsOf(b) & 31U))); }},
        {"&", [](Value a, Value b, Value) -> Value { return bitsOf(a) & bitsOf(b); }},
        {"|", [](Value a, Value b, Value) -> Value { return bitsOf(a) | bitsOf(b); }},
        {"^", [](Value a, Value b, Value) -> Value { return bitsOf(a) ^ bitsOf(b); }},
        {"&&", [](Value a, Value b, Value) { return a * b; }},
        {"||", [](Value a, Value b, Value) { return a + b; }},
        {"^^", [](Value a, Value b, Value) { return a - b; }},
        {"<", [](Value a, Value b, Value) { return a < b ? 1.0 : 0.0; }},
        {">", [](Value a, Value b, Value) { return a > b ? 1.0 : 0.0; }},
        {"<=", [](Value a, Value b, Value) { return a <= b ? 1.0 : 0.0; }},
        {">=", [](Value a, Value b, Value) { return a >= b ? 1.0 : 0.0; }},
        {"abs", [](Value a, Value, Value) { return std::abs(a); }},
        {"sign", [](Value a, Value, Value) { return a == 0 ? 0 : std::copysign(1.0, a); }},
        {"floor", [](Value a, Value, Value) { return std::floor(a); }},
        {"ceil", [](Value a, Value, Value) { return std::ceil(a); }},
        {"trunc", [](Value a, Value, Value) { return std::trunc(a); }},
        {"round", [](Value a, Value, Value) { return std::nearbyint(a); }},
        {"fract", [](Value a, Value, Value) { return a - std::floor(a); }},
        {"sqrt", [](Value a, Value, Value) { return std::sqrt(a); }},
        {"exp", [](Value a, Value, Value) { return std::exp(a); }},
        {"exp2", [](Value a, Value, Value) { return std::exp2(a); }},
        {"log", [](Value a, Value, Value) { return std::log(a); }},
        {"log2", [](Value a, Value, Value) { return std::log2(a); }},
        {"sin", [](Value a, Value, Value) { return std::sin(a); }},
        {"cos", [](Value a, Value, Value) { return std::cos(a); }},
        {"pow", [](Value a, Value b, Value) { return std::pow(a, b); }},
        {"mod", [](Value a, Value b, Value) { return b == 0 ? 0 : a - b * std::floor(a / b); }},
        {"min", [](Value a, Value b, Value) { return std::min(a, b); }},
        {"max", [](Value a, Value b, Value) { return std::max(a, b); }},
        {"clamp", [](Value a, Value b, Value c) { return std::min(std::max(a, b), c); }},
        {"mix", [](Value a, Value b, Value c) { return a * (1 - c) + b * c; }},
        {"step", [](Value a, Value b, Value) { return b < a ? 0.0 : 1.0; }},
        {"smoothstep",
         [](Value a, Value b, Value c) {
             const Value t = a < b ? std::clamp((c - a) / (b - a), 0.0, 1.0) : 0;
             return t * t * (3 - 2 * t);
         }},
        {"fma", [](Value a, Value b, Value c) { return a * b + c; }},
        {"radians", [](Value a, Value, Value) { return glm::radians(a); }},
        {"degrees", [](Value a, Value, Value) { return glm::degrees(a); }},
        {"tan", [](Value a, Value, Value) { return std::tan(a); }},
        {"asin", [](Value a, Value, Value) { return std::asin(a); }},
        {"acos", [](Value a, Value, Value) { return std::acos(a); }},
        {"atan", [](Value a, Value b, Value) { return std::atan2(a, b); }},
        {"sinh", [](Value a, Value, Value) { return std::sinh(a); }},
        {"cosh", [](Value a, Value, Value) { return std::cosh(a); }},
        {"tanh", [](Value a, Value, Value) { return std::tanh(a); }},
        {"asinh", [](Value a, Value, Value) { return std::asinh(a); }},
        {"acosh", [](Value a, Value, Value) { return std::acosh(a); }},
        {"atanh", [](Value a, Value, Value) { return std::atanh(a); }},
        {"inversesqrt", [](Value a, Value, Value) { return std::pow(a, -0.5); }},
    };
    static const std::map<std::string_view, std::string_view> synonyms{
        {"lessThan", "<"},  {"lessThanEqual", "<="}, {"greaterThan", ">"},    {"greaterThanEqual", ">="},
        {"notEqual", "^^"}, {"not", "! "},           {"matrixCompMult", "*"}, {"roundEven", "round"}};
    if (name == "equal") return [](Value a, Value b, Value) { return a == b ? 1.0 : 0.0; };
    if (synonyms.contains(name)) name = synonyms.at(name);
    const auto found = operations.find(name);
    return found == operations.end() ? nullptr : found->second;
}

/// The operations on 32-bit integers that a double cannot do exactly, or that need the bits. Null for any other.
Operation integerOperationNamed(std::string_view name) {
    using Value = double;
    static const std::map<std::string_view, Operation> operations{
        {"*", [](Value a, Value b, Value) -> Value { return bitsOf(a) * bitsOf(b); }},
        {"bitCount", [](Value a, Value, Value) -> Value { return std::popcount(bitsOf(a)); }},
        {"findLSB", [](Value a, Value, Value) -> Value { return a == 0 ? -1 : std::countr_zero(bitsOf(a)); }},
        {"findMSB", [](Value a, Value, Value) -> Value { return 31 - std::countl_zero(bitsOf(a < 0 ? -1 - a : a)); }},
        {"bitfieldReverse",
         [](Value a, Value, Value) -> Value {
             std::uint32_t reversed = 0;
             for (unsigned bit = 0; bit < 32; ++bit) reversed = (reversed << 1U) | ((bitsOf(a) >> bit) & 1U);
             return reversed;
         }},
    };
    const auto found = operations.find(name);
    return found == operations.end() ? nullptr : found->second;
}

/// Embeds a value in a 4 by 4 matrix, a vector as the first column. The rest is `rest` times the identity.
glm::dmat4 matrixOf(const Components& value, const Type& type, double rest = 0) {
    glm::dmat4 matrix{rest};
    for (std::size_t i = 0; i < value.size(); ++i)
        matrix[static_cast<int>(i) / type.rows][static_cast<int>(i) % type.rows] = value[i];
    return matrix;
}

/// Folds an operation that needs whole vectors or matrices. Returns nothing for any other.
std::optional<glm::dmat4> foldGeometric(const Expression& node, std::span<const Components> operands) {
    const auto matrix = [&](std::size_t n, double rest = 0) {
        return n < operands.size() ? matrixOf(operands[n], node.operands[n].type, rest) : glm::dmat4{0};
    };
    const auto column = [](const glm::dvec4& v) { return glm::dmat4{v, {}, {}, {}}; };
    const std::string& name = node.text;
    const glm::dvec4 a = matrix(0)[0];
    const glm::dvec4 b = matrix(1)[0];
    if (name == "*" && !node.operands[0].type.isScalar() && !node.operands[1].type.isScalar()) {
        if (node.operands[0].type.isMatrix()) return matrix(0) * matrix(1);
        if (node.operands[1].type.isMatrix()) return column(a * matrix(1));
    }
    if (name == "length" || name == "distance") return glm::dmat4{glm::distance(a, b)};
    if (name == "dot") return glm::dmat4{glm::dot(a, b)};
    if (name == "any") return glm::dmat4{glm::dot(a, a)};
    if (name == "all") return glm::dmat4{glm::dot(a, a) == node.operands[0].type.rows ? 1.0 : 0.0};
    if (name == "cross") return column({glm::cross(glm::dvec3{a}, glm::dvec3{b}), 0});
    if (name == "normalize") return column(glm::normalize(a));
    if (name == "reflect") return column(glm::reflect(a, b));
    if (name == "refract") return column(glm::refract(a, b, matrix(2)[0][0]));
    if (name == "faceforward") return column(glm::faceforward(a, b, matrix(2)[0]));
    if (name == "outerProduct") return glm::outerProduct(a, b);
    if (name == "transpose") return glm::transpose(matrix(0));
    if (name == "determinant") return glm::dmat4{glm::determinant(matrix(0, 1))};
    return name == "inverse" ? std::optional{glm::inverse(matrix(0, 1))} : std::nullopt;
}

} // namespace

std::uint32_t bitsOf(double integer) {
    constexpr double int64Limit = 9e18; // just under 2^63; converting anything larger is undefined
    return std::abs(integer) < int64Limit ? static_cast<std::uint32_t>(static_cast<std::int64_t>(integer)) : 0;
}

Components foldOperation(const Expression& node, std::span<const Components> operands) {
    if (node.text == "==") return {operands[0] == operands[1] ? 1.0 : 0.0};
    if (node.text == "!=") return {operands[0] != operands[1] ? 1.0 : 0.0};
    if (!node.type.isPlain() || !std::ranges::all_of(node.operands, &Type::isPlain, &Expression::type)) return {};
    const std::optional<glm::dmat4> whole = foldGeometric(node, operands);
    const std::string name = node.kind == Expression::Kind::Prefix ? node.text + " " : node.text;
    Operation operation = node.type.isInteger() ? integerOperationNamed(name) : nullptr;
    if (operation == nullptr) operation = operationNamed(name);
    if (!whole && operation == nullptr) return {};
    Components result(node.type.components());
    for (std::size_t i = 0; i < result.size(); ++i) {
        // A scalar operand applies to every component. A missing one is 1, which makes atan(y) the same as atan(y, 1).
        const auto of = [&](std::size_t n) { return n < operands.size() ? operands[n][i % operands[n].size()] : 1; };
        result[i] = whole ? (*whole)[static_cast<int>(i) / node.type.rows][static_cast<int>(i) % node.type.rows]
                          : operation(of(0), of(1), of(2));
    }
    return result;
}

} // namespace shadelab::glsl
