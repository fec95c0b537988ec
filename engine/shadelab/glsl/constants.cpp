#include <shadelab/core/text.hpp>
#include <shadelab/glsl/constant_operations.hpp>
#include <shadelab/glsl/constants.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace shadelab::glsl {
namespace {

struct Literal {
    Type type;
    double value = 0;
};

std::optional<Literal> readLiteral(std::string_view spelt) {
    const std::string lower = lowerCase(spelt);
    std::string_view text = lower;
    const bool hexadecimal = text.starts_with("0x");
    const auto strip = [&](std::string_view suffix) {
        const bool there = text.ends_with(suffix);
        if (there) text.remove_suffix(suffix.size());
        return there;
    };
    if (strip("ul") || strip("l") || strip("hf")) return Literal{}; // an extension's type, which we leave unknown
    if (!hexadecimal && text.find_first_of(".ef") != std::string_view::npos) {
        const Type type{strip("lf") ? Type::Base::Double : Type::Base::Float};
        strip("f");
        const auto value =
            text.find_first_not_of("0123456789.e+-") == std::string_view::npos ? parseNumber(text) : std::nullopt;
        return value ? std::optional{Literal{type, *value}} : std::nullopt;
    }
    const bool isUnsigned = strip("u");
    const int radix = text.starts_with('0') ? 8 : 10;
    std::uint32_t bits = 0;
    const auto [end, error] =
        std::from_chars(text.data() + (hexadecimal ? 2 : 0), text.data() + text.size(), bits, hexadecimal ? 16 : radix);
    if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
    if (isUnsigned) return Literal{{Type::Base::Uint}, static_cast<double>(bits)};
    return Literal{{Type::Base::Int}, static_cast<double>(static_cast<std::int32_t>(bits))};
}

/// The value as the scalar type stores it.
double convertedTo(double value, Type::Base base) {
    constexpr double largestFloat = 3.4028235e38; // anything larger overflows to infinity
    switch (base) {
    case Type::Base::Bool: return value != 0 ? 1 : 0;
    case Type::Base::Int: return static_cast<std::int32_t>(bitsOf(value));
    case Type::Base::Uint: return bitsOf(value);
    case Type::Base::Float: return std::abs(value) <= largestFloat ? static_cast<float>(value) : value * HUGE_VAL;
    default: return value;
    }
}

/// A matrix constructed from one scalar, which fills the diagonal, or from one matrix, which is
/// padded with the identity.
Components resizedMatrix(const Type& type, const Type& from, const Components& value) {
    const double diagonal = from.isScalar() ? value[0] : 1;
    Components matrix;
    for (int column = 0; column < type.columns; ++column) {
        for (int row = 0; row < type.rows; ++row) {
            if (row < from.rows && column < from.columns) {
                const int index = column * from.rows + row;
                matrix.push_back(value[static_cast<std::size_t>(index)]);
            } else {
                matrix.push_back(row == column ? diagonal : 0);
            }
        }
    }
    return matrix;
}

Components foldConstructor(const Expression& node, std::span<const Components> operands) {
    const Type& type = node.type;
    Components all;
    for (const Components& operand : operands) all.insert(all.end(), operand.begin(), operand.end());
    if (type.isAggregate()) return all;
    if (type.isMatrix() && operands.size() == 1) {
        const Type& from = node.operands[0].type;
        return from.isScalar() || from.isMatrix() ? resizedMatrix(type, from, all) : all;
    }
    all.resize(type.components(), all[0]);
    return all;
}

/// Folds a member, a swizzle or an index.
Components foldSelection(const Expression& node, std::span<const Components> operands) {
    const Components& base = operands[0];
    const Type& from = node.operands[0].type;
    std::vector<std::size_t> indices(node.type.components());
    std::size_t first = node.kind == Expression::Kind::Index ? bitsOf(operands[1][0]) * indices.size() : 0;
    if (node.kind == Expression::Kind::Member && from.structure != nullptr) {
        for (const Member& member : from.structure->members) {
            if (member.name == node.text) break;
            first += member.type.components();
        }
    }
    std::iota(indices.begin(), indices.end(), first);
    if (node.kind == Expression::Kind::Member && from.structure == nullptr) indices = swizzleOf(node.text);
    Components part;
    for (const std::size_t index : indices) {
        if (index < base.size()) part.push_back(base[index]);
    }
    return part;
}

/// Applies the implicit conversions of an operator or a built-in function, as in `-1 / 2u`.
void convertOperands(const Expression& node, std::span<Components> operands) {
    if (node.text == "<<" || node.text == ">>") return; // each side of a shift keeps its type
    Type::Base common = Type::Base::Bool;
    for (const Expression& operand : node.operands) common = std::max(common, operand.type.base);
    for (Components& operand : operands) {
        for (double& component : operand) component = convertedTo(component, common);
    }
}

Components evaluate(const Expression& node) {
    using enum Expression::Kind;
    if (node.kind == Number) return {readLiteral(node.text).value_or(Literal{}).value};
    if (node.kind == Boolean) return {node.text == "true" ? 1.0 : 0.0};
    if (node.kind == Name) return node.variable != nullptr ? node.variable->value : Components{};
    if (node.kind == Length) return {static_cast<double>(node.operands[0].type.length())};
    std::vector<Components> operands;
    for (const Expression& operand : node.operands) {
        if (operands.emplace_back(valueOf(operand)).empty()) return {};
    }
    if (operands.empty()) return {};
    if (node.kind == Conditional) return operands[operands[0][0] != 0 ? 1 : 2];
    if (node.kind == Member || node.kind == Index) return foldSelection(node, operands);
    if (node.kind == Constructor) return foldConstructor(node, operands);
    convertOperands(node, operands);
    return foldOperation(node, operands);
}

} // namespace

Type typeOfNumber(const Expression& number) {
    const auto literal = readLiteral(number.text);
    if (!literal)
        throw SourceError{number.origin, fmt::format("'{}' is not a number that GLSL can hold", excerpt(number.text))};
    return literal->type;
}

std::vector<double> valueOf(const Expression& expression) {
    if (!expression.constant || !expression.type.isKnown()) return {};
    Components value = evaluate(expression);
    if (value.size() != expression.type.components()) return {};
    for (double& component : value) component = convertedTo(component, expression.type.base);
    return value;
}

std::vector<std::size_t> swizzleOf(std::string_view letters) {
    for (const std::string_view set : {"xyzw", "rgba", "stpq"}) {
        if (letters.size() > 4 || letters.find_first_not_of(set) != std::string_view::npos) continue;
        std::vector<std::size_t> indices;
        for (const char letter : letters) indices.push_back(set.find(letter));
        return indices;
    }
    return {};
}

} // namespace shadelab::glsl
