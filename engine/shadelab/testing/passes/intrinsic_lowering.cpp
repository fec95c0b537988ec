// Lowers the intrinsics to calls of the runtime in shaders/testing:
//
//     EXPECT_EQ(a, b)      ->   (t0 = a, t1 = b, report(differs(t0, t1)))
//     anyFloat(a, b)       ->   (t0 = a, t1 = b, report(t0 > t1), t2 = sl_anyFloat(t0, t1), report(true), t2)
//     PRINT(a)             ->   (t0 = a, report(true))
//     RUN_SHADER()         ->   sl_runShader()
//     SHADER_DISCARDED()   ->   sl_discarded
//
// `report` is RewriteContext::report. In a program that logs, each call of a function also pushes
// its site on a call stack.

#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

void lowerExpectation(RewriteContext& context, Expression& call, const Expectation& expectation) {
    std::vector<std::string> spelt(3); // no expectation has more arguments
    for (std::size_t i = 0; i < call.operands.size(); ++i) spelt[i] = context.file.spell(call.operands[i]);
    LogSite site{.kind = LogSite::Kind::Expectation,
                 .origin = call.origin,
                 .text = "Expected: " + fmt::format(fmt::runtime(expectation.message), spelt[0], spelt[1], spelt[2])};
    site.labels = expectation.arguments == 1 ? std::vector<std::string>{"Actual"}
                                             : std::vector<std::string>{"Left", "Right", "Within"};
    site.types = comparedTypes(call);
    std::vector<std::string> values;
    const std::string kept = context.spillOperands(site.types, values);
    const std::string failure = failureCondition(context, expectation.name, site.types, values);
    replaceWithCode(call, "(" + kept + context.report(std::move(site), failure, values) + ")");
}

void lowerGenerator(RewriteContext& context, Expression& call) {
    context.runtimeFiles.insert("generators");
    const std::string spelt = context.file.spell(call);
    const std::vector<Type> types(call.operands.size(), call.type.scalar());
    std::vector<std::string> bounds;
    std::string text = context.spillOperands(types, bounds);
    if (!bounds.empty()) {
        const LogSite reversed{.kind = LogSite::Kind::Fault,
                               .origin = call.origin,
                               .text = fmt::format("the range of {} is reversed: the lower bound comes first", spelt),
                               .labels = {"Low", "High"},
                               .types = types};
        text += context.report(reversed, failureCondition(context, "EXPECT_LE", types, bounds), bounds) + ", ";
    }
    const std::string drawn = context.temporary(call.type);
    const LogSite input{.kind = LogSite::Kind::Input, .origin = call.origin, .text = spelt, .types = {call.type}};
    const std::string logInput = context.report(input, "true", {&drawn, 1});
    replaceWithCode(call, fmt::format("({0}{1} = sl_{2}({3}), {4}, {1})", text, drawn, call.text,
                                      fmt::join(bounds, ", "), logInput));
}

void lowerPrint(RewriteContext& context, Expression& call) {
    const LogSite site{.kind = LogSite::Kind::Print,
                       .origin = call.origin,
                       .text = context.file.spell(call.operands[0]),
                       .types = {call.operands[0].type}};
    std::vector<std::string> values;
    const std::string kept = context.spillOperands(site.types, values);
    replaceWithCode(call, "(" + kept + context.report(site, "true", values) + ")");
}

void lowerIntrinsic(RewriteContext& context, Expression& call) {
    if (const Expectation* expectation = findExpectation(call.text))
        return lowerExpectation(context, call, *expectation);
    if (isGenerator(call.text)) return lowerGenerator(context, call);
    if (call.text == "SHADER_DISCARDED") return replaceWithCode(call, "sl_discarded");
    if (call.text == "RUN_SHADER") {
        call.kind = Expression::Kind::Call;
        call.function = &context.runShader;
        return;
    }
    lowerPrint(context, call);
}

/// Pushes the call's site on the call stack for the duration of the call, if the callee could write to the log.
void recordCallSite(RewriteContext& context, Expression& call) {
    const bool isGenerated = call.origin.line == 0 || context.file.isGeneratedMain(context.function->function);
    const auto summary = context.file.calls.find(call.function);
    const bool mayReport = context.options.strict || summary == context.file.calls.end() ||
                           summary->second.usesIntrinsics || summary->second.samplesTextures;
    if (isGenerated || !mayReport) return;
    const std::string saved = context.temporary({.base = Type::Base::Uint, .rows = 4, .lengths = {callStackCells}});
    wrapInCode(call, fmt::format("({0} = sl_callStack, sl_pushCall({1}), {2} = $0, sl_callStack = {0}, {2})", saved,
                                 context.addSite({.origin = call.origin}), context.temporary(call.type)));
}

} // namespace

void lowerIntrinsics(RewriteContext& context) {
    forEachExpression(*context.function, [&](Expression& node) {
        if (node.kind == Expression::Kind::Intrinsic) lowerIntrinsic(context, node);
        if (node.kind == Expression::Kind::Call && node.function != nullptr && context.options.report == Report::Log)
            recordCallSite(context, node);
    });
}

} // namespace shadelab::testing
