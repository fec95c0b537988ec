#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/mutation_operators.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

using Swap = std::pair<std::string_view, std::string_view>;

// A comparison is negated here. `boundarySwaps` moves its boundary instead.
constexpr std::array<Swap, 30> operatorSwaps{
    {{"+", "-"},   {"-", "+"},   {"*", "/"},   {"/", "*"},     {"%", "/"},     {"<", ">="},  {"<=", ">"},  {">", "<="},
     {">=", "<"},  {"==", "!="}, {"!=", "=="}, {"&&", "||"},   {"||", "&&"},   {"^^", "=="}, {"&", "|"},   {"|", "&"},
     {"^", "|"},   {"<<", ">>"}, {">>", "<<"}, {"+=", "-="},   {"-=", "+="},   {"*=", "/="}, {"/=", "*="}, {"%=", "/="},
     {"&=", "|="}, {"|=", "&="}, {"^=", "|="}, {"<<=", ">>="}, {">>=", "<<="}, {"++", "--"}}};

constexpr std::array<Swap, 22> callSwaps{{{"min", "max"},
                                          {"max", "min"},
                                          {"sin", "cos"},
                                          {"cos", "sin"},
                                          {"floor", "ceil"},
                                          {"ceil", "floor"},
                                          {"exp", "exp2"},
                                          {"exp2", "exp"},
                                          {"log", "log2"},
                                          {"log2", "log"},
                                          {"dFdx", "dFdy"},
                                          {"dFdy", "dFdx"},
                                          {"any", "all"},
                                          {"all", "any"},
                                          {"dot", "distance"},
                                          {"distance", "dot"},
                                          {"lessThan", "greaterThanEqual"},
                                          {"lessThanEqual", "greaterThan"},
                                          {"greaterThan", "lessThanEqual"},
                                          {"greaterThanEqual", "lessThan"},
                                          {"equal", "notEqual"},
                                          {"notEqual", "equal"}}};

constexpr std::array<Swap, 8> boundarySwaps{{{"<", "<="},
                                             {"<=", "<"},
                                             {">", ">="},
                                             {">=", ">"},
                                             {"lessThan", "lessThanEqual"},
                                             {"lessThanEqual", "lessThan"},
                                             {"greaterThan", "greaterThanEqual"},
                                             {"greaterThanEqual", "greaterThan"}}};

/// The built-in functions whose first two arguments are easily given in the wrong order.
constexpr std::array<std::string_view, 11> orderedBuiltIns{
    "cross", "reflect", "refract", "faceforward", "mix", "step", "smoothstep", "pow", "atan", "mod", "outerProduct"};

/// Empty if the table has no replacement for the word.
std::string_view swapped(std::span<const Swap> swaps, std::string_view word) {
    const auto found = std::ranges::find(swaps, word, &Swap::first);
    return found == swaps.end() ? "" : found->second;
}

/// The literal plus one. A large float is halved instead, since adding one to it would be lost in a test's tolerance.
std::string otherNumber(const glsl::Expression& number) {
    constexpr double largeFloat = 1000;
    const std::vector<double> value = glsl::valueOf(number);
    if (value.empty()) return {};
    if (number.type.isInteger())
        return fmt::format("{}{}", static_cast<std::uint32_t>(static_cast<std::int64_t>(value[0]) + 1),
                           number.type.base == glsl::Type::Base::Uint ? "u" : "");
    const std::string text = fmt::format("{:.7g}", value[0] < largeFloat ? value[0] + 1 : value[0] / 2);
    return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

/// The tokens of an operator, each of whose characters is one, or of a literal or a callee.
glsl::TokenRange ownTokensOf(const glsl::Expression& node) {
    using enum glsl::Expression::Kind;
    const bool isWord = node.kind == Number || node.kind == Boolean || node.kind == Call;
    return {node.token, node.token + (isWord ? 1 : node.text.size())};
}

/// Whether it is known to be a multiple of the identity, which commutes with any matrix.
bool isScaling(const glsl::Expression& matrix) {
    const std::vector<double> value = glsl::valueOf(matrix);
    const auto diagonalStep = static_cast<std::size_t>(matrix.type.rows) + 1;
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i] != (i % diagonalStep == 0 ? value[0] : 0)) return false;
    }
    return !value.empty() || (matrix.kind == glsl::Expression::Kind::Constructor && matrix.operands.size() == 1 &&
                              matrix.operands[0].type.isScalar());
}

