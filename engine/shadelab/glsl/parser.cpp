#include <shadelab/glsl/parser.hpp>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

class Parser {
public:
    using Kind = Statement::Kind;
    using Level = TokenCursor::Level;

    explicit Parser(std::span<const SourceToken> tokens) : in_{tokens} {}

    std::vector<Statement> items() {
        std::vector<Statement> all;
        while (!in_.atEnd()) {
            skipAttributes();
            if (in_.take(";") || skipPrecision()) continue;
            all.push_back(in_.isName() && in_.peek(1).text == "(" && !isQualifier() ? test() : declaration());
        }
        return all;
    }

private:
    Statement opened(Kind kind) { return {.kind = kind, .origin = in_.peek().origin, .range = {in_.position()}}; }

    Statement closed(Statement statement) {
        statement.range.end = in_.position();
        return statement;
    }

    /// Older dialects have not reserved these words, so what follows one decides.
    [[nodiscard]] bool isQualifier() const {
        constexpr std::array<std::string_view, 26> words{
            "const",     "in",        "out",      "inout",    "uniform",      "buffer", "shared",
            "attribute", "varying",   "flat",     "smooth",   "centroid",     "sample", "noperspective",
            "patch",     "invariant", "precise",  "highp",    "mediump",      "lowp",   "readonly",
            "writeonly", "coherent",  "restrict", "volatile", "nonuniformEXT"};
        const std::string_view word = in_.word();
        if (word == "subroutine") throw LimitError{in_.peek().origin, "subroutines are not supported in a test"};
        if (word == "layout") return in_.peek(1).text == "(";
        const bool alone =
            in_.peek(1).text == ";" && (word == "in" || word == "out" || word == "uniform" || word == "buffer");
        return (in_.isName(1) || alone) && std::ranges::count(words, word) != 0;
    }

    [[nodiscard]] bool isDeclaration() const {
        return isQualifier() || in_.word() == "struct" || (in_.isName() && in_.isName(in_.pastSizes(1)));
    }

    /// Hints such as `[[unroll]]`.
    void skipAttributes() {
        if (in_.word() != "[" || in_.peek(1).text != "[") return;
        for (const std::size_t end = in_.position() + in_.pastSizes(0); in_.position() < end;) in_.take();
    }

    bool skipPrecision() {
        if (in_.word() != "precision" || !in_.isName(1) || !in_.isName(2)) return false;
        for (int i = 0; i < 3; ++i) in_.take();
        in_.expect(";");
        return true;
    }

    Declarator named() {
        Declarator declarator{.origin = in_.peek().origin};
        declarator.name = in_.takeName();
        declarator.sizes = parseSizes(in_);
        return declarator;
    }

    Declarator initialised() {
        Declarator declarator = named();
        if (in_.take("=")) declarator.value = parseInitialiser(in_);
        return declarator;
    }

    void qualifiers(Declaration& made) {
        while (isQualifier()) {
            made.qualifiers.push_back(in_.take());
            if (made.qualifiers.back() != "layout") continue;
            in_.expect("(");
            do {
                made.layout.push_back(initialised());
            } while (in_.take(","));
            in_.expect(")");
        }
    }

    /// Qualifiers and a type.
    Declaration head() {
        const Level level{in_, Level::Bracket};
        Declaration made;
        qualifiers(made);
        made.type.origin = in_.peek().origin;
        if (!made.qualifiers.empty() && in_.word() == ";") return made;
        made.isStruct = in_.take("struct");
        if (!made.isStruct || in_.word() != "{") made.type.name = in_.takeName();
        if (made.isStruct || (!made.qualifiers.empty() && in_.word() == "{")) {
            in_.expect("{");
            do {
                Declaration member = head();
                declarators(member);
                made.members.push_back(std::move(member));
            } while (!in_.take("}"));
        }
        made.type.sizes = parseSizes(in_);
        return made;
    }

    void declarators(Declaration& made) {
        const bool mayHaveNone = !made.members.empty() || !made.qualifiers.empty() || builtInType(made.type.name);
        if (mayHaveNone && in_.take(";")) return;
        if (mayHaveNone) in_.take(","); // as in `invariant a, b;`
        do {
            made.declarators.push_back(initialised());
        } while (in_.take(","));
        in_.expect(";");
    }

    Statement declaration() {
        Statement made = opened(Kind::Declaration);
        Declaration& own = made.declarations.emplace_back(head());
        if (!in_.isName() || in_.peek(1).text != "(") {
            declarators(own);
            return closed(std::move(made));
        }
        made.kind = Kind::Function;
        made.origin = in_.peek().origin;
        made.text = in_.take();
        in_.expect("(");
        if (in_.peek(1).text == ")") in_.take("void");
        while (!in_.take(")")) {
            if (made.declarations.size() > 1) in_.expect(",");
            Declaration& parameter = made.declarations.emplace_back(head());
            parameter.declarators.push_back(in_.isName() ? named() : Declarator{"", parameter.type.origin});
        }
        if (!in_.take(";")) made.children.push_back(block());
        return closed(std::move(made));
    }

