#include <shadelab/glsl/printer.hpp>
#include <shadelab/testing/intrinsics.hpp>
#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/steps.hpp>

#include <algorithm>
#include <iterator>

namespace shadelab::testing {
namespace {

bool isRunShader(const Statement& statement) {
    return statement.kind == Statement::Kind::Expression &&
           statement.expressions[0].kind == Expression::Kind::Intrinsic &&
           statement.expressions[0].text == "RUN_SHADER";
}

/// A call of a helper that uses any intrinsic counts as an expectation.
bool hasExpectation(const TestFile& file, const Statement& statement) {
    bool found = false;
    forEachExpression(statement, [&](const Expression& node) {
        if (node.kind == Expression::Kind::Intrinsic && findExpectation(node.text) != nullptr) found = true;
        if (node.function != nullptr && file.calls.at(node.function).usesIntrinsics) found = true;
    });
    return found;
}

/// How many statements of the block have an expectation, including those of its inner blocks.
std::size_t countExpectations(const TestFile& file, const Statement& block) {
    std::size_t count = 0;
    for (const Statement& child : block.children)
        count += child.kind == Statement::Kind::Block ? countExpectations(file, child)
                                                      : static_cast<std::size_t>(hasExpectation(file, child));
    return count;
}

bool isLongBlock(const TestFile& file, const Statement& block) {
    constexpr std::size_t manyExpectations = 16; // with fewer, the loop over the steps costs as much as it saves
    return block.kind == Statement::Kind::Block && countExpectations(file, block) >= manyExpectations;
}

/// Appends the statements of a block. A short inner block stays whole, so that its locals need not become globals.
void flattenInto(std::vector<Statement>& all, const TestFile& file, const Statement& block) {
    for (const Statement& child : block.children) {
        if (child.kind == Statement::Kind::Sequence || isLongBlock(file, child)) {
            flattenInto(all, file, child);
        } else {
            all.push_back(child);
        }
    }
}

std::set<const Variable*> variablesUsedIn(const Statement& statement) {
    std::set<const Variable*> used;
    forEachExpression(statement, [&](const Expression& node) { used.insert(node.variable); });
    return used;
}

/// The constants among `earlier` that a step needs, either itself or for the value of another. Each step defines its
/// own.
std::vector<Statement> constantsFor(const Statement& step, std::span<const Statement> earlier) {
    std::set<const Variable*> used = variablesUsedIn(step);
    std::vector<Statement> needed;
    for (std::size_t left = earlier.size(); left > 0; --left) {
        const Statement& definition = earlier[left - 1];
        if (!used.contains(definition.variable)) continue;
        needed.insert(needed.begin(), definition);
        used.merge(variablesUsedIn(definition));
    }
    return needed;
}

void replaceEvery(std::string& text, const std::string& name, const std::string& replacement) {
    for (std::size_t at = 0; (at = text.find(name, at)) != std::string::npos; at += replacement.size())
        text.replace(at, name.size(), replacement);
}

/// Makes a global of each variable that a later step uses. As in register allocation, a slot is used again once its
/// variable is dead, so that rows of a table have the same shape even if each names its own variables.
void allocateSlots(std::vector<StepCode>& steps) {
    std::map<const Variable*, std::size_t> lastUse;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        for (const Variable* variable : variablesUsedIn(steps[i].function)) lastUse[variable] = i;
    }
    std::map<std::string, std::vector<const Variable*>> occupants; // for each type, the latest variable in each slot
    std::map<const Variable*, std::string> slotOf;
    for (std::size_t i = 0; i < steps.size(); ++i) {
        for (Statement& statement : steps[i].function.children[0].children) {
            const Variable* variable = statement.variable;
            if (variable == nullptr || variable->constant || lastUse[variable] <= i) continue;
            const std::string type = codeOf(variable->type);
            std::vector<const Variable*>& slots = occupants[type];
            const auto slot = static_cast<std::size_t>(
                std::ranges::find_if(slots, [&](const Variable* one) { return lastUse[one] < i; }) - slots.begin());
            if (slot == slots.size()) slots.emplace_back();
            slots[slot] = variable;
            statement.declaredElsewhere = true;
            steps[i].slots[variable->code] = slotOf[variable] =
                fmt::format("sl{}T{}Nvariable", slot, std::hash<std::string>{}(type));
        }
        for (const Variable* variable : variablesUsedIn(steps[i].function)) {
            if (slotOf.contains(variable)) steps[i].slots[variable->code] = slotOf[variable];
        }
    }
}

void repeatConstants(std::vector<StepCode>& steps) {
    std::vector<Statement> constants;
    for (StepCode& step : steps) {
        std::vector<Statement>& body = step.function.children[0].children;
        const std::vector<Statement> needed = constantsFor(step.function, constants);
        std::ranges::copy_if(body, std::back_inserter(constants),
                             [](const Statement& one) { return one.variable != nullptr && one.variable->constant; });
        body.insert(body.begin(), needed.begin(), needed.end());
    }
}

} // namespace

bool isLongTest(const TestFile& file, const Statement& test) {
    return isLongBlock(file, test.children[0]);
}

std::vector<StepCode> splitIntoSteps(const RewriteContext& context, const Statement& test, bool atExpectations) {
    std::vector<Statement> statements;
    flattenInto(statements, context.file, test.children[0]);
    const StepCode empty{{.kind = Statement::Kind::Test,
                          .children = {{.kind = Statement::Kind::Block}},
                          .origin = test.origin,
                          .function = test.function}};
    std::vector<StepCode> steps{empty};
    bool isOpen = true; // the last step can take more statements
    for (Statement& statement : statements) {
        if (!isOpen) steps.push_back(empty);
        const bool runs = isRunShader(statement);
        isOpen = !runs && !(atExpectations && hasExpectation(context.file, statement));
        if (runs) {
            steps.back().runsAt = statement.origin;
        } else {
            steps.back().function.children[0].children.push_back(std::move(statement));
        }
    }
    allocateSlots(steps);
    repeatConstants(steps);
    for (StepCode& step : steps) {
        forEachStatement(step.function, [&](Statement& statement) { // only a global can be in the storage buffer
            if (statement.variable != nullptr && !statement.variable->constant &&
                usesStorageBuffer(statement.type, context.options))
                statement.declaredElsewhere = true;
        });
        step.function.children[0].children.push_back(statementOf("return true; "));
    }
    return steps;
}

std::string StepCode::withSlots(std::string code) const {
    for (const auto& [name, slot] : slots) replaceEvery(code, name, slot);
    return code;
}

std::string shapeOf(const StepCode& step) {
    std::string text = step.withSlots(print(step.function, {.places = false}));
    int locals = 0;
    forEachStatement(step.function, [&](const Statement& statement) {
        if (statement.variable != nullptr && !statement.declaredElsewhere)
            replaceEvery(text, statement.variable->code, fmt::format("@{}@", locals++));
    });
    return text;
}

} // namespace shadelab::testing
