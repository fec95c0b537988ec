#include <shadelab/core/limits.hpp>
#include <shadelab/glsl/parser.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

/// A higher precedence binds more tightly. It is 0 if the symbol is not a binary operator.
int precedenceOf(std::string_view symbol) {
    constexpr std::array<std::pair<std::string_view, int>, 19> table{{{"||", 1},
                                                                      {"^^", 2},
                                                                      {"&&", 3},
                                                                      {"|", 4},
                                                                      {"^", 5},
                                                                      {"&", 6},
                                                                      {"==", 7},
                                                                      {"!=", 7},
                                                                      {"<", 8},
                                                                      {">", 8},
                                                                      {"<=", 8},
                                                                      {">=", 8},
                                                                      {"<<", 9},
                                                                      {">>", 9},
                                                                      {"+", 10},
                                                                      {"-", 10},
                                                                      {"*", 11},
                                                                      {"/", 11},
                                                                      {"%", 11}}};
    const auto found = std::ranges::find(table, symbol, &std::pair<std::string_view, int>::first);
    return found == table.end() ? 0 : found->second;
}

/// Recursive descent, with precedence climbing for the binary operators.
class ExpressionParser {
public:
    using Kind = Expression::Kind;
    using NestingGuard = TokenCursor::NestingGuard;

    explicit ExpressionParser(TokenCursor& in) : in_{in} {}

    Expression sequence() {
        Expression left = assignment();
        while (in_.word() == ",") {
            Expression comma = beginNodeAfter(std::move(left), Kind::Comma);
            left = endNode(std::move(comma), assignment());
        }
        return left;
    }

    Expression initialiser() {
        if (in_.word() != "{") return assignment();
        const NestingGuard guard{in_, NestingGuard::Bracket};
        Expression list = beginNode(Kind::List);
        do {
            list.operands.push_back(initialiser());
        } while (in_.take(",") && in_.word() != "}");
        in_.expect("}");
        return endNode(std::move(list));
    }

    std::vector<Expression> sizes() {
        std::vector<Expression> all;
        while (in_.take("[")) {
            const NestingGuard guard{in_, NestingGuard::Bracket};
            all.push_back(in_.word() == "]" ? Expression{.origin = in_.peek().origin} : sequence());
            in_.expect("]");
        }
        return all;
    }

private:
    /// Consumes the next token and starts a node for it.
    Expression beginNode(Kind kind) {
        Expression node{.kind = kind, .origin = in_.peek().origin, .range = {in_.position()}, .token = in_.position()};
        node.text = in_.take();
        return node;
    }

    /// Starts a node for an infix or postfix operator, whose first operand has been parsed.
    Expression beginNodeAfter(Expression left, Kind kind) {
        Expression node = beginNode(kind);
        node.range.first = left.range.first;
        node.operands.push_back(std::move(left));
        return node;
    }

    /// Ends a node at the current position. Its height is limited, since all that walks the tree is recursive.
    Expression endNode(Expression node) {
        node.range.end = in_.position();
        for (const Expression& operand : node.operands) node.height = std::max(node.height, operand.height + 1);
        for (const Expression& size : node.sizes) node.height = std::max(node.height, size.height + 1);
        if (node.height > limits::shaderChain)
            throw LimitError{
                node.origin,
                fmt::format("this expression is longer than the limit of {} operators in a row", limits::shaderChain)};
        return node;
    }

    Expression endNode(Expression node, Expression last) {
        node.operands.push_back(std::move(last));
        return endNode(std::move(node));
    }

    Expression assignment() {
        Expression left = binary(1);
        const std::string_view symbol = in_.word();
        const bool assigns = symbol.ends_with('=') && precedenceOf(symbol) == 0 && in_.peek().kind == TokenKind::Symbol;
        if (!assigns && symbol != "?") return left;
        const NestingGuard guard{in_, NestingGuard::Link};
        Expression node = beginNodeAfter(std::move(left), assigns ? Kind::Assignment : Kind::Conditional);
        if (!assigns) {
            const NestingGuard inner{in_, NestingGuard::Bracket};
            node.operands.push_back(sequence());
            in_.expect(":");
        }
        return endNode(std::move(node), assignment());
    }

    Expression binary(int minPrecedence) {
        Expression left = unary();
        for (int precedence = precedenceOf(in_.word()); precedence >= minPrecedence;
             precedence = precedenceOf(in_.word())) {
            const NestingGuard guard{in_, NestingGuard::Link};
            Expression node = beginNodeAfter(std::move(left), Kind::Binary);
            left = endNode(std::move(node), binary(precedence + 1));
        }
        return left;
    }

    Expression unary() {
        constexpr std::array<std::string_view, 6> prefixes{"+", "-", "!", "~", "++", "--"};
        if (std::ranges::count(prefixes, in_.word()) == 0) return postfix(primary());
        const NestingGuard guard{in_, NestingGuard::Bracket};
        Expression node = beginNode(Kind::Prefix);
        return endNode(std::move(node), unary());
    }

    Expression postfix(Expression left) {
        for (;;) {
            const std::string_view symbol = in_.word();
            if (symbol == "++" || symbol == "--") {
                left = endNode(beginNodeAfter(std::move(left), Kind::Postfix));
            } else if (symbol == "[") {
                const NestingGuard guard{in_, NestingGuard::Bracket};
                Expression node = beginNodeAfter(std::move(left), Kind::Index);
                node.operands.push_back(sequence());
                in_.expect("]");
                left = endNode(std::move(node));
            } else if (symbol == ".") {
                Expression node = beginNodeAfter(std::move(left), Kind::Member);
                node.text = in_.takeName();
                if (node.text == "length" && in_.take("(")) {
                    in_.expect(")");
                    node.kind = Kind::Length;
                }
                left = endNode(std::move(node));
            } else {
                return left;
            }
        }
    }

    Expression call() {
        const NestingGuard guard{in_, NestingGuard::Bracket};
        Expression node = beginNode(Kind::Call);
        node.sizes = sizes();
        in_.expect("(");
        if (in_.peek(1).text == ")") in_.take("void");
        if (in_.word() != ")") {
            do {
                node.operands.push_back(assignment());
            } while (in_.take(","));
        }
        in_.expect(")");
        return endNode(std::move(node));
    }

    Expression primary() {
        if (in_.peek().kind == TokenKind::Number) return endNode(beginNode(Kind::Number));
        if (in_.word() == "true" || in_.word() == "false") return endNode(beginNode(Kind::Boolean));
        if (in_.isName()) return in_.peek(in_.pastSizes(1)).text == "(" ? call() : endNode(beginNode(Kind::Name));
        const std::size_t first = in_.position();
        if (!in_.take("(")) in_.refuse("a value");
        const NestingGuard guard{in_, NestingGuard::Bracket};
        Expression inner = sequence();
        in_.expect(")");
        inner.range = {first, in_.position()};
        return inner;
    }

    TokenCursor& in_;
};

} // namespace

Expression parseExpression(TokenCursor& in) {
    return ExpressionParser{in}.sequence();
}

Expression parseInitialiser(TokenCursor& in) {
    return ExpressionParser{in}.initialiser();
}

std::vector<Expression> parseSizes(TokenCursor& in) {
    return ExpressionParser{in}.sizes();
}

} // namespace shadelab::glsl