    Statement test() {
        Statement made = opened(Kind::Test);
        made.text = in_.take();
        in_.expect("(");
        made.range.first = in_.position();
        for (int depth = 0; depth > 0 || in_.word() != ")";) {
            if (in_.atEnd() || in_.word() == "{") in_.refuse("')'");
            const std::string word = in_.take();
            depth += static_cast<int>(word == "(") - static_cast<int>(word == ")");
        }
        made.range.end = in_.position();
        in_.expect(")");
        made.children.push_back(block());
        return made;
    }

    Statement block() {
        const Level level{in_, Level::Bracket};
        Statement made = opened(Kind::Block);
        in_.expect("{");
        while (!in_.take("}")) {
            const bool atTest = (in_.word() == "TEST" || in_.word() == "PROPERTY") && in_.peek(1).text == "(" &&
                                in_.peek(4).text == "{";
            if (in_.atEnd() || atTest) throw SourceError{made.origin, "syntax error: this '{' is never closed"};
            made.children.push_back(statement());
        }
        return closed(std::move(made));
    }

    /// What an `if` or a loop governs, which is a scope with or without braces.
    Statement governed(Level::Kind kind = Level::Bracket) {
        if (in_.word() == "{") return block();
        const Level level{in_, kind};
        Statement made = opened(Kind::Block);
        made.children.push_back(statement());
        return closed(std::move(made));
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

    /// A condition that declares a variable becomes the body's start: `bool name = ...; if (name) {} else break;`
    Statement loop(Statement made, bool hasStep) {
        const std::string_view end = hasStep ? ";" : ")";
        Statement start = opened(Kind::Block);
        if (isDeclaration()) {
            Statement declared = opened(Kind::Declaration);
            declared.declarations.push_back(head());
            const Declarator& name = declared.declarations[0].declarators.emplace_back(initialised());
            Statement leave{.kind = Kind::If, .origin = name.origin};
            leave.expressions.push_back({.kind = Expression::Kind::Name, .text = name.name, .origin = name.origin});
            leave.children = {Statement{.kind = Kind::Block}, Statement{.kind = Kind::Break}};
            start.children = {std::move(declared), std::move(leave)};
            in_.expect(end);
        } else if (!hasStep && in_.word() == ")") {
            in_.refuse("a condition");
        }
        made.expressions.push_back(start.children.empty() ? optional(end) : Expression{});
        made.expressions.push_back(hasStep ? optional(")") : Expression{});
        start.children.push_back(governed());
        made.children.push_back(std::move(start));
        return made;
    }

    /// Nothing if the next word starts none.
    std::optional<Statement> controlFlow() {
        Statement made = opened(Kind::Loop);
        if (in_.take("while")) {
            in_.expect("(");
            return loop(std::move(made), false);
        }
        if (in_.take("for")) {
            Statement scope = opened(Kind::Block);
            in_.expect("(");
            scope.children.push_back(simple());
            scope.children.push_back(loop(std::move(made), true));
            return scope;
        }
        if (in_.take("do")) {
            made.kind = Kind::DoLoop;
            made.children.push_back(governed());
            in_.expect("while");
            made.expressions.push_back(bracketed());
            in_.expect(";");
            return made;
        }
        if (in_.word() != "if" && in_.word() != "switch") return std::nullopt;
        made.kind = in_.take() == "if" ? Kind::If : Kind::Switch;
        made.expressions.push_back(bracketed());
        made.children.push_back(made.kind == Kind::If ? governed() : block());
        if (made.kind == Kind::If && in_.take("else"))
            made.children.push_back(governed(in_.word() == "if" ? Level::Link : Level::Bracket));
        return made;
    }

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
        Statement made = opened(found->second);
        in_.take();
        if (found->first == "case" || (found->first == "return" && in_.word() != ";"))
            made.expressions.push_back(parseExpression(in_));
        in_.expect(made.kind == Kind::Case ? ":" : ";");
        return made;
    }

    Statement simple() {
        if (in_.take(";") || skipPrecision()) return {};
        if (isDeclaration()) return declaration();
        Statement made = opened(Kind::Expression);
        made.expressions.push_back(parseExpression(in_));
        in_.expect(";");
        return closed(std::move(made));
    }

    Statement statement() {
        skipAttributes();
        if (in_.word() == "{") return block();
        std::optional<Statement> made = jump();
        if (!made) made = controlFlow();
        return made ? closed(std::move(*made)) : simple();
    }

    TokenCursor in_;
};

} // namespace

std::vector<Statement> parse(std::span<const SourceToken> tokens) {
    return Parser{tokens}.items();
}

} // namespace shadelab::glsl