bool isSymmetricConstant(const glsl::Expression& matrix) {
    const std::vector<double> value = glsl::valueOf(matrix);
    const auto size = static_cast<std::size_t>(matrix.type.rows);
    if (value.size() != size * size) return false;
    for (std::size_t i = 0; i < value.size(); ++i) {
        if (value[i] != value[i % size * size + i / size]) return false;
    }
    return true;
}

/// Whether `b * a` has the type of `a * b`, and may have another value.
bool orderMatters(const glsl::Expression& a, const glsl::Expression& b) {
    if (a.type.isScalar() || b.type.isScalar() || (!a.type.isMatrix() && !b.type.isMatrix())) return false;
    if (binaryResult("*", b.type, a.type) != binaryResult("*", a.type, b.type)) return false;
    if (a.type.isMatrix() && b.type.isMatrix()) return !isScaling(a) && !isScaling(b);
    const glsl::Expression& matrix = a.type.isMatrix() ? a : b;
    return !isScaling(matrix) && !isSymmetricConstant(matrix);
}

/// A neighbour of a swizzle's last component, if possible one that the swizzle does not have yet.
std::size_t wrongComponent(std::span<const std::size_t> swizzle, std::size_t components) {
    const std::size_t last = swizzle.back();
    const bool previousIsFree = last != 0 && std::ranges::count(swizzle, last - 1) == 0;
    return previousIsFree || last + 1 == components ? last - 1 : last + 1;
}

/// Collects the changes to one node.
class NodeMutator {
public:
    NodeMutator(const TestFile& file, const glsl::Expression& node, const glsl::Expression& parent)
        : file_{file}, node_{node}, parent_{parent} {}

    std::vector<TokenChange> changes() && {
        using enum glsl::Expression::Kind;
        const glsl::Expression::Kind kind = node_.kind;
        const bool increments = node_.text == "++" || node_.text == "--";
        if (kind == Number) replaceOwnTokens(otherNumber(node_), parent_.range);
        if (kind == Boolean) replaceOwnTokens(node_.text == "true" ? "false" : "true", parent_.range);
        if (kind == Prefix && !increments && node_.text != "+") add(ownTokensOf(node_), "", parent_.range);
        if (kind == Binary || kind == Assignment || increments) changeOperator();
        if (kind == Member) changeSwizzle();
        if (kind == Call) replaceCall();
        if (kind == Call) swapArguments();
        return std::move(changes_);
    }

private:
    void add(const glsl::TokenRange& tokens, std::string replacement, const glsl::TokenRange& shown) {
        changes_.push_back({node_.origin, tokens, std::move(replacement), shown});
    }

    /// An empty word means that there is no change to make.
    void replaceOwnTokens(std::string_view word, const glsl::TokenRange& shown) {
        if (!word.empty()) add(ownTokensOf(node_), std::string{word}, shown);
    }

    [[nodiscard]] std::string textOf(const glsl::TokenRange& range) const {
        return glsl::spell(range.in(file_.source.tokens));
    }

    /// Whether it is a binary operation with no brackets around it.
    static bool isBareOperation(const glsl::Expression& node) {
        return node.kind == glsl::Expression::Kind::Binary && node.range.first == node.operands[0].range.first;
    }

    void exchange(const glsl::Expression& a, const glsl::Expression& b, std::string_view between, bool bracketsA) {
        const std::string first = textOf(a.range);
        if (first == textOf(b.range)) return;
        add({a.range.first, b.range.end},
            fmt::format("{}{}{}", textOf(b.range), between, bracketsA ? "(" + first + ")" : first), node_.range);
    }

    void changeOperator() {
        const bool ofMatrices = node_.text.starts_with('*') &&
                                std::ranges::any_of(node_.operands, &glsl::Type::isMatrix, &glsl::Expression::type);
        if (ofMatrices) return reverseProduct();
        replaceOwnTokens(node_.text == "--" ? "++" : swapped(operatorSwaps, node_.text), node_.range);
    }

    /// In a chain such as `a * b * c * v` each matrix changes places with its neighbour, and the vector with them all.
    void reverseProduct() {
        const glsl::Expression& left = node_.operands[0];
        const glsl::Expression& right = node_.operands[1];
        if (node_.kind == glsl::Expression::Kind::Assignment) {
            if (!orderMatters(left, right)) return;
            const std::string factor = textOf(right.range);
            const bool isPrimary = right.operands.empty() || right.kind == glsl::Expression::Kind::Call;
            add({node_.token, right.range.end},
                fmt::format("= {} * {}", isPrimary ? factor : "(" + factor + ")", textOf(left.range)), node_.range);
        } else if (isBareOperation(left) && left.text == "*" && right.type.isMatrix() &&
                   left.operands[1].type == right.type) {
            if (orderMatters(left.operands[1], right)) exchange(left.operands[1], right, " * ", false);
        } else if (orderMatters(left, right)) {
            exchange(left, right, " * ", isBareOperation(left));
        }
    }

