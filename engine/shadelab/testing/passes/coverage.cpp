// Instruments the code under test for line and branch coverage. Each coverage point is one bit of `sl_hits`:
//
//     x = 1;       ->   sl_hits[0] |= uint(true) << 0; x = 1;
//     if (c) ...   ->   if ((t = c, sl_hits[0] |= uint(t) << 1, sl_hits[0] |= uint(!t) << 2, t)) ...

#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

class CoverageInstrumenter {
public:
    explicit CoverageInstrumenter(RewriteContext& context) : context_{context} {}

    void mark(Expression& node) {
        if (node.kind != Expression::Kind::Conditional || !isDecision(node.operands[0], node.origin)) return;
        markCondition(node.operands[0], node.origin);
        // A line with branches needs a count of its own, even if it only continues a statement.
        wrapInCode(node.operands[0], fmt::format("({}, $0)", lineHit(node.origin)));
    }

    void mark(Statement& statement) {
        using enum Statement::Kind;
        const Statement::Kind kind = statement.kind;
        const glsl::Origin origin = statement.origin;
        if (kind == Sequence || kind == Block || kind == Case || kind == Function || !counts(origin)) return;
        if (kind == If || kind == Loop || kind == DoLoop) markCondition(statement.expressions[0], origin);
        if (kind == Switch) markCases(statement);
        addBefore(statement, statementOf(lineHit(origin) + "; "));
    }

private:
    [[nodiscard]] bool counts(const glsl::Origin& origin) const { return context_.file.source.isUnderTest(origin); }

    [[nodiscard]] bool isDecision(const Expression& condition, const glsl::Origin& origin) const {
        return counts(origin) && !condition.constant && condition.kind != Expression::Kind::Empty;
    }

    // `sl_hits` is an array of scalars, since Mesa 22.3 mixes up the components of vectors that are
    // written one at a time.
    static std::string hit(std::size_t point, std::string_view condition) {
        return fmt::format("sl_hits[{}] |= uint({}) << {}", point / coverageBitsPerWord, condition,
                           point % coverageBitsPerWord);
    }

    std::string lineHit(const glsl::Origin& origin) {
        const auto [line, isNew] = lines_.try_emplace(origin, context_.points.size());
        if (isNew) context_.points.push_back({.origin = origin});
        return hit(line->second, "true");
    }

    /// How many decisions on this line already have coverage points.
    [[nodiscard]] int decisionsOn(const glsl::Origin& origin) const {
        for (std::size_t left = context_.points.size(); left > 0; --left) {
            const CoveragePoint& point = context_.points[left - 1];
            if (point.origin == origin && point.decision) return *point.decision + 1;
        }
        return 0;
    }

    /// Stores `value` in the temporary `kept`, and records which of the conditions on that temporary are true.
    void markBranches(Expression& value, const glsl::Origin& origin, const std::string& kept,
                      std::span<const std::string> conditions) {
        const int decision = decisionsOn(origin);
        std::string hits;
        for (std::size_t branch = 0; branch < conditions.size(); ++branch) {
            hits += hit(context_.points.size(), conditions[branch]) + ", ";
            context_.points.push_back({.origin = origin, .decision = decision, .branch = static_cast<int>(branch)});
        }
        wrapInCode(value, fmt::format("({0} = $0, {1}{0})", kept, hits));
    }

    void markCondition(Expression& condition, const glsl::Origin& origin) {
        if (!isDecision(condition, origin)) return;
        const std::string kept = context_.temporary({Type::Base::Bool});
        markBranches(condition, origin, kept, std::vector{kept, "!" + kept});
    }

    void markCases(Statement& statement) {
        Expression& value = statement.expressions[0];
        if (!value.type.isInteger()) return;
        const std::string kept = context_.temporary(value.type);
        std::vector<std::string> conditions;
        for (const Statement& label : statement.children[0].children) {
            if (label.kind == Statement::Kind::Case && !label.expressions.empty())
                conditions.push_back(kept + " == " + print(label.expressions[0]));
        }
        if (conditions.empty()) return;
        conditions.push_back(fmt::format("!({})", fmt::join(conditions, " || "))); // `default`, written or not
        markBranches(value, statement.origin, kept, conditions);
    }

    RewriteContext& context_;
    std::map<glsl::Origin, std::size_t> lines_; ///< each line's coverage point
};

} // namespace

void instrumentCoverage(RewriteContext& context) {
    const glsl::Function& function = *context.function->function;
    if (context.inTest() || context.inGeneratedFunction() || context.file.isGeneratedMain(&function)) return;
    CoverageInstrumenter marker{context};
    forEachExpression(*context.function, [&](Expression& node) { marker.mark(node); });
    forEachStatement(*context.function, [&](Statement& statement) { marker.mark(statement); });
}

} // namespace shadelab::testing
