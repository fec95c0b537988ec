#include <shadelab/glsl/parser.hpp>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

/// A recursive-descent parser of declarations and statements. Expressions are parsed in expression_parser.cpp.
class Parser {
public:
    using Kind = Statement::Kind;
    using NestingGuard = TokenCursor::NestingGuard;

    explicit Parser(std::span<const SourceToken> tokens) : in_{tokens} {}

    std::vector<Statement> items() {
        std::vector<Statement> all;
        while (!in_.atEnd()) {
            skipAttributes();
            if (in_.take(";")) continue;
            all.push_back(in_.isName() && in_.peek(1).text == "(" && !isQualifier() ? test() : declaration());
        }
        return all;
    }

private:
    Statement beginNode(Kind kind) { return {.kind = kind, .origin = in_.peek().origin, .range = {in_.position()}}; }

    Statement endNode(Statement statement) {
        statement.range.end = in_.position();
        return statement;
    }

    /// Older dialects do not reserve all of these words, so the token that follows decides whether one is a qualifier.
    [[nodiscard]] bool isQualifier() const {
        constexpr std::array<std::string_view, 26> words{
            "const",     "in",        "out",      "inout",    "uniform",      "buffer", "shared",
            "attribute", "varying",   "flat",     "smooth",   "centroid",     "sample", "noperspective",
            "patch",     "invariant", "precise",  "highp",    "mediump",      "lowp",   "readonly",
            "writeonly", "coherent",  "restrict", "volatile", "nonuniformEXT"};
        const std::string_view word = in_.word();
        if (word == "subroutine") throw LimitError{in_.peek().origin, "subroutines are not supported"};
        if (word == "layout") return in_.peek(1).text == "(";
        const bool alone =
            in_.peek(1).text == ";" && (word == "in" || word == "out" || word == "uniform" || word == "buffer");
        return (in_.isName(1) || alone) && std::ranges::count(words, word) != 0;
    }

    [[nodiscard]] bool isDeclaration() const {
        return isQualifier() || in_.word() == "struct" || (in_.isName() && in_.isName(in_.pastSizes(1)));
    }

    /// Skips attributes such as `[[unroll]]`, which are only hints.
    void skipAttributes() {
        if (in_.word() != "[" || in_.peek(1).text != "[") return;
        for (const std::size_t end = in_.position() + in_.pastSizes(0); in_.position() < end;) in_.take();
    }

    [[nodiscard]] bool isDefaultPrecision() const {
        return in_.word() == "precision" && in_.isName(1) && in_.isName(2);
    }

    Statement defaultPrecision() {
        Statement node = beginNode(Kind::Declaration);
        Declaration& own = node.declarations.emplace_back();
        own.qualifiers = {in_.take(), in_.take()};
        own.type = {.name = in_.take(), .origin = node.origin};
        in_.expect(";");
        return endNode(std::move(node));
    }

    Declarator nameAndSizes() {
        Declarator declarator{.origin = in_.peek().origin};
        declarator.name = in_.takeName();
        declarator.sizes = parseSizes(in_);
        return declarator;
    }

    Declarator initDeclarator() {
        Declarator declarator = nameAndSizes();
        if (in_.take("=")) declarator.value = parseInitialiser(in_);
        return declarator;
    }

    void qualifiers(Declaration& node) {
        while (isQualifier()) {
            node.qualifiers.push_back(in_.take());
            if (node.qualifiers.back() != "layout") continue;
            in_.expect("(");
            do {
                node.layout.push_back(initDeclarator());
            } while (in_.take(","));
            in_.expect(")");
        }
    }

