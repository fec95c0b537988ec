// Every test runs as a fragment shader, in which each case is a single invocation. This pass
// replaces the built-in functions that belong to other stages or dialects, or that involve other
// invocations, with what they do for one alone:
//
//     memoryBarrier()            ->   true
//     barrier()                  ->   a warning, unless the shader has only one invocation anyway
//     atomicAdd(x, y)            ->   a function that does `was = x; x = x + y; return was;`
//     interpolateAtCentroid(v)   ->   v

#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

std::string allOperands(const Expression& call) {
    std::string text;
    for (std::size_t i = 0; i < call.operands.size(); ++i) text += fmt::format("{}${}", i == 0 ? "" : ", ", i);
    return "(" + text + ")";
}

/// Whether a layout says that a work group, or a tessellation control shader's patch, has a single invocation. A file
/// of functions that has no layout does not say so.
bool declaresOneInvocation(const TestFile& file) {
    const glsl::Tokens& tokens = file.source.tokens;
    const auto isWorkGroupSize = [](const glsl::SourceToken& token) { return token.text.starts_with("local_size_"); };
    if (std::ranges::any_of(tokens, isWorkGroupSize)) {
        const Variable& size = *std::ranges::find(file.module.variables, "gl_WorkGroupSize", &Variable::name);
        return std::ranges::max(size.value) == 1;
    }
    constexpr std::array<std::string_view, 5> oneVertex{"(", "vertices", "=", "1", ")"};
    return !std::ranges::search(tokens, oneVertex, {}, &glsl::SourceToken::text).empty();
}

/// Why the call cannot have its effect in a test. Empty if nothing is lost.
std::string_view lostEffectOf(const TestFile& file, std::string_view name) {
    if (name == "barrier" && !declaresOneInvocation(file))
        return "a test runs a single invocation, so what the others would have written is missing";
    if (name == "EmitVertex" || name == "EndPrimitive" || name == "EmitStreamVertex" || name == "EndStreamPrimitive")
        return "a test collects no primitives, and sees only the last values of the outputs";
    return {};
}

/// The code that replaces the call, or nothing if the driver can run the function itself.
std::optional<std::string> emulationOf(RewriteContext& context, const Expression& call) {
    std::string_view name = call.text;
    const std::string type = call.type.isKnown() ? codeOf(call.type) : "";
    const bool plain = !call.operands.empty() && call.operands[0].type.isPlain();
    if (name.starts_with("noise") && !type.empty()) return type + "(sl_opaqueZero)"; // GLSL 4.40 defines noise as 0
    if (const std::string_view reason = lostEffectOf(context.file, name); !reason.empty()) {
        const std::string text = fmt::format("{}() does nothing: {}", name, reason);
        return context.report({.kind = LogSite::Kind::Warning, .origin = call.origin, .text = text}, "!sl_unwinding");
    }
    if (call.type.base == Type::Base::Void && call.operands.empty()) return "true"; // a barrier
    if (name == "nonuniformEXT" && !call.operands.empty()) return "$0";
    if (!plain) return std::nullopt;
    if (name == "atomicCounter" || name == "anyInvocation" || name == "allInvocations") return "$0";
    if (name == "allInvocationsEqual") return "true";
    if (name == "atomicCounterIncrement") return "($0++)";
    if (name == "atomicCounterDecrement") return "(--$0)";
    if (name.starts_with("atomic") && !type.empty()) {
        const std::string_view prefix = name.starts_with("atomicCounter") ? "atomicCounter" : "atomic";
        name.remove_prefix(prefix.size());
        return atomicFunction(context, name, call.type) + allOperands(call);
    }
    if (name == "interpolateAtOffset" && call.operands.size() == 2)
        return context.generated.define(type, type + " x, vec2 by", "return x + by.x * dFdx(x) + by.y * dFdy(x);") +
               "($0, $1)";
    if (name.starts_with("interpolateAt")) return "$0";
    if (!name.ends_with("mulExtended")) return std::nullopt;
    // These return void, and the other passes need every call to have a value.
    const std::string integer = codeOf(call.operands.back().type);
    return context.generated.define("bool", fmt::format("{0} a, {0} b, out {0} c, out {0} d", integer),
                                    fmt::format("{}(a, b, c, d); return true;", name)) +
           allOperands(call);
}

} // namespace

std::string atomicFunction(RewriteContext& context, std::string_view operation, const Type& type) {
    // The new value of x. Exchange, which is not listed, stores y.
    constexpr std::array<std::pair<std::string_view, std::string_view>, 8> results{{{"Add", "x + y"},
                                                                                    {"Subtract", "x - y"},
                                                                                    {"Min", "min(x, y)"},
                                                                                    {"Max", "max(x, y)"},
                                                                                    {"And", "x & y"},
                                                                                    {"Or", "x | y"},
                                                                                    {"Xor", "x ^ y"},
                                                                                    {"CompSwap", "x == y ? z : x"}}};
    const auto found = std::ranges::find(results, operation, &std::pair<std::string_view, std::string_view>::first);
    const std::string name = codeOf(type);
    return context.generated.define(
        name, fmt::format("inout {0} x, {0} y{1}", name, operation == "CompSwap" ? ", " + name + " z" : ""),
        fmt::format("{} was = x; x = {}; return was;", name, found == results.end() ? "y" : found->second));
}

void emulateBuiltIns(RewriteContext& context) {
    if (context.options.version == 410) lowerToGlsl410(context);
    forEachExpression(*context.function, [&](Expression& node) {
        if (node.kind != Expression::Kind::Call || node.function != nullptr) return;
        if (auto code = emulationOf(context, node)) replaceWithCode(node, std::move(*code));
    });
}

} // namespace shadelab::testing
