// Drivers inline every call, so each RUN_SHADER() would compile the whole shader once more.
// Instead, a test becomes a state machine, as a coroutine does. It returns true to have `main` run
// the shader, and is then called with the next state:
//
//     a; RUN_SHADER(); b;   ->   if (sl_state == 0) { a; return true; } if (sl_state == 1) { b; } return false;
//
// Variables that are defined before a RUN_SHADER() become globals, so that they keep their values. A RUN_SHADER()
// inside a branch, a loop or a function remains an ordinary call.

#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::testing {
namespace {

/// Lists the statements at the top level of a test's body. Inner blocks stay whole, since they are scopes.
void flattenInto(Statement statement, std::vector<Statement>& all, bool outermost) {
    const bool opens =
        statement.kind == Statement::Kind::Sequence || (outermost && statement.kind == Statement::Kind::Block);
    if (!opens) return all.push_back(std::move(statement));
    for (Statement& child : statement.children)
        flattenInto(std::move(child), all, outermost && statement.kind == Statement::Kind::Sequence);
}

} // namespace

void convertToStateMachine(RewriteContext& context) {
    // A variable in the storage buffer is a macro. If one test makes it a global, no other can have
    // a local of that name.
    forEachStatement(*context.function, [&](Statement& statement) {
        if (statement.kind == Statement::Kind::Definition && usesStorageBuffer(statement.type, context.options) &&
            (statement.variable == nullptr || !statement.variable->constant))
            statement.declaredElsewhere = true;
    });
    std::vector<Statement> statements;
    for (Statement& child : context.function->children) flattenInto(std::move(child), statements, true);
    std::vector<Statement> constants; // these go first, where every state can see them
    std::vector<Statement> states;
    Statement state{.kind = Statement::Kind::Block};
    const auto endState = [&] {
        const Expression isCurrent = codeOf(fmt::format("sl_state == {}", states.size()));
        states.push_back({.kind = Statement::Kind::If, .expressions = {isCurrent}});
        states.back().children.push_back(std::exchange(state, {.kind = Statement::Kind::Block}));
    };
    for (Statement& statement : statements) {
        if (statement.kind == Statement::Kind::Expression && statement.expressions[0].function == &context.runShader) {
            for (Statement& earlier : state.children)
                earlier.declaredElsewhere = earlier.kind == Statement::Kind::Definition;
            state.children.push_back(statementOf("return true; "));
            endState();
        } else if (statement.variable != nullptr && statement.variable->constant) {
            constants.push_back(std::move(statement));
        } else {
            state.children.push_back(std::move(statement));
        }
    }
    endState();
    states.push_back(statementOf("return false; "));
    context.function->children = std::move(constants);
    std::ranges::move(states, std::back_inserter(context.function->children));
}

} // namespace shadelab::testing
