// An output's shadow is clear between runs, so a test may read the output. Around a run, the shadow shows what the
// shader leaves unwritten, and after a discard it marks the outputs that the fragment does not have:
//
//     main();   ->   shadow_color = 1; main(); report(!sl_discarded && anyNonZero(shadow_color));
//                    shadow_color = sl_discarded;

#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/passes.hpp>
#include <shadelab/testing/passes/shadows.hpp>

#include <tuple>

namespace shadelab::testing {
namespace {

/// An output that the shader must write, or one element of it.
struct RequiredOutput {
    const Variable* variable = nullptr;
    std::string subscript; ///< such as `[1]`; empty for all of it

    bool operator<(const RequiredOutput& other) const {
        return std::tie(variable->code, subscript) < std::tie(other.variable->code, other.subscript);
    }
};

/// Adds the built-in output that the node writes, if it is known which part of it that is.
void addWrittenBuiltIn(const Expression& node, std::set<RequiredOutput>& required) {
    const auto isWritten = [](const Expression& name) {
        return name.variable != nullptr && name.variable->isBuiltIn() && isStageOutput(*name.variable) &&
               name.access != glsl::Access::Read;
    };
    if (isWritten(node) && !node.type.isArray()) required.insert({node.variable, ""});
    if (node.operands.empty() || !node.operands[0].type.isArray() || !isWritten(node.operands[0])) return;
    const Variable* array = node.operands[0].variable;
    if (node.kind == Expression::Kind::Assignment) required.insert({array, ""});
    if (node.kind != Expression::Kind::Index) return;
    for (const double index : glsl::valueOf(node.operands[1])) required.insert({array, fmt::format("[{}]", index)});
}

std::set<RequiredOutput> requiredOutputs(const TestFile& file, const EntryPoint& entry) {
    std::set<RequiredOutput> required;
    for (const Statement& item : file.module.items) {
        if (!entry.shader.contains(item.origin)) continue;
        if (item.variable != nullptr && isStageOutput(*item.variable) && hasShadow(*item.variable))
            required.insert({item.variable, ""});
        // A built-in output is required only if some code that `main` can reach writes it.
        if (file.calls.at(entry.main).functions.contains(item.function))
            forEachExpression(item, [&](const Expression& node) { addWrittenBuiltIn(node, required); });
    }
    return required;
}

/// Statements that set the shadows of the outputs that a discard takes away.
std::string fillLostOutputs(const TestFile& file, std::string_view value) {
    std::string text;
    for (const Statement& item : file.module.items) {
        if (item.variable != nullptr && isLostOnDiscard(file, *item.variable))
            text += fillStatements(shadowOf(*item.variable), item.variable->type, value);
    }
    return text;
}

} // namespace

OutputChecks outputChecks(RewriteContext& context, const EntryPoint& entry) {
    const bool marksDiscards =
        &entry == &context.file.pipeline.back() && !context.options.allowed.contains(StrictCheck::DiscardedOutput);
    std::string before = marksDiscards ? fillLostOutputs(context.file, "0") : "";
    std::string after;
    for (const auto& [variable, subscript] : requiredOutputs(context.file, entry)) {
        const std::string shadow = shadowOf(*variable) + subscript;
        const Type type = subscript.empty() ? variable->type : variable->type.element();
        const LogSite site{.kind = LogSite::Kind::Fault,
                           .origin = variable->isBuiltIn() ? entry.main->origin : variable->origin,
                           .text = fmt::format("the shader ends, and has not written {}its output '{}{}'",
                                               type.isScalar() ? "" : "all of ", variable->name, subscript),
                           .check = StrictCheck::UnwrittenOutput};
        before += fillStatements(shadow, type, "1");
        after +=
            context.report(site, fmt::format("!sl_discarded && {}({})", context.generated.anyNonZero(type), shadow)) +
            "; " + fillStatements(shadow, type, "0");
    }
    if (marksDiscards) after += fillLostOutputs(context.file, "sl_discarded");
    return {.before = statementOf(before), .after = statementOf(after)};
}

} // namespace shadelab::testing
