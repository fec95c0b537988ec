#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

void expandExpectation(Draft& draft, Expression& call, const Expectation& expectation) {
    std::vector<std::string> spelt(3);
    for (std::size_t i = 0; i < call.operands.size(); ++i) spelt[i] = draft.file.spell(call.operands[i]);
    Site site{Site::Kind::Expectation, call.origin,
              "Expected: " + fmt::format(fmt::runtime(expectation.wording), spelt[0], spelt[1], spelt[2])};
    site.labels = expectation.arguments == 1 ? std::vector<std::string>{"Actual"}
                                             : std::vector<std::string>{"Left", "Right", "Within"};
    site.types = comparedTypes(call);
    std::vector<std::string> values;
    const std::string kept = draft.keep(site.types, values);
    const std::string failure = failureOf(draft, expectation.name, site.types, values);
    recast(call, "(" + kept + draft.report(std::move(site), failure, values) + ")");
}

void expandGenerator(Draft& draft, Expression& call) {
    draft.runtimeFiles.insert("generators");
    const std::string spelt = draft.file.spell(call);
    const std::vector<Type> types(call.operands.size(), call.type.scalar());
    std::vector<std::string> bounds;
    std::string text = draft.keep(types, bounds);
    if (!bounds.empty()) {
        const Site reversed{Site::Kind::Fault,
                            call.origin,
                            fmt::format("the range of {} is reversed: the lower bound comes first", spelt),
                            {"Low", "High"},
                            types};
        text += draft.report(reversed, failureOf(draft, "EXPECT_LE", types, bounds), bounds) + ", ";
    }
    const std::string drawn = draft.temporary(call.type);
    const std::string noting =
        draft.report({Site::Kind::Input, call.origin, spelt, {}, {call.type}}, "true", {&drawn, 1});
    recast(call,
           fmt::format("({0}{1} = sl_{2}({3}), {4}, {1})", text, drawn, call.text, fmt::join(bounds, ", "), noting));
}

void expandWord(Draft& draft, Expression& call) {
    if (const Expectation* expectation = findExpectation(call.text))
        return expandExpectation(draft, call, *expectation);
    if (isGenerator(call.text)) return expandGenerator(draft, call);
    if (call.text == "SHADER_DISCARDED") return recast(call, "sl_discarded");
    if (call.text == "RUN_SHADER") {
        call.kind = Expression::Kind::Call;
        call.function = &draft.run;
        return;
    }
    const Site site{Site::Kind::Print, call.origin, draft.file.spell(call.operands[0]), {}, {call.operands[0].type}};
    std::vector<std::string> values;
    const std::string kept = draft.keep(site.types, values);
    recast(call, "(" + kept + draft.report(site, "true", values) + ")");
}

void noteCaller(Draft& draft, Expression& call) {
    const bool ours = call.origin.line == 0 || draft.file.isMadeMain(draft.function->function);
    const auto reach = draft.file.calls.find(call.function);
    const bool mayReport =
        draft.options.strict || reach == draft.file.calls.end() || reach->second.drivesTest || reach->second.samples;
    if (ours || !mayReport) return;
    const std::string saved = draft.temporary({.base = Type::Base::Uint, .rows = 4, .lengths = {4}});
    wrap(call, fmt::format("({0} = sl_callers, sl_enter({1}), {2} = $0, sl_callers = {0}, {2})", saved,
                           draft.number({.origin = call.origin}), draft.temporary(call.type)));
}

} // namespace

void expandRunnersWords(Draft& draft) {
    forEachExpression(*draft.function, [&](Expression& node) {
        if (node.kind == Expression::Kind::Intrinsic) expandWord(draft, node);
        if (node.kind == Expression::Kind::Call && node.function != nullptr && draft.options.report == Report::Log)
            noteCaller(draft, node);
    });
}

} // namespace shadelab::testing
