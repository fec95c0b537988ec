#include <shadelab/testing/passes/global_initialisation.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>
#include <functional>

namespace shadelab::testing {
namespace {

/// Whether it is an ordinary global of the `#include_shader`, and not a uniform, an input or an output.
bool isShaderGlobal(const TestFile& file, const Variable& variable) {
    return variable.storage == Variable::Storage::Global && file.source.isInShader(variable.origin);
}

void addDefinitions(const TestFile& file, Statement& body, const std::function<bool(const Variable&)>& wanted) {
    for (const Statement& item : file.module.items) {
        if (item.variable != nullptr && !item.variable->constant && wanted(*item.variable))
            body.children.emplace_back(item).declaredElsewhere = true;
    }
}

/// The globals that a shader reads, either in its `main` or to initialise its own globals.
std::set<const Variable*> inputsOf(const TestFile& file, const EntryPoint& entry) {
    std::set<const Variable*> read = file.calls.at(entry.main).read;
    for (const Statement& item : file.module.items) {
        if (item.variable == nullptr || !entry.shader.contains(item.origin)) continue;
        forEachExpression(item, [&](const Expression& node) {
            read.insert(node.variable);
            if (node.function != nullptr)
                read.insert(file.calls.at(node.function).read.begin(), file.calls.at(node.function).read.end());
        });
    }
    return read;
}

/// Appends the copying of the vertex shader's outputs into the fragment shader's inputs. `gl_Color` is also an
/// attribute of the vertex shader, so this returns the statement that gives it back its value.
Statement passVaryings(RewriteContext& context, Statement& body) {
    std::string copies;
    std::string restores;
    for (const glsl::Varying& varying : context.file.varyings) {
        if (varying.input.variable == varying.output.variable) continue;
        const std::string input = varying.input.code();
        if (varying.isClamped()) {
            const std::string attribute = context.temporary(varying.type);
            copies += fmt::format("{0} = {1}; {1} = clamp({2}, 0.0, 1.0); ", attribute, input, varying.output.code());
            restores += fmt::format("{} = {}; ", input, attribute);
        } else {
            copies += fmt::format("{} = {}; ", input, varying.output.code());
        }
    }
    body.children.push_back(statementOf(withSlopesOfVaryings(context, copies)));
    return statementOf(restores);
}

} // namespace

std::set<const Variable*> usedGlobals(const RewriteContext& context) {
    const TestFile& file = context.file;
    std::set<const Variable*> used;
    std::set<const glsl::Function*> called;
    const auto note = [&](const Expression& node) {
        used.insert(node.text == "subpassLoad" ? context.fragCoord : node.variable);
        called.insert(node.function);
    };
    // The built-in items, with line 0, come first. Going backwards, we know by then which of their
    // functions are called.
    for (std::size_t left = file.module.items.size(); left > 0; --left) {
        const Statement& item = file.module.items[left - 1];
        if (item.origin.line == 0 && !called.contains(item.function)) continue;
        forEachExpression(item, note);
        const Variable* variable = item.variable;
        if (variable != nullptr && !variable->isBuiltIn() &&
            (variable->initialised || variable->storage == Variable::Storage::Output))
            used.insert(variable);
    }
    for (const std::size_t binding : context.bindings) forEachSubexpression(file.bindings[binding].target, note);
    for (const glsl::Varying& varying : file.varyings) used.insert({varying.output.variable, varying.input.variable});
    used.erase(nullptr);
    return used;
}

Statement initialiseGlobalsBody(RewriteContext& context, const std::set<const Variable*>& used) {
    const TestFile& file = context.file;
    Statement body{.kind = Statement::Kind::Block};
    addDefinitions(file, body,
                   [&](const Variable& variable) { return used.contains(&variable) && !variable.initialised; });
    std::string images;
    for (const Statement& definition : body.children) {
        if (definition.type.base == Type::Base::Opaque && definition.type.name.find("image") != std::string::npos)
            images += imageHandleAssignments(*definition.variable);
    }
    body.children.push_back(statementOf(images));
    for (const std::size_t binding : context.bindings)
        body.children.push_back(statementOf(fmt::format("$0.x = {}; ", binding + 1), {file.bindings[binding].target}));
    // The shader's globals are computed here from inputs that the test has not set yet, so their checks are muted.
    const std::size_t first = body.children.size();
    addDefinitions(file, body,
                   [&](const Variable& variable) { return used.contains(&variable) && variable.initialised; });
    for (Statement& definition : std::span{body.children}.subspan(first)) {
        if (!isShaderGlobal(file, *definition.variable)) continue;
        addBefore(definition, statementOf("sl_checksMuted = true; "));
        addAfter(definition, statementOf("sl_checksMuted = false; "));
    }
    return body;
}

Statement runShaderBody(RewriteContext& context, const std::set<const Variable*>& used) {
    const TestFile& file = context.file;
    Statement body{.kind = Statement::Kind::Block, .children = {statementOf("sl_discarded = false; ")}};
    Statement restoreAttributes;
    for (const EntryPoint& entry : file.pipeline) {
        if (&entry != file.pipeline.data()) restoreAttributes = passVaryings(context, body);
        OutputChecks checks;
        if (context.options.strict) checks = outputChecks(context, entry);
        body.children.push_back(std::move(checks.before));
        body.children.push_back(statementOf(hideGlobals(context, inputsOf(file, entry))));
        addDefinitions(file, body, [&](const Variable& variable) {
            return used.contains(&variable) && variable.storage == Variable::Storage::Global &&
                   entry.shader.contains(variable.origin);
        });
        const Expression call{.kind = Expression::Kind::Call, .type = entry.main->result, .function = entry.main};
        body.children.push_back({.kind = Statement::Kind::Expression, .expressions = {call}});
        body.children.push_back(statementOf(hideGlobals(context, file.calls.at(entry.main).written)));
        body.children.push_back(std::move(checks.after));
    }
    body.children.push_back(std::move(restoreAttributes));
    return body;
}

} // namespace shadelab::testing
