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
// To hide a value is to add a multiple of a uniform, which is always 0, to its bits. Each component gets another
// multiple, so that no two of them look alike.

#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::testing {
namespace {

/// An odd multiplier for each number. They are scrambled, since the compiler could add up two small ones to a third.
/// The constants are those of MurmurHash3's finaliser.
std::string multiplierFor(std::uint32_t number) {
    number = (number ^ (number >> 16U)) * 0x85ebca6bU;
    number = (number ^ (number >> 13U)) * 0xc2b2ae35U;
    return fmt::format("{}u", (number ^ (number >> 16U)) | 1U);
}

std::string hideVector(RewriteContext& context, const std::string& path, const Type& type, const std::string& zero) {
    if (type.base == Type::Base::Double) {
        std::string text;
        for (int i = 0; i < type.rows; ++i) {
            text += fmt::format("{0}{1} = packDouble2x32(unpackDouble2x32({0}{1}) + {2} * {3}); ", path,
                                componentOf(type, i), zero, multiplierFor(++context.hiddenComponents));
        }
        return text;
    }
    std::vector<std::string> multipliers(static_cast<std::size_t>(type.rows));
    for (std::string& multiplier : multipliers) multiplier = multiplierFor(++context.hiddenComponents);
    const std::string bits = codeOf(type.withBase(Type::Base::Uint));
    const bool isFloat = type.base == Type::Base::Float;
    return fmt::format("{0} = {1}({2}({0}) + {3} * {4}({5})); ", path, isFloat ? "uintBitsToFloat" : codeOf(type),
                       isFloat ? "floatBitsToUint" : bits, zero, bits, fmt::join(multipliers, ", "));
}

/// `zero` is a GLSL expression that is 0 at run time.
std::string hideParts(RewriteContext& context, const std::string& path, const Type& type, const std::string& zero) {
    if (type.isPlain() && !type.isMatrix()) return hideVector(context, path, type, zero);
    std::string text;
    if (type.isArray() && isLarge(type)) { // the elements of a smaller one are spelt out, since llvmpipe rations loops
        const std::string i = fmt::format("sl_i{}", std::ranges::count(path, '['));
        return fmt::format("for (uint {0} = 0u; {0} < {1}u; ++{0}) {{ {2}}} ", i, type.length(),
                           hideParts(context, fmt::format("{}[{}]", path, i), type.element(),
                                     fmt::format("({} * ({} + 1u))", zero, i)));
    }
    if (type.isArray() || type.isMatrix()) {
        for (int i = 0; i < type.length(); ++i)
            text += hideParts(context, fmt::format("{}[{}]", path, i), type.element(), zero);
    } else if (type.structure != nullptr) {
        for (const glsl::Member& member : type.structure->members)
            text += hideParts(context, path + "." + codeOf(member), member.type, zero);
    }
    return text;
}

/// A variable in the storage buffer is hidden already, because the buffer is volatile.
std::string hideValue(RewriteContext& context, const std::string& name, const Type& type,
                      const std::string& zero = "sl_opaqueZeroBits") {
    return usesStorageBuffer(type, context.options) ? "" : hideParts(context, name, type, zero);
}

bool crossesTheLine(const TestFile& file, const Expression& node) {
    const auto summary = file.calls.find(node.kind == Expression::Kind::Call ? node.function : nullptr);
    return summary != file.calls.end() && (!summary->second.usesIntrinsics || !file.isTestCode(*node.function));
}

} // namespace

// An ordinary global that nothing assigns is left for the compiler to fold, as it would be outside a test.
std::string hideGlobals(RewriteContext& context, const std::set<const Variable*>& globals) {
    std::string text;
    for (const Statement& item :
         context.file.module.items) { // in their order, so that the text is the same on every run
        const Variable* global = item.variable;
        if (global == nullptr || global->constant || !globals.contains(global)) continue;
        if (global->storage != Variable::Storage::Global || context.assignedGlobals.contains(global))
            text += hideValue(context, global->code, global->type);
    }
    return text;
}

void makeCallsOpaque(RewriteContext& context) {
    const bool isGenerated = !context.file.calls.contains(context.function->function);
    if (isGenerated || !context.inTestCode()) return;
    std::uint32_t calls = 0;
    forEachExpression(*context.function, [&](Expression& call) {
        if (!crossesTheLine(context.file, call)) return;
        context.opaqueFunctions.insert(call.function);
        std::string arguments;
        for (std::size_t i = 0; i < call.operands.size(); ++i) arguments += fmt::format("${}, ", i);
        replaceWithCode(call, fmt::format("sl_opaque_{}({}sl_opaqueZeroBits * {})", call.function->code, arguments,
                                          multiplierFor(++calls)));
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