    /// Replaces the last component that is read by a neighbour. Exchanging two would leave a length unchanged.
    void changeSwizzle() {
        const glsl::Expression& vector = node_.operands[0];
        const std::vector<std::size_t> indices = glsl::swizzleOf(node_.text);
        if (!vector.type.isPlain() || vector.type.isScalar() || node_.access != glsl::Access::Read) return;
        const std::size_t other = wrongComponent(indices, static_cast<std::size_t>(vector.type.rows));
        if (const std::vector<double> value = glsl::valueOf(vector);
            !value.empty() && value[other] == value[indices.back()])
            return;
        constexpr std::string_view letters = "xyzwrgbastpq";
        std::string swizzle = node_.text;
        swizzle.back() = letters[letters.find(swizzle.back()) - indices.back() + other];
        add({node_.token + 1, node_.token + 2}, swizzle, parent_.range);
    }

    /// Replaces a call by the first of these that applies: a related built-in function, nothing (for a void function),
    /// an argument of the result's type that is not a constant, or zero.
    void replaceCall() {
        const std::string_view other = node_.function == nullptr ? swapped(callSwaps, node_.text) : "";
        if (!other.empty()) return replaceOwnTokens(other, node_.range);
        if (node_.type.base == glsl::Type::Base::Void) {
            // Barriers and the functions that emit vertices do nothing in a test.
            const bool hasEffect = node_.function != nullptr ||
                                   (!node_.operands.empty() && node_.text.find("Stream") == std::string::npos);
            if (hasEffect) add(node_.range, "", node_.range);
            return;
        }
        const auto argument = std::ranges::find_if(node_.operands, [&](const glsl::Expression& operand) {
            return operand.type == node_.type && (!operand.constant || node_.constant);
        });
        if (argument != node_.operands.end()) return add(node_.range, "(" + textOf(argument->range) + ")", node_.range);
        if (node_.type.isPlain()) add(node_.range, spell(node_.type) + "(0)", node_.range);
    }

    void swapArguments() {
        const std::vector<glsl::Expression>& arguments = node_.operands;
        if (node_.function != nullptr || std::ranges::count(orderedBuiltIns, node_.text) == 0) return;
        if (arguments.size() < 2 || arguments[0].type != arguments[1].type) return;
        const bool isMidpoint = node_.text == "mix" && glsl::valueOf(arguments.back()) == std::vector{0.5};
        const bool losesItsSign = node_.text == "cross" && (parent_.text == "length" || parent_.text == "abs");
        if (!isMidpoint && !losesItsSign) exchange(arguments[0], arguments[1], ", ", false);
    }

    const TestFile& file_;
    const glsl::Expression& node_;
    const glsl::Expression& parent_;
    std::vector<TokenChange> changes_;
};

} // namespace

std::vector<TokenChange> changesTo(const TestFile& file, const glsl::Expression& node, const glsl::Expression& parent) {
    return NodeMutator{file, node, parent}.changes();
}

std::optional<TokenChange> negationOf(const TestFile& file, const glsl::Expression& condition) {
    using enum glsl::Expression::Kind;
    const bool isComparison = condition.kind == Binary && condition.text != "&&" && condition.text != "||";
    if (isComparison || condition.kind == Prefix || condition.kind == Boolean) return std::nullopt;
    const std::string text = glsl::spell(condition.range.in(file.source.tokens));
    const bool isPrimary = condition.kind == Name || condition.kind == Member || condition.kind == Call;
    return TokenChange{condition.origin, condition.range, isPrimary ? "!" + text : "!(" + text + ")", condition.range};
}

std::optional<TokenChange> boundaryChangeTo(const glsl::Expression& comparison) {
    const std::string_view other = swapped(boundarySwaps, comparison.text);
    if (other.empty() || comparison.function != nullptr || comparison.operands.size() != 2 || comparison.constant ||
        !std::ranges::all_of(comparison.operands, &glsl::Type::isInteger, &glsl::Expression::type))
        return std::nullopt;
    return TokenChange{comparison.origin, ownTokensOf(comparison), std::string{other}, comparison.range};
}

} // namespace shadelab::testing
