#include <shadelab/glsl/constant_operations.hpp>

#include <glm/glm.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace shadelab::glsl {
namespace {

using Operation = double (*)(double, double, double);

/// What acts on each component by itself. A prefix has a space after its symbol.
Operation operationNamed(std::string_view name) {
    using X = double;
    static const std::map<std::string_view, Operation> operations{
        {"+ ", [](X a, X, X) { return a; }},
        {"- ", [](X a, X, X) { return -a; }},
        {"! ", [](X a, X, X) { return 1 - a; }},
        {"~ ", [](X a, X, X) -> X { return ~bitsOf(a); }},
        {"+", [](X a, X b, X) { return a + b; }},
        {"-", [](X a, X b, X) { return a - b; }},
        {"*", [](X a, X b, X) { return a * b; }},
        {"/", [](X a, X b, X) { return b == 0 ? a * HUGE_VAL : a / b; }},
        {"%", [](X a, X b, X) { return std::fmod(a, b); }},
        {"<<", [](X a, X b, X) -> X { return bitsOf(a) << (bitsOf(b) & 31U); }},
        {">>", [](X a, X b, X) { return std::floor(a / (1U << (bitsOf(b) & 31U))); }},
        {"&", [](X a, X b, X) -> X { return bitsOf(a) & bitsOf(b); }},
        {"|", [](X a, X b, X) -> X { return bitsOf(a) | bitsOf(b); }},
        {"^", [](X a, X b, X) -> X { return bitsOf(a) ^ bitsOf(b); }},
        {"&&", [](X a, X b, X) { return a * b; }},
        {"||", [](X a, X b, X) { return a + b; }},
        {"^^", [](X a, X b, X) { return a - b; }},
        {"<", [](X a, X b, X) { return a < b ? 1.0 : 0.0; }},
        {">", [](X a, X b, X) { return a > b ? 1.0 : 0.0; }},
        {"<=", [](X a, X b, X) { return a <= b ? 1.0 : 0.0; }},
        {">=", [](X a, X b, X) { return a >= b ? 1.0 : 0.0; }},
        {"abs", [](X a, X, X) { return std::abs(a); }},
        {"sign", [](X a, X, X) { return a == 0 ? 0 : std::copysign(1.0, a); }},
        {"floor", [](X a, X, X) { return std::floor(a); }},
        {"ceil", [](X a, X, X) { return std::ceil(a); }},
        {"trunc", [](X a, X, X) { return std::trunc(a); }},
        {"round", [](X a, X, X) { return std::nearbyint(a); }},
        {"fract", [](X a, X, X) { return a - std::floor(a); }},
        {"sqrt", [](X a, X, X) { return std::sqrt(a); }},
        {"exp", [](X a, X, X) { return std::exp(a); }},
        {"exp2", [](X a, X, X) { return std::exp2(a); }},
        {"log", [](X a, X, X) { return std::log(a); }},
        {"log2", [](X a, X, X) { return std::log2(a); }},
        {"sin", [](X a, X, X) { return std::sin(a); }},
        {"cos", [](X a, X, X) { return std::cos(a); }},
        {"pow", [](X a, X b, X) { return std::pow(a, b); }},
        {"mod", [](X a, X b, X) { return b == 0 ? 0 : a - b * std::floor(a / b); }},
        {"min", [](X a, X b, X) { return std::min(a, b); }},
        {"max", [](X a, X b, X) { return std::max(a, b); }},
        {"clamp", [](X a, X b, X c) { return std::min(std::max(a, b), c); }},
        {"mix", [](X a, X b, X c) { return a * (1 - c) + b * c; }},
        {"step", [](X a, X b, X) { return b < a ? 0.0 : 1.0; }},
        {"smoothstep",
         [](X a, X b, X c) {
             const X t = a < b ? std::clamp((c - a) / (b - a), 0.0, 1.0) : 0;
             return t * t * (3 - 2 * t);
         }},
        {"fma", [](X a, X b, X c) { return a * b + c; }},
        {"radians", [](X a, X, X) { return glm::radians(a); }},
        {"degrees", [](X a, X, X) { return glm::degrees(a); }},
        {"tan", [](X a, X, X) { return std::tan(a); }},
        {"asin", [](X a, X, X) { return std::asin(a); }},
        {"acos", [](X a, X, X) { return std::acos(a); }},
        {"atan", [](X a, X b, X) { return std::atan2(a, b); }},
        {"sinh", [](X a, X, X) { return std::sinh(a); }},
        {"cosh", [](X a, X, X) { return std::cosh(a); }},
        {"tanh", [](X a, X, X) { return std::tanh(a); }},
        {"asinh", [](X a, X, X) { return std::asinh(a); }},
        {"acosh", [](X a, X, X) { return std::acosh(a); }},
        {"atanh", [](X a, X, X) { return std::atanh(a); }},
        {"inversesqrt", [](X a, X, X) { return std::pow(a, -0.5); }},
    };
    static const std::map<std::string_view, std::string_view> synonyms{
        {"lessThan", "<"},  {"lessThanEqual", "<="}, {"greaterThan", ">"},    {"greaterThanEqual", ">="},
        {"notEqual", "^^"}, {"not", "! "},           {"matrixCompMult", "*"}, {"roundEven", "round"}};
    if (name == "equal") return [](X a, X b, X) { return a == b ? 1.0 : 0.0; };
    if (synonyms.contains(name)) name = synonyms.at(name);
    const auto found = operations.find(name);
    return found == operations.end() ? nullptr : found->second;
}

/// A vector is its first column. The rest is as in `rest`.
glm::dmat4 matrixOf(const Components& value, const Type& type, double rest = 0) {
    glm::dmat4 matrix{rest};
    for (std::size_t i = 0; i < value.size(); ++i)
        matrix[static_cast<int>(i) / type.rows][static_cast<int>(i) % type.rows] = value[i];
    return matrix;
}

/// What needs whole vectors or matrices. Nothing for any other name.
std::optional<glm::dmat4> geometric(const Expression& node, std::span<const Components> operands) {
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

std::uint32_t bitsOf(double whole) {
    return std::abs(whole) < 9e18 ? static_cast<std::uint32_t>(static_cast<std::int64_t>(whole)) : 0;
}

Components operated(const Expression& node, std::span<const Components> operands) {
    if (node.text == "==" || node.text == "!=")
        return {(operands[0] == operands[1]) == (node.text == "==") ? 1.0 : 0.0};
    if (!node.type.isPlain() || !std::ranges::all_of(node.operands, &Type::isPlain, &Expression::type)) return {};
    const std::optional<glm::dmat4> whole = geometric(node, operands);
    const Operation operation = operationNamed(node.kind == Expression::Kind::Prefix ? node.text + " " : node.text);
    if (!whole && operation == nullptr) return {};
    Components result(node.type.components());
    for (std::size_t i = 0; i < result.size(); ++i) {
        const auto of = [&](std::size_t n) { return n < operands.size() ? operands[n][i % operands[n].size()] : 1; };
        result[i] = whole ? (*whole)[static_cast<int>(i) / node.type.rows][static_cast<int>(i) % node.type.rows]
                          : operation(of(0), of(1), of(2));
    }
    return result;
}

} // namespace shadelab::glsl