    /// Parses a declaration's qualifiers and type, including the members of a struct or a block.
    Declaration specifiers() {
        const NestingGuard guard{in_, NestingGuard::Bracket};
        Declaration node;
        qualifiers(node);
        node.type.origin = in_.peek().origin;
        if (!node.qualifiers.empty() && in_.word() == ";") return node;
        node.isStruct = in_.take("struct");
        if (!node.isStruct || in_.word() != "{") node.type.name = in_.takeName();
        if (node.isStruct || (!node.qualifiers.empty() && in_.word() == "{")) {
            in_.expect("{");
            do {
                Declaration member = specifiers();
                declarators(member);
                node.members.push_back(std::move(member));
            } while (!in_.take("}"));
        }
        node.type.sizes = parseSizes(in_);
        return node;
    }

    void declarators(Declaration& node) {
        const bool mayHaveNone = !node.members.empty() || !node.qualifiers.empty() || builtInType(node.type.name);
        if (mayHaveNone && in_.take(";")) return;
        if (mayHaveNone) in_.take(","); // as in `invariant a, b;`
        do {
            node.declarators.push_back(initDeclarator());
        } while (in_.take(","));
        in_.expect(";");
    }

    Statement declaration() {
        if (isDefaultPrecision()) return defaultPrecision();
        Statement node = beginNode(Kind::Declaration);
        Declaration& own = node.declarations.emplace_back(specifiers());
        if (!in_.isName() || in_.peek(1).text != "(") {
            declarators(own);
            return endNode(std::move(node));
        }
        node.kind = Kind::Function;
        node.origin = in_.peek().origin;
        node.text = in_.take();
        in_.expect("(");
        if (in_.peek(1).text == ")") in_.take("void");
        while (!in_.take(")")) {
            if (node.declarations.size() > 1) in_.expect(",");
            Declaration& parameter = node.declarations.emplace_back(specifiers());
            parameter.declarators.push_back(in_.isName() ? nameAndSizes() : Declarator{"", parameter.type.origin});
        }
        if (!in_.take(";")) node.children.push_back(block());
        return endNode(std::move(node));
    }

    Statement test() {
        Statement node = beginNode(Kind::Test);
        node.text = in_.take();
        in_.expect("(");
        node.range.first = in_.position();
        for (int depth = 0; depth > 0 || in_.word() != ")";) {
            if (in_.atEnd() || in_.word() == "{") in_.refuse("')'");
            const std::string word = in_.take();
            if (word == "(") ++depth;
            if (word == ")") --depth;
        }
        node.range.end = in_.position();
        in_.expect(")");
        node.children.push_back(block());
        return node;
    }

    Statement block() {
        const NestingGuard guard{in_, NestingGuard::Bracket};
        Statement node = beginNode(Kind::Block);
        in_.expect("{");
        while (!in_.take("}")) {
            // Meeting the next test means that a `}` is missing. Without this check the error would
            // be reported far away.
            const bool atTest = (in_.word() == "TEST" || in_.word() == "PROPERTY") && in_.peek(1).text == "(" &&
                                in_.peek(4).text == "{";
            if (in_.atEnd() || atTest) throw SourceError{node.origin, "syntax error: this '{' is never closed"};
            node.children.push_back(statement());
        }
        return endNode(std::move(node));
    }

    /// The body of an `if` or a loop, which is a scope with or without braces.
    Statement subStatement(NestingGuard::Kind kind = NestingGuard::Bracket) {
        if (in_.word() == "{") return block();
        const NestingGuard guard{in_, kind};
        Statement node = beginNode(Kind::Block);
        node.children.push_back(statement());
        return endNode(std::move(node));
    }

    Expression bracketed() {
        in_.expect("(");
        Expression inner = parseExpression(in_);
        in_.expect(")");
        return inner;
    }

    Expression optional(std::string_view end) {
        Expression expression = in_.word() == end ? Expression{} : parseExpression(in_);
        in_.expect(end);
        return expression;
    }

