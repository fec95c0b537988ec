// WebGL 1 refuses a shader that goes beyond the minimum that GLSL ES 1.00 requires of loops and indices (appendix A,
// sections 4 and 5), and adds a few limits of its own. A browser does that whether or not the line ever runs, so the
// violations are found in the syntax tree, and reported when a case starts:
//
//     while (c) ...   ->   in sl_initialiseGlobals():   report(true)

#include <shadelab/core/text.hpp>
#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <algorithm>

namespace shadelab::testing {
namespace {

/// What is wrong on each line. Only a line's first violation is kept.
using Violations = std::map<glsl::Origin, std::string>;

/// Whether it is a constant expression, if these loop indices count as constants.
bool isConstantGiven(const Expression& node, const std::set<const Variable*>& indices) {
    if (node.kind == Expression::Kind::Empty || node.function != nullptr || isLookup(node)) return false;
    if (const Variable* variable = node.variable; variable != nullptr)
        return (variable->readOnly && variable->storage != Variable::Storage::Parameter) || indices.contains(variable);
    return std::ranges::all_of(node.operands, [&](const Expression& one) { return isConstantGiven(one, indices); });
}

int structDepthOf(const Type& type) {
    if (type.structure == nullptr) return 0;
    int deepest = 0;
    for (const glsl::Member& member : type.structure->members) deepest = std::max(deepest, structDepthOf(member.type));
    return deepest + 1;
}

class WebGl1Validator {
public:
    WebGl1Validator(const TestFile& file, const IncludedShader& shader, Violations& violations)
        : file_{file}, shader_{shader}, violations_{violations} {}

    void validate() {
        for (const Statement& item : file_.module.items) {
            if (shader_.contains(item.origin)) visit(item, nullptr);
        }
        for (const glsl::SourceToken& token : file_.source.tokens) {
            if (shader_.contains(token.origin)) checkToken(token);
        }
    }

private:
    void refuse(const glsl::Origin& origin, std::string why) { violations_.emplace(origin, std::move(why)); }

    /// `previous` is the statement before this one. The parser puts a `for` loop's first clause there.
    void visit(const Statement& statement, const Statement* previous) {
        constexpr int maxStructDepth = 4;
        if (statement.kind == Statement::Kind::Definition && structDepthOf(statement.type) > maxStructDepth)
            refuse(statement.origin, fmt::format("structs can be nested only {} deep", maxStructDepth));
        const Variable* index = nullptr;
        if (statement.kind == Statement::Kind::Loop || statement.kind == Statement::Kind::DoLoop)
            index = checkLoop(statement, previous);
        for (const Expression& value : statement.expressions)
            forEachSubexpression(value, [&](const Expression& node) { checkExpression(node); });
        if (index != nullptr) indices_.insert(index);
        const Statement* before = nullptr;
        for (const Statement& child : statement.children) {
            visit(child, before);
            before = &child;
        }
        indices_.erase(index);
    }

    /// Returns the loop's index, or null if it declares none.
    const Variable* checkLoop(const Statement& loop, const Statement* start) {
        const std::string& keyword = file_.source.tokens[loop.range.first].text;
        if (keyword != "for") {
            refuse(loop.origin,
                   fmt::format("there are no '{}' loops; use a 'for' loop with a constant bound", keyword));
            return nullptr;
        }
        const Statement* definition = start->children.size() == 1 ? start->children.data() : nullptr;
        const Variable* index = definition != nullptr ? definition->variable : nullptr;
        if (index == nullptr || !index->initialised || !index->type.isScalar() || !index->type.isNumeric() ||
            !isConstantGiven(definition->expressions[0], {})) {
            refuse(loop.origin, "a loop must declare one int or float as its index, and set it to a constant");
            return index;
        }
        const Expression& condition = loop.expressions[0];
        const Expression& step = loop.expressions[1];
        const auto isOnIndex = [&](const Expression& node, std::initializer_list<std::string_view> operators) {
            return std::ranges::count(operators, node.text) != 0 && node.operands[0].variable == index &&
                   (node.operands.size() == 1 || isConstantGiven(node.operands[1], {}));
        };
        if (!isOnIndex(condition, {"<", "<=", ">", ">=", "==", "!="}))
            refuse(loop.origin, fmt::format("the loop's condition must compare '{}' with a constant", index->name));
        if (!isOnIndex(step, {"++", "--", "+=", "-="}))
            refuse(loop.origin,
                   fmt::format("the loop must step '{}' by a constant, with ++, --, += or -=", index->name));
        return index;
    }

    void checkExpression(const Expression& node) {
        if (indices_.contains(node.variable) && node.access != glsl::Access::Read)
            refuse(node.origin, fmt::format("the loop's body cannot change its index '{}'", node.text));
        if (node.kind != Expression::Kind::Index) return;
        const Expression& index = node.operands[1];
        if (node.operands[0].text == "gl_FragData" && !file_.source.extensions.contains("GL_EXT_draw_buffers") &&
            glsl::valueOf(index) != std::vector{0.0})
            refuse(node.origin, "the index of gl_FragData must be 0, unless GL_EXT_draw_buffers is enabled");
        const Variable* root = rootOf(node);
        const bool takesAnyIndex = shader_.stage == glsl::Stage::Vertex && root != nullptr &&
                                   root->storage == Variable::Storage::Uniform && !node.type.holds(Type::Base::Opaque);
        if (!takesAnyIndex && !isConstantGiven(index, indices_))
            refuse(node.origin,
                   fmt::format("the index of {} can use only constants and the indices of loops", file_.spell(node)));
    }

    void checkToken(const glsl::SourceToken& token) {
        constexpr std::size_t maxTokenLength = 256;
        if (token.text.starts_with("webgl_") || token.text.starts_with("_webgl_"))
            refuse(token.origin, fmt::format("the name '{}' is reserved", excerpt(token.text)));
        if (token.text.size() > maxTokenLength)
            refuse(token.origin, fmt::format("'{}' is longer than {} characters", excerpt(token.text), maxTokenLength));
    }

    const TestFile& file_;
    const IncludedShader& shader_;
    Violations& violations_;
    std::set<const Variable*> indices_; ///< of the loops around the current statement
};

} // namespace

void insertWebGl1Checks(RewriteContext& context) {
    if (context.function->function != &context.initialiseGlobals) return;
    const TestSource& source = context.file.source;
    Violations violations;
    for (const IncludedShader& shader : source.shaders) {
        if (shader.dialect.version == 100) WebGl1Validator{context.file, shader, violations}.validate();
    }
    if (violations.empty()) return;
    // A case reports only its first fault, so that one lists the others.
    const auto first = violations.extract(violations.begin());
    LogSite site{.kind = LogSite::Kind::Fault,
                 .origin = first.key(),
                 .text = "WebGL 1 refuses this shader: " + first.mapped(),
                 .check = StrictCheck::WebGl1};
    for (const auto& [origin, why] : violations) site.text += fmt::format("\n  {}: {}", source.placeOf(origin), why);
    addBefore(context.function->children[0], statementOf(context.report(std::move(site), "true") + "; "));
}

} // namespace shadelab::testing
