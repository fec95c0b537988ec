#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

void lowerExpectation(RewriteContext& context, Expression& call, const Expectation& expectation) {
    std::vector<std::string> spelt(3);
    for (std::size_t i = 0; i < call.operands.size(); ++i) spelt[i] = context.file.spell(call.operands[i]);
    LogSite site{LogSite::Kind::Expectation, call.origin,
                 "Expected: " + fmt::format(fmt::runtime(expectation.message), spelt[0], spelt[1], spelt[2])};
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
        const LogSite reversed{LogSite::Kind::Fault,
                               call.origin,
                               fmt::format("the range of {} is reversed: the lower bound comes first", spelt),
                               {"Low", "High"},
                               types};
        text += context.report(reversed, failureCondition(context, "EXPECT_LE", types, bounds), bounds) + ", ";
    }
    const std::string drawn = context.temporary(call.type);
    const std::string noting =
        context.report({LogSite::Kind::Input, call.origin, spelt, {}, {call.type}}, "true", {&drawn, 1});
    replaceWithCode(
        call, fmt::format("({0}{1} = sl_{2}({3}), {4}, {1})", text, drawn, call.text, fmt::join(bounds, ", "), noting));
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
    const LogSite site{
        LogSite::Kind::Print, call.origin, context.file.spell(call.operands[0]), {}, {call.operands[0].type}};
    std::vector<std::string> values;
    const std::string kept = context.spillOperands(site.types, values);
    replaceWithCode(call, "(" + kept + context.report(site, "true", values) + ")");
}

void recordCallSite(RewriteContext& context, Expression& call) {
    const bool ours = call.origin.line == 0 || context.file.isGeneratedMain(context.function->function);
    const auto summary = context.file.calls.find(call.function);
    const bool mayReport = context.options.strict || summary == context.file.calls.end() ||
                           summary->second.usesIntrinsics || summary->second.samplesTextures;
    if (ours || !mayReport) return;
    const std::string saved = context.temporary({.base = Type::Base::Uint, .rows = 4, .lengths = {4}});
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
