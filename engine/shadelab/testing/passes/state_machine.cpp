// Drivers inline every call, so each RUN_SHADER() would compile the whole shader once more. Instead a test returns
// true to have the shader run, and is called again for its next phase.

#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>

namespace shadelab::testing {
namespace {

void flattenInto(Statement statement, std::vector<Statement>& all, bool outermost) {
    const bool opens =
        statement.kind == Statement::Kind::Sequence || (outermost && statement.kind == Statement::Kind::Block);
    if (!opens) return all.push_back(std::move(statement));
    for (Statement& child : statement.children)
        flattenInto(std::move(child), all, outermost && statement.kind == Statement::Kind::Sequence);
}

} // namespace

void convertToStateMachine(RewriteContext& context) {
    // A large variable's name is a macro in all tests, once one of them keeps it across phases.
    forEachStatement(*context.function, [&](Statement& statement) {
        if (statement.kind == Statement::Kind::Definition && usesStorageBuffer(statement.type, context.options) &&
            (statement.variable == nullptr || !statement.variable->constant))
            statement.declaredElsewhere = true;
    });
    std::vector<Statement> statements;
    for (Statement& child : context.function->children) flattenInto(std::move(child), statements, true);
    std::vector<Statement> constants;
    std::vector<Statement> states;
    Statement state{.kind = Statement::Kind::Block};
    const auto endState = [&] {
        const Expression isDue = codeOf(fmt::format("sl_state == {}", states.size()));
        states.push_back({.kind = Statement::Kind::If, .expressions = {isDue}});
        states.back().children.push_back(std::exchange(state, {.kind = Statement::Kind::Block}));
    };
    for (Statement& statement : statements) {
        if (statement.kind != Statement::Kind::Expression || statement.expressions[0].function != &context.runShader) {
            const bool constant = statement.variable != nullptr && statement.variable->constant;
            (constant ? constants : state.children).push_back(std::move(statement));
            continue;
        }
        for (Statement& earlier : state.children)
            earlier.declaredElsewhere = earlier.kind == Statement::Kind::Definition;
        state.children.push_back(statementOf("return true; "));
        endState();
    }
    endState();
    states.push_back(statementOf("return false; "));
    context.function->children = std::move(constants);
    std::ranges::move(states, std::back_inserter(context.function->children));
}

} // namespace shadelab::testing
