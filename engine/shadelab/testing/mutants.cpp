#include <shadelab/core/text.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/mutants.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

using Swap = std::pair<std::string_view, std::string_view>;

// A comparison is negated. Changing only `<` to `<=` would mostly give an equivalent mutant, since two floats are
// seldom exactly equal, and no test can kill an equivalent mutant.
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

class MutantFinder {
public:
    explicit MutantFinder(const TestFile& file) : file_{file} {}

    void visit(const glsl::Statement& item) {
        function_ = item.function;
        forEachStatement(item, [&](const glsl::Statement& statement) {
            if (statement.kind == glsl::Statement::Kind::Discard)
                add(statement.origin, statement.range, statement.range, ";");
            for (const glsl::Expression& value : statement.expressions) visit(value, value.range);
        });
    }

    std::vector<Mutant> mutants;

private:
    /// The replacement that deletes tokens. An empty replacement means that there is no mutant.
    static constexpr std::string_view deletion = " ";

    /// `around` is the enclosing expression, which the description shows when only one token changes.
    void visit(const glsl::Expression& node, const glsl::TokenRange& around) {
        using enum glsl::Expression::Kind;
        for (const glsl::Expression& operand : node.operands) visit(operand, node.range);
        const glsl::TokenRange word{node.token, node.token + 1};
        const glsl::TokenRange symbol{node.token, node.token + node.text.size()};
        const bool increments = node.text == "++" || node.text == "--";
        if (node.kind == Number) add(node.origin, around, word, otherNumber(node));
        if (node.kind == Boolean) add(node.origin, around, word, node.text == "true" ? "false" : "true");
        if (node.kind == Prefix && !increments && node.text != "+") add(node.origin, around, symbol, deletion);
        if (node.kind == Binary || node.kind == Assignment || increments)
            add(node.origin, node.range, symbol, node.text == "--" ? "++" : operatorFor(node));
        if (node.kind == Call) visitCall(node);
    }

    static std::string_view operatorFor(const glsl::Expression& node) {
        const bool ofMatrices = node.text.starts_with('*') &&
                                std::ranges::any_of(node.operands, &glsl::Type::isMatrix, &glsl::Expression::type);
        return ofMatrices ? "" : swapped(operatorSwaps, node.text);
    }

    /// Replaces a call by the first of these that applies: a related built-in function, nothing (for a void function),
    /// an argument of the result's type that is not a constant, or zero.
    void visitCall(const glsl::Expression& call) {
        const std::string_view other = call.function == nullptr ? swapped(callSwaps, call.text) : "";
        if (!other.empty()) return add(call.origin, call.range, {call.token, call.token + 1}, other);
        if (call.type.base == glsl::Type::Base::Void) {
            const bool isBarrier = call.function == nullptr && call.operands.empty(); // which does nothing in a test
            if (!isBarrier) add(call.origin, call.range, call.range, deletion);
            return;
        }
        const auto argument = std::ranges::find_if(call.operands, [&](const glsl::Expression& operand) {
            return operand.type == call.type && (!operand.constant || call.constant);
        });
        if (argument != call.operands.end())
            return add(call.origin, call.range, call.range, "(" + file_.spell(*argument) + ")");
        if (call.type.isPlain()) add(call.origin, call.range, call.range, spell(call.type) + "(0)");
    }

    /// The code in `shown` on one line, with `middle` in place of the tokens in `changed`.
    [[nodiscard]] std::string snippet(const glsl::TokenRange& shown, const glsl::TokenRange& changed,
                                      std::string_view middle) const {
        constexpr std::size_t contextTokens = 8; // on each side, which keeps a report to one line
        const glsl::Tokens& tokens = file_.source.tokens;
        const std::size_t first = std::max(shown.first, changed.first - std::min(changed.first, contextTokens));
        const std::size_t end = std::min(shown.end, changed.end + contextTokens);
        const std::string whole =
            fmt::format("{}{}{}{}{}", glsl::spell(glsl::TokenRange{first, changed.first}.in(tokens)),
                        tokens[changed.first].spaced ? " " : "", trim(middle),
                        changed.end < end && tokens[changed.end].spaced ? " " : "",
                        glsl::spell(glsl::TokenRange{changed.end, end}.in(tokens)));
        return trim(whole).size() > 1 || trim(middle).size() == 1 ? excerpt(trim(whole)) : "nothing";
    }

    void add(const glsl::Origin& origin, const glsl::TokenRange& shown, const glsl::TokenRange& changed,
             std::string_view replacement) {
        if (replacement.empty() || origin.line == 0 || !file_.source.isUnderTest(origin)) return;
        const std::string before = snippet(shown, changed, glsl::spell(changed.in(file_.source.tokens)));
        const std::string after = replacement == ";" ? "nothing" : snippet(shown, changed, replacement);
        mutants.push_back({.origin = origin,
                           .tokens = changed,
                           .replacement = std::string{replacement},
                           .description = fmt::format("{}  ->  {}", before, after),
                           .function = function_});
    }

    const TestFile& file_;
    const glsl::Function* function_ = nullptr;
};

} // namespace

std::vector<Mutant> mutantsOf(const TestFile& file) {
    MutantFinder finder{file};
    for (const glsl::Statement& item : file.module.items) {
        const bool isHarness =
            item.function != nullptr &&
            (file.isTestCode(*item.function) || item.function->name.empty() || file.isGeneratedMain(item.function));
        if (!isHarness && item.kind != glsl::Statement::Kind::Test) finder.visit(item);
    }
    std::ranges::stable_sort(finder.mutants, {}, [](const Mutant& mutant) { return mutant.tokens.first; });
    return std::move(finder.mutants);
}

TestSource mutated(TestSource source, const Mutant& mutant) {
    source.replaceTokens(mutant.tokens, glsl::tokensOf(mutant.replacement, mutant.origin));
    return source;
}

} // namespace shadelab::testing
