#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::testing {
namespace {

class CoverageMarker {
public:
    explicit CoverageMarker(Draft& draft) : draft_{draft} {}

    void mark(Expression& node) {
        if (node.kind == Expression::Kind::Choice) markCondition(node.operands[0], node.origin);
    }

    void mark(Statement& statement) {
        using enum Statement::Kind;
        const Statement::Kind kind = statement.kind;
        const glsl::Origin origin = statement.origin;
        if (kind == Sequence || kind == Block || kind == Case || kind == Function || !counts(origin)) return;
        if (kind == If || kind == Loop || kind == DoLoop) markCondition(statement.expressions[0], origin);
        if (kind == Switch) markCases(statement);
        const auto [line, isNew] = lines_.try_emplace(origin, draft_.points.size());
        if (isNew) draft_.points.push_back({origin});
        addBefore(statement, statementOf(hit(line->second, "true") + "; "));
    }

private:
    [[nodiscard]] bool counts(const glsl::Origin& origin) const { return draft_.file.source.isUnderTest(origin); }

    // Not an array of vectors: Mesa 22.3 mixes up their components when one is written at a time.
    static std::string hit(std::size_t point, std::string_view condition) {
        return fmt::format("sl_hits[{}] |= uint({}) << {}", point / 32, condition, point % 32);
    }

    void markWays(Expression& value, const glsl::Origin& origin, const std::string& kept,
                  std::span<const std::string> conditions) {
        int fork = 0;
        for (auto point = draft_.points.rbegin(); point != draft_.points.rend() && fork == 0; ++point) {
            if (point->origin == origin && point->fork) fork = *point->fork + 1;
        }
        std::string hits;
        for (std::size_t way = 0; way < conditions.size(); ++way) {
            hits += hit(draft_.points.size(), conditions[way]) + ", ";
            draft_.points.push_back({origin, fork, static_cast<int>(way)});
        }
        wrap(value, fmt::format("({0} = $0, {1}{0})", kept, hits));
    }

    void markCondition(Expression& condition, const glsl::Origin& origin) {
        if (!counts(origin) || condition.constant || condition.kind == Expression::Kind::Empty) return;
        const std::string kept = draft_.temporary({Type::Base::Bool});
        markWays(condition, origin, kept, std::vector{kept, "!" + kept});
    }

    void markCases(Statement& statement) {
        Expression& value = statement.expressions[0];
        if (!value.type.isWhole()) return;
        const std::string kept = draft_.temporary(value.type);
        std::vector<std::string> conditions;
        for (const Statement& label : statement.children[0].children) {
            if (label.kind == Statement::Kind::Case && !label.expressions.empty())
                conditions.push_back(kept + " == " + print(label.expressions[0]));
        }
        if (conditions.empty()) return;
        conditions.push_back(fmt::format("!({})", fmt::join(conditions, " || ")));
        markWays(value, statement.origin, kept, conditions);
    }

    Draft& draft_;
    std::map<glsl::Origin, std::size_t> lines_;
};

} // namespace

void markCoverage(Draft& draft) {
    const glsl::Function& function = *draft.function->function;
    if (draft.inTest() || !draft.file.calls.contains(&function) || draft.file.isMadeMain(&function)) return;
    CoverageMarker marker{draft};
    forEachExpression(*draft.function, [&](Expression& node) { marker.mark(node); });
    forEachStatement(*draft.function, [&](Statement& statement) { marker.mark(statement); });
}

} // namespace shadelab::testing
