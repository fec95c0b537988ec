#include <shadelab/core/text.hpp>
#include <shadelab/testing/mutants.hpp>
#include <shadelab/testing/mutation_operators.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace shadelab::testing {
namespace {

/// Finds the comparisons that only choose between the values that they compare, as `a < b ? a : b` and
/// `if (i > last) i = last;` do. Their boundary makes no difference, since there the two are equal.
class SelectionFinder {
public:
    SelectionFinder(const TestFile& file, const glsl::Statement& item) : file_{file} {
        using Kind = glsl::Statement::Kind;
        forEachStatement(item, [&](const glsl::Statement& statement) {
            if (statement.kind == Kind::Return && !statement.expressions.empty())
                returned_.push_back(statement.expressions.data());
        });
        forEachStatement(item, [&](const glsl::Statement& statement) {
            if (statement.kind == Kind::If) visitIf(statement);
        });
        forEachExpression(item, [&](const glsl::Expression& node) {
            if (node.kind == glsl::Expression::Kind::Conditional)
                note(node.operands[0], node.operands[1], node.operands[2]);
        });
    }

    std::set<const glsl::Expression*> comparisons;

private:
    void visitIf(const glsl::Statement& choice) {
        const glsl::Expression& condition = choice.expressions[0];
        const glsl::Statement* body = choice.children.data();
        while (body->expressions.empty() && body->children.size() == 1) body = body->children.data();
        if (body->expressions.size() != 1 || !body->children.empty()) return;
        const glsl::Expression& value = body->expressions[0];
        if (body->kind == glsl::Statement::Kind::Return) {
            for (const glsl::Expression* other : returned_) note(condition, value, *other);
        } else if (value.kind == glsl::Expression::Kind::Assignment && value.text == "=") {
            note(condition, value.operands[0], value.operands[1]);
        }
    }

    /// Notes the condition if it compares the two values, or one with 0 where the other is its negative.
    void note(const glsl::Expression& condition, const glsl::Expression& a, const glsl::Expression& b) {
        if (condition.kind != glsl::Expression::Kind::Binary) return;
        const std::string left = wordsOf(condition.operands[0]);
        const std::string right = wordsOf(condition.operands[1]);
        const std::set values{wordsOf(a), wordsOf(b)};
        if (values == std::set{left, right} || (right == "0" && values == std::set{left, "-" + left}))
            comparisons.insert(&condition);
    }

    /// Its text without spaces and round brackets.
    [[nodiscard]] std::string wordsOf(const glsl::Expression& node) const {
        std::string text = file_.spell(node);
        std::erase_if(text, [](char c) { return c == ' ' || c == '(' || c == ')'; });
        return text;
    }

    const TestFile& file_;
    std::vector<const glsl::Expression*> returned_;
};

class MutantFinder {
public:
    explicit MutantFinder(const TestFile& file) : file_{file} {}

    void visit(const glsl::Statement& item) {
        function_ = item.function;
        selections_ = SelectionFinder{file_, item}.comparisons;
        forEachStatement(item, [&](const glsl::Statement& statement) {
            if (statement.kind == glsl::Statement::Kind::Discard)
                add(TokenChange{statement.origin, statement.range, ";", statement.range});
            for (const glsl::Expression& value : statement.expressions) visit(value, value);
            if (statement.kind == glsl::Statement::Kind::If) add(negationOf(file_, statement.expressions[0]));
        });
    }

    std::vector<Mutant> mutants;

private:
    void visit(const glsl::Expression& node, const glsl::Expression& parent) {
        for (const glsl::Expression& operand : node.operands) visit(operand, node);
        for (const TokenChange& change : changesTo(file_, node, parent)) add(change);
        if (!selections_.contains(&node)) add(boundaryChangeTo(node));
        if (node.kind == glsl::Expression::Kind::Conditional) add(negationOf(file_, node.operands[0]));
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
        return trim(whole).empty() ? "nothing" : excerpt(trim(whole));
    }

    void add(const std::optional<TokenChange>& change) {
        if (!change || change->origin.line == 0 || !file_.source.isUnderTest(change->origin)) return;
        const auto& [origin, changed, replacement, shown] = *change;
        const std::string before = snippet(shown, changed, glsl::spell(changed.in(file_.source.tokens)));
        const std::string after = replacement == ";" ? "nothing" : snippet(shown, changed, replacement);
        mutants.push_back({.origin = origin,
                           .tokens = changed,
                           .replacement = replacement,
                           .description = fmt::format("{}  ->  {}", before, after),
                           .function = function_});
    }

    const TestFile& file_;
    const glsl::Function* function_ = nullptr;
    std::set<const glsl::Expression*> selections_;
};

} // namespace

std::vector<Mutant> mutantsOf(const TestFile& file) {
    MutantFinder finder{file};
    for (const glsl::Statement& item : file.module.items) {
        const bool isHarness =
            item.function != nullptr &&
            (file.isTestCode(*item.function) || item.function->name.empty() || file.isGeneratedMain(item.function));
        const bool isBuiltIn = item.origin.line == 0; // its tokens are not among the file's
        if (!isHarness && !isBuiltIn && item.kind != glsl::Statement::Kind::Test) finder.visit(item);
    }
    std::ranges::stable_sort(finder.mutants, {}, [](const Mutant& mutant) { return mutant.tokens.first; });
    return std::move(finder.mutants);
}

TestSource mutated(TestSource source, const Mutant& mutant) {
    source.replaceTokens(mutant.tokens, glsl::tokensOf(mutant.replacement, mutant.origin));
    return source;
}

} // namespace shadelab::testing
