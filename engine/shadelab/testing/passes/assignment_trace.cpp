// For `--trace`, logs the value that each assignment gives to its variable:
//
//     x += a;        ->   (t = (x += a), report(t), t);
//     float y = b;   ->   float y = b; report(y);

#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

/// Code that logs the value. Of a large array or a type that cannot be printed, only the name is logged.
std::string logAssignment(RewriteContext& context, const glsl::Origin& origin, const std::string& name,
                          const Type& type, const std::string& value) {
    LogSite site{.kind = LogSite::Kind::Assignment, .origin = origin, .text = name};
    if (isLarge(type) || type.holds(Type::Base::Foreign) || type.holds(Type::Base::Opaque))
        return context.report(site, "true");
    site.types = {type};
    return context.report(site, "true", {&value, 1});
}

void traceAssignment(RewriteContext& context, Expression& node) {
    const bool increments = node.text == "++" || node.text == "--";
    if ((node.kind != Expression::Kind::Assignment && !increments) || node.origin.line == 0 || !node.type.isKnown())
        return;
    const std::string name = context.file.spell(node.operands[0]);
    const std::string kept = context.temporary(node.type);
    const std::string value =
        node.kind == Expression::Kind::Postfix
            ? fmt::format("({} {} 1{})", kept, node.text[0], node.type.base == Type::Base::Uint ? "u" : "")
            : kept;
    wrapInCode(node,
               fmt::format("({0} = $0, {1}, {0})", kept, logAssignment(context, node.origin, name, node.type, value)));
}

} // namespace

void traceAssignments(RewriteContext& context) {
    forEachExpression(*context.function, [&](Expression& node) { traceAssignment(context, node); });
    forEachStatement(*context.function, [&](Statement& statement) {
        const Variable* variable = statement.variable;
        if (variable == nullptr || variable->constant || variable->isBuiltIn() || statement.expressions.empty()) return;
        addAfter(statement,
                 statementOf(logAssignment(context, variable->origin, variable->name, variable->type, variable->code) +
                             "; "));
    });
}

} // namespace shadelab::testing
