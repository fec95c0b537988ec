// The test and the code under test are compiled as one shader, but the compiler must not optimise across the line
// between them. If it saw that two inputs are equal, it would take `a - b` for 0, and `normalize(a - b)` for 0 instead
// of NaN. If it saw a result go back in, it would cancel `exp2(log2(x))`. So test code calls through a wrapper:
//
//     f(a, b)   ->   sl_opaque_f(a, b, zero)
//
//     R sl_opaque_f(A a, inout B b, uint zero) {
//         hide a, b and the globals that f reads;   R result = f(a, b);   hide result, b and the globals that f writes;
//     }
//
// A function under test calls one that the test defines, such as a mock, in the same way. See hidden_values.hpp.

#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/hidden_values.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

std::string hideValue(RewriteContext& context, const std::string& name, const Type& type,
                      const std::string& zero = "sl_opaqueZeroBits") {
    return hideStatements(name, type, zero, context.hiddenComponents);
}

/// A helper of the test file with no intrinsics may be the very code that the tests are about.
bool crossesTheLine(const TestFile& file, const Expression& node, bool inTestCode) {
    const auto summary = file.calls.find(node.kind == Expression::Kind::Call ? node.function : nullptr);
    if (summary == file.calls.end()) return false;
    return inTestCode != file.isTestCode(*node.function) || (inTestCode && !summary->second.usesIntrinsics);
}

} // namespace

// An ordinary global that nothing assigns is left for the compiler to fold, as it would be outside a test.
std::string hideGlobals(RewriteContext& context, const std::set<const Variable*>& globals) {
    std::string text;
    // They go in the order of their declarations, so that the text is the same on every run.
    for (const Statement& item : context.file.module.items) {
        const Variable* global = item.variable;
        if (global == nullptr || global->constant || !globals.contains(global)) continue;
        if (global->storage != Variable::Storage::Global || context.assignedGlobals.contains(global))
            text += hideValue(context, global->code, global->type);
    }
    return text;
}

void makeCallsOpaque(RewriteContext& context) {
    std::uint32_t calls = 0;
    forEachStatement(*context.function, [&](Statement& statement) {
        const bool inTestCode = context.isTestCode(statement);
        const auto wrap = [&](Expression& call) {
            if (!crossesTheLine(context.file, call, inTestCode)) return;
            context.opaqueFunctions.insert(call.function);
            std::string arguments;
            for (std::size_t i = 0; i < call.operands.size(); ++i) arguments += fmt::format("${}, ", i);
            replaceWithCode(call,
                            fmt::format("sl_opaque_{}({}{})", call.function->code, arguments, opaqueZero(++calls)));
        };
        for (Expression& value : statement.expressions) forEachSubexpression(value, wrap);
    });
}

std::string opaqueWrapperOf(RewriteContext& context, const Statement& head) {
    const glsl::Function& callee = *head.function;
    const FunctionSummary& summary = context.file.calls.at(&callee);
    std::string before = hideGlobals(context, summary.read);
    std::string after =
        hideGlobals(context, summary.written) + hideValue(context, "sl_value", callee.result, "sl_zero");
    std::vector<std::string> arguments;
    arguments.reserve(callee.parameters.size() + head.extraParameters.size());
    for (const Variable* parameter : callee.parameters) {
        arguments.push_back(parameter->code);
        if (parameter->passing != glsl::Access::Write) before += hideValue(context, parameter->code, parameter->type);
        if (parameter->passing != glsl::Access::Read)
            after += hideValue(context, parameter->code, parameter->type, "sl_zero");
    }
    for (const std::string& declared : head.extraParameters)
        arguments.push_back(declared.substr(declared.rfind(' ') + 1));

    const glsl::Function wrapper{
        .code = "sl_opaque_" + callee.code, .result = callee.result, .parameters = callee.parameters};
    Statement definition{
        .kind = Statement::Kind::Function, .function = &wrapper, .extraParameters = head.extraParameters};
    definition.extraParameters.emplace_back("uint sl_zero");
    definition.children.push_back(
        statementOf(fmt::format("{}{} sl_value = {}({}); {}return sl_value; ", before, codeOf(callee.result),
                                callee.code, fmt::join(arguments, ", "), after)));
    return print(definition);
}

} // namespace shadelab::testing