    /// Parses a `while` or a `for` from its condition on. A condition that declares a variable is moved to the start of
    /// the body, as `bool name = ...; if (name) {} else break;`
    Statement loop(Statement node, bool hasStep) {
        const std::string_view end = hasStep ? ";" : ")";
        Statement start = beginNode(Kind::Block);
        if (isDeclaration()) {
            Statement declared = beginNode(Kind::Declaration);
            declared.declarations.push_back(specifiers());
            const Declarator& name = declared.declarations[0].declarators.emplace_back(initDeclarator());
            Statement leave{.kind = Kind::If, .origin = name.origin};
            leave.expressions.push_back({.kind = Expression::Kind::Name, .text = name.name, .origin = name.origin});
            leave.children = {Statement{.kind = Kind::Block}, Statement{.kind = Kind::Break}};
            start.children = {std::move(declared), std::move(leave)};
            in_.expect(end);
        } else if (!hasStep && in_.word() == ")") {
            in_.refuse("a condition");
        }
        node.expressions.push_back(start.children.empty() ? optional(end) : Expression{});
        node.expressions.push_back(hasStep ? optional(")") : Expression{});
        start.children.push_back(subStatement());
        node.children.push_back(std::move(start));
        return node;
    }

    /// Parses a loop, an `if` or a `switch`. Returns nothing if the next token starts none of them.
    std::optional<Statement> controlFlow() {
        Statement node = beginNode(Kind::Loop);
        if (in_.take("while")) {
            in_.expect("(");
            return loop(std::move(node), false);
        }
        if (in_.take("for")) {
            Statement scope = beginNode(Kind::Block);
            in_.expect("(");
            scope.children.push_back(simpleStatement());
            scope.children.push_back(loop(std::move(node), true));
            return scope;
        }
        if (in_.take("do")) {
            node.kind = Kind::DoLoop;
            node.children.push_back(subStatement());
            in_.expect("while");
            node.expressions.push_back(bracketed());
            in_.expect(";");
            return node;
        }
        if (in_.word() != "if" && in_.word() != "switch") return std::nullopt;
        node.kind = in_.take() == "if" ? Kind::If : Kind::Switch;
        node.expressions.push_back(bracketed());
        node.children.push_back(node.kind == Kind::If ? subStatement() : block());
        if (node.kind == Kind::If && in_.take("else"))
            node.children.push_back(subStatement(in_.word() == "if" ? NestingGuard::Link : NestingGuard::Bracket));
        return node;
    }

    /// Parses a jump or a case label. Returns nothing if the next token starts neither.
    std::optional<Statement> jump() {
        constexpr std::array<std::pair<std::string_view, Kind>, 7> jumps{{{"break", Kind::Break},
                                                                          {"continue", Kind::Continue},
                                                                          {"return", Kind::Return},
                                                                          {"discard", Kind::Discard},
                                                                          {"demote", Kind::Discard},
                                                                          {"case", Kind::Case},
                                                                          {"default", Kind::Case}}};
        const auto found = std::ranges::find(jumps, in_.word(), &std::pair<std::string_view, Kind>::first);
        if (found == jumps.end() || (found->first == "demote" && in_.peek(1).text != ";")) return std::nullopt;
        Statement node = beginNode(found->second);
        in_.take();
        if (found->first == "case" || (found->first == "return" && in_.word() != ";"))
            node.expressions.push_back(parseExpression(in_));
        in_.expect(node.kind == Kind::Case ? ":" : ";");
        return node;
    }

    Statement simpleStatement() {
        if (in_.take(";")) return {};
        if (isDeclaration()) return declaration();
        Statement node = beginNode(Kind::Expression);
        node.expressions.push_back(parseExpression(in_));
        in_.expect(";");
        return endNode(std::move(node));
    }

    Statement statement() {
        skipAttributes();
        if (in_.word() == "{") return block();
        std::optional<Statement> node = jump();
        if (!node) node = controlFlow();
        return node ? endNode(std::move(*node)) : simpleStatement();
    }

    TokenCursor in_;
};

} // namespace

std::vector<Statement> parse(std::span<const SourceToken> tokens) {
    return Parser{tokens}.items();
}

} // namespace shadelab::glsl
