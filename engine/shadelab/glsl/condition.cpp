// Evaluates the integer expressions of `#if` and `#elif`. The functions are declared in macros.hpp.

#include <shadelab/core/limits.hpp>
#include <shadelab/glsl/macros.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>

namespace shadelab::glsl {
namespace {

struct Operator {
    std::string_view text;
    int precedence;
    long long (*apply)(long long, long long);
};

using Integer = long long;

// Operands are truncated to 32 bits, so nothing here overflows. Longer operators come first, since
// the first match wins.
constexpr std::array<Operator, 18> binaryOperators{{
    {"||", 1, [](Integer a, Integer b) -> Integer { return a != 0 || b != 0 ? 1 : 0; }},
    {"&&", 2, [](Integer a, Integer b) -> Integer { return a != 0 && b != 0 ? 1 : 0; }},
    {"==", 6, [](Integer a, Integer b) -> Integer { return a == b ? 1 : 0; }},
    {"!=", 6, [](Integer a, Integer b) -> Integer { return a != b ? 1 : 0; }},
    {"<=", 7, [](Integer a, Integer b) -> Integer { return a <= b ? 1 : 0; }},
    {">=", 7, [](Integer a, Integer b) -> Integer { return a >= b ? 1 : 0; }},
    {"<<", 8, [](Integer a, Integer b) { return a * (1LL << (b & 31)); }},
    {">>", 8, [](Integer a, Integer b) { return a >> (b & 31); }},
    {"|", 3, [](Integer a, Integer b) { return a | b; }},
    {"^", 4, [](Integer a, Integer b) { return a ^ b; }},
    {"&", 5, [](Integer a, Integer b) { return a & b; }},
    {"<", 7, [](Integer a, Integer b) -> Integer { return a < b ? 1 : 0; }},
    {">", 7, [](Integer a, Integer b) -> Integer { return a > b ? 1 : 0; }},
    {"+", 9, [](Integer a, Integer b) { return a + b; }},
    {"-", 9, [](Integer a, Integer b) { return a - b; }},
    {"*", 10, [](Integer a, Integer b) { return a * b; }},
    {"/", 10, [](Integer a, Integer b) { return b == 0 ? 0 : a / b; }},
    {"%", 10, [](Integer a, Integer b) { return b == 0 ? 0 : a % b; }},
}};

/// Parses and evaluates in one go, by precedence climbing.
class ConditionEvaluator {
public:
    ConditionEvaluator(std::span<const SourceToken> tokens, const Origin& origin)
        : all_{tokens}, rest_{tokens}, origin_{origin} {}

    Integer value() {
        const Integer result = binary(1, 0);
        if (!rest_.empty()) malformed();
        return result;
    }

private:
    [[noreturn]] void malformed() const {
        throw SourceError{origin_, fmt::format("'{}' is not a condition on whole numbers", spell(all_))};
    }

    [[nodiscard]] bool isNext(std::string_view symbols) const {
        for (std::size_t i = 0; i < symbols.size(); ++i) {
            if (i >= rest_.size() || rest_[i].text != symbols.substr(i, 1)) return false;
        }
        return true;
    }

    bool take(std::string_view symbols) {
        const bool there = isNext(symbols);
        if (there) rest_ = rest_.subspan(symbols.size());
        return there;
    }

    Integer unary(int depth) {
        if (rest_.empty() || depth > limits::nesting) malformed();
        if (take("!")) return unary(depth + 1) == 0 ? 1 : 0;
        if (take("-")) return -unary(depth + 1);
        if (take("~")) return ~unary(depth + 1);
        if (take("+")) return unary(depth + 1);
        if (take("(")) {
            const Integer inner = binary(1, depth + 1);
            if (!take(")")) malformed();
            return inner;
        }
        const SourceToken& token = rest_.front();
        rest_ = rest_.subspan(1);
        if (token.kind == TokenKind::Name) return 0; // drivers treat an undefined macro as 0
        char* end = nullptr;
        const Integer number = std::strtoll(token.text.c_str(), &end, 0);
        if (token.kind != TokenKind::Number || (*end != 0 && *end != 'u' && *end != 'U')) malformed();
        return static_cast<std::int32_t>(number);
    }

    Integer binary(int minPrecedence, int depth) {
        Integer left = unary(depth);
        for (;;) {
            const auto next =
                std::ranges::find_if(binaryOperators, [&](const Operator& op) { return isNext(op.text); });
            if (next == binaryOperators.end() || next->precedence < minPrecedence) return left;
            take(next->text);
            left = static_cast<std::int32_t>(next->apply(left, binary(next->precedence + 1, depth + 1)));
        }
    }

    std::span<const SourceToken> all_;
    std::span<const SourceToken> rest_;
    Origin origin_;
};

} // namespace

long long evaluateCondition(std::span<const SourceToken> tokens, const Origin& origin) {
    return ConditionEvaluator{tokens, origin}.value();
}

long long evaluateCount(std::span<const SourceToken> tokens, const Origin& origin) {
    if (const auto name = std::ranges::find(tokens, TokenKind::Name, &SourceToken::kind); name != tokens.end())
        throw SourceError{origin, fmt::format("'{}' is no macro; only numbers and macros can stand here", name->text)};
    return evaluateCondition(tokens, origin);
}

} // namespace shadelab::glsl
