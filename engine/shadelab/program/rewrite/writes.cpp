#include <shadelab/program/rewrite/writes.hpp>

#include <fmt/format.h>

namespace shadelab::program {
namespace {

bool hasSideEffects(const glsl::Expression& expression) {
    bool found = false;
    forEachSubexpression(expression, [&](const glsl::Expression& node) {
        using enum glsl::Expression::Kind;
        found = found || node.kind == Assignment || node.kind == Code || node.function != nullptr ||
                node.text == "++" || node.text == "--";
    });
    return found;
}

std::string spellTarget(const glsl::Expression& target) {
    using enum glsl::Expression::Kind;
    if (target.kind == Member) return spellTarget(target.operands[0]) + "." + target.text;
    if (target.kind == Index) return spellTarget(target.operands[0]) + "[" + spellTarget(target.operands[1]) + "]";
    if (target.kind == Binary)
        return spellTarget(target.operands[0]) + " " + target.text + " " + spellTarget(target.operands[1]);
    return target.kind == Name || target.kind == Number ? shownName(target.text) : "...";
}

class WriteRewriter {
public:
    WriteRewriter(StageCode& code, const std::function<std::string(const Write&)>& action)
        : code_{code}, action_{action} {}

    void rewrite(glsl::Statement& piece) {
        forEachExpression(piece, [&](glsl::Expression& node) { rewriteExpression(node); });
        forEachStatement(piece, [&](glsl::Statement& statement) {
            if (statement.kind == glsl::Statement::Kind::Definition && !statement.expressions.empty())
                rewriteDefinition(statement);
            if (statement.kind == glsl::Statement::Kind::Return && !statement.expressions.empty())
                rewriteReturn(statement, piece.function->result);
        });
        if (piece.function == nullptr) return;
        glsl::Statement arguments;
        for (const glsl::Variable* parameter : piece.function->parameters) {
            if (parameter->passing != glsl::Access::Write)
                arguments.children.push_back(statementFor(Write::Kind::Argument, *parameter));
        }
        std::vector<glsl::Statement>& body = piece.children[0].children;
        body.insert(body.begin(), std::move(arguments));
    }

    glsl::Statement statementFor(Write::Kind kind, const glsl::Variable& variable) {
        return statementOf(
            action_({kind, variable.origin, &variable, shownName(variable.name), variable.code, variable.type}));
    }

private:
    static glsl::Statement statementOf(const std::string& expression) {
        return expression.empty() ? glsl::Statement{}
                                  : glsl::Statement{.kind = glsl::Statement::Kind::Code, .text = expression + "; "};
    }

    void rewriteDefinition(glsl::Statement& definition) {
        glsl::Statement after = statementFor(Write::Kind::Assignment, *definition.variable);
        glsl::Statement both;
        both.children.push_back(std::move(definition));
        both.children.push_back(std::move(after));
        definition = std::move(both);
    }

    void rewriteReturn(glsl::Statement& statement, const glsl::Type& type) {
        const std::string after =
            action_({Write::Kind::Return, statement.origin, nullptr, "return", "sl_result", type});
        if (after.empty()) return;
        statement.kind = glsl::Statement::Kind::Code;
        statement.text =
            fmt::format("{{ {} sl_result = $0; {}; return sl_result; }} ", glsl::print(type, code_.style), after);
    }

    // `a += b` becomes `sl_then(a += b, ACTION)`. GLSL evaluates arguments from left to right.
    void rewriteExpression(glsl::Expression& node) {
        using enum glsl::Expression::Kind;
        const bool isCall = node.kind == Call && (node.function != nullptr || node.type.isPlain());
        if (node.kind != Assignment && node.kind != Prefix && node.kind != Postfix && !isCall) return;
        std::string after;
        for (const glsl::Expression& target : node.operands) {
            if (target.access == glsl::Access::Read || hasSideEffects(target) || rootOf(target) == nullptr) continue;
            const std::string one =
                action_({isCall ? Write::Kind::Argument : Write::Kind::Assignment, target.origin, rootOf(target),
                         spellTarget(target), glsl::print(target, code_.style), target.type});
            if (!one.empty()) after += (after.empty() ? "" : " && ") + one;
        }
        if (after.empty() || !node.type.isKnown()) return;
        code_.addHelper(
            fmt::format("{0} sl_then({0} value, bool done) {{ return value; }}", glsl::print(node.type, code_.style)));
        node = codeAround(fmt::format("sl_then($0, {})", after), std::move(node));
    }

    StageCode& code_;
    const std::function<std::string(const Write&)>& action_;
};

} // namespace

void afterEachWrite(StageCode& code, const std::function<std::string(const Write&)>& action) {
    WriteRewriter rewriter{code, action};
    code.forEachPiece([&](glsl::Statement& piece) { rewriter.rewrite(piece); });
    const Stage& stage = *code.stage;
    const Role incoming = stage.kind == glsl::Stage::Vertex ? Role::Attribute : Role::Varying;
    for (const glsl::Variable* global : stage.globals()) {
        if (roleOf(*global, stage.kind) == incoming && stage.read.contains(global))
            code.prologue += glsl::print(rewriter.statementFor(Write::Kind::Input, *global), code.style);
    }
}

std::string shownName(std::string_view name) {
    if (name.starts_with(glsl::hiddenPrefix)) name.remove_prefix(glsl::hiddenPrefix.size());
    return std::string{name};
}

} // namespace shadelab::program
