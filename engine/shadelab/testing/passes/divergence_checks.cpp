// A derivative is undefined in non-uniform control flow (GLSL 4.60, section 8.14.1), where the pixels of a quad cannot
// ask each other anything either. So each pixel records the occasions on which it takes each derivative, and the quad
// compares the records when the case has ended and its control flow is uniform again. An occasion is identified by
// `sl_path`, a hash of the calls and loop iterations that led to it:
//
//     f(x)            ->   (t = sl_path, sl_path = sl_extendPath(7), r = f(x), sl_path = t, r)
//     while (c) ...   ->   t = sl_path; while (sl_path = sl_extendPath(8), c) ...; sl_path = t;
//     dFdx(x)         ->   (sl_taken0 += uvec2(1, sl_path), dFdx(x))
//     the case's end  ->   report(sl_differsInQuad(sl_taken0.y))
//
// Branches need no code: a pixel that goes another way lacks an occasion, and one that has rejoined has the same path.

#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>

namespace shadelab::testing {
namespace {

/// With no slopes, the pixels of a quad all do the same.
bool quadMayDiverge(const RewriteContext& context) {
    return context.options.strict && !context.variablesWithDerivatives.empty();
}

/// Other stages have no derivatives, and their lookups need none.
bool mayBeInFragmentShader(const TestSource& source, const glsl::Origin& origin) {
    return !source.isInShader(origin) || std::ranges::any_of(source.shaders, [&](const IncludedShader& shader) {
        return shader.stage == glsl::Stage::Fragment && shader.contains(origin);
    });
}

/// The global that holds how often a pixel has taken a derivative, and the sum of the paths on which it did.
std::string takenRecord(std::size_t derivative) {
    return fmt::format("sl_taken{}", derivative);
}

class PathTracker {
public:
    explicit PathTracker(RewriteContext& context) : context_{context} {}

    void track(Expression& node) {
        if (node.kind != Expression::Kind::Call) return;
        if (node.function != nullptr && node.type.isKnown()) {
            wrapInCode(node, fmt::format("({0} = sl_path, sl_path = {1}, {2} = $0, sl_path = {0}, {2})", savedPath(),
                                         extendedPath(), context_.temporary(node.type)));
        } else if (node.function == nullptr && isDerivative(node.text)) {
            const std::string record = recordDerivative(context_, node, "true");
            if (!record.empty()) wrapInCode(node, fmt::format("({}, $0)", record));
        }
    }

    void track(Statement& statement) {
        if (statement.kind == Statement::Kind::Discard)
            return addBefore(statement, statementOf(fmt::format("sl_discardPaths += {}; ", extendedPath())));
        if (statement.kind != Statement::Kind::Loop && statement.kind != Statement::Kind::DoLoop) return;
        Expression& condition = statement.expressions[0];
        if (condition.kind == Expression::Kind::Empty) condition = codeOf("true");
        wrapInCode(condition, fmt::format("(sl_path = {}, $0)", extendedPath()));
        const std::string saved = savedPath();
        addBefore(statement, statementOf(saved + " = sl_path; "));
        addAfter(statement, statementOf(fmt::format("sl_path = {}; ", saved)));
    }

    /// Each run of the shader, and each step of a test, has paths of its own.
    void startNewPath() {
        addBefore(context_.function->children[0], statementOf("sl_path = " + extendedPath() + "; "));
    }

private:
    [[nodiscard]] std::string savedPath() const { return context_.temporary({Type::Base::Uint}); }
    std::string extendedPath() { return fmt::format("sl_extendPath({}u)", ++steps_); }

    RewriteContext& context_;
    int steps_ = 0;
};

/// Many shaders take derivatives after an alpha test and accept what the driver makes of it. That is therefore a check
/// of its own, and is reported only where the pixel under test is the one that has gone on.
std::string divergenceReports(RewriteContext& context, const Expression& call, const std::string& record) {
    const LogSite afterBranch{.kind = LogSite::Kind::Fault,
                              .origin = call.origin,
                              .text = call.text + " needs a derivative, which is undefined where a neighbouring pixel "
                                                  "has taken another branch",
                              .check = StrictCheck::Derivative};
    const LogSite afterDiscard{.kind = LogSite::Kind::Fault,
                               .origin = call.origin,
                               .text = call.text + " needs a derivative, which is undefined after a neighbouring "
                                                   "pixel has discarded",
                               .check = StrictCheck::DerivativeAfterDiscard};
    return fmt::format(
        "{}; {}; ",
        context.report(afterBranch, fmt::format("all(bvec2(!sl_discardsDiffer, sl_differsInQuad({}.y)))", record)),
        context.report(afterDiscard, fmt::format("all(bvec2(sl_discardsDiffer, sl_exceedsNeighbour({}.x)))", record)));
}

} // namespace

void insertDivergenceChecks(RewriteContext& context) {
    if (!quadMayDiverge(context)) return;
    context.runtimeFiles.insert("quad");
    PathTracker tracker{context};
    forEachExpression(*context.function, [&](Expression& node) { tracker.track(node); });
    forEachStatement(*context.function, [&](Statement& statement) { tracker.track(statement); });
    if (context.function->function == &context.runShader || context.inTest()) tracker.startNewPath();
}

std::string recordDerivative(RewriteContext& context, const Expression& call, std::string_view condition) {
    if (!quadMayDiverge(context) || !mayBeInFragmentShader(context.file.source, call.origin)) return "";
    const std::string record = takenRecord(context.derivatives.size());
    context.derivatives.push_back({.text = context.file.spell(call), .origin = call.origin});
    context.globals[record] = {Type::Base::Uint, 2};
    return fmt::format("{} += uvec2(1u, sl_path) * uint({})", record, condition);
}

std::string withDivergenceReports(RewriteContext& context, const std::string& runCase) {
    if (context.derivatives.empty()) return runCase;
    Statement caseEnd{.kind = Statement::Kind::Function}; // a report asks which function it is in
    context.function = &caseEnd;
    std::string before;
    std::string after = "bool sl_discardsDiffer = sl_differsInQuad(sl_discardPaths); ";
    for (std::size_t i = 0; i < context.derivatives.size(); ++i) {
        before += takenRecord(i) + " = uvec2(0); ";
        after += divergenceReports(context, context.derivatives[i], takenRecord(i));
    }
    context.function = nullptr;
    return before + runCase + after;
}

} // namespace shadelab::testing
