#pragma once

// GLSL as a tree. The parser makes it, the checker adds types and binds names, passes rewrite it, and the printer
// turns it back into text.

#include <shadelab/glsl/shader_text.hpp>
#include <shadelab/glsl/type.hpp>

#include <deque>

namespace shadelab::glsl {

/// Indices of tokens, from `first` up to `end`.
struct TokenRange {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::span<const SourceToken> in(std::span<const SourceToken> tokens) const {
        return tokens.subspan(first, end - first);
    }
};

enum class Access { Read, Write, Update };

struct Variable {
    enum class Storage { Local, Parameter, Global, Uniform, Input, Output, Buffer };

    std::string name;
    std::string code; ///< its name in what we generate, which clashes with no other
    Type type;
    Storage storage = Storage::Local;
    Origin origin;
    Access passing = Access::Read; ///< of a parameter: in, out or inout
    bool readOnly = false;
    bool constant = false;       ///< it is known when compiling
    std::vector<double> value{}; ///< of a constant, if we could work it out
    bool initialised = false;
    bool passedOut = false; ///< some call is given it for an `out` or `inout` parameter
    std::string format{};   ///< of an image

    [[nodiscard]] bool isBuiltIn() const { return origin.line == 0; }
};

struct Function {
    std::string name;
    std::string code;
    Type result;
    std::vector<const Variable*> parameters;
    Origin origin;
    bool defined = false;
};

struct Expression {
    enum class Kind {
        Empty,
        Number,
        Boolean,
        Name,
        Prefix,
        Postfix,
        Binary,
        Assignment,
        Conditional,
        Comma,
        Member,
        Index,
        Length,
        List,        ///< in braces; the checker makes a constructor of it
        Call,        ///< of `function`, or with none of a built-in one
        Constructor, ///< the checker tells these two from calls
        Intrinsic,
        Code, ///< a pass's own text, in which $0, $1 and so on stand for the operands
    };

    Kind kind = Kind::Empty;
    std::string text{}; ///< the literal, name, operator, member or callee
    std::vector<Expression> operands{};
    Type type{};
    std::vector<Expression> sizes{}; ///< of an array's constructor
    Origin origin{};
    TokenRange range{};
    std::size_t token = 0; ///< its operator or name
    int height = 0;

    const Variable* variable = nullptr;
    const Function* function = nullptr;
    Access access = Access::Read;
    bool constant = false;
    bool mustBeConstant = false; ///< so no pass may change it
};

/// A name with the sizes after it, and its initialiser or an empty expression.
struct Declarator {
    std::string name;
    Origin origin;
    std::vector<Expression> sizes{};
    Expression value{};
};

/// As it is written, for the checker alone.
struct Declaration {
    std::vector<std::string> qualifiers;
    std::vector<Declarator> layout;
    Declarator type; ///< the name may be empty for a struct, or for qualifiers that stand alone
    bool isStruct = false;
    std::vector<Declaration> members; ///< of a struct or a block
    std::vector<Declarator> declarators;

    [[nodiscard]] bool has(std::string_view qualifier) const;
};

struct Statement {
    enum class Kind {
        Sequence, ///< statements with no scope of their own
        Block,
        Declaration, ///< the checker makes a sequence of definitions of it
        Definition,  ///< of the variable `text`, with its value if it has one
        Expression,
        If,
        Switch,
        Case,   ///< with no expression for `default`
        Loop,   ///< a condition and a step, which may be empty
        DoLoop, ///< the same, with no step
        Break,
        Continue,
        Return,
        Discard,
        Function, ///< with no child for a prototype
        Test,     ///< `text(...) { ... }`, which is no GLSL; `range` is what the brackets hold
        Code,
    };

    Kind kind = Kind::Sequence;
    std::string text{};
    std::vector<Expression> expressions{};
    std::vector<Statement> children{};
    Origin origin{};
    TokenRange range{};
    std::vector<Declaration> declarations{}; ///< a function has its own, and then its parameters'

    Type type{};
    const Variable* variable = nullptr;
    const Function* function = nullptr;
    bool declaredElsewhere = false;             ///< a definition then only assigns
    std::vector<std::string> extraParameters{}; ///< that passes have given a function
    std::vector<Type> temporaries{};
};

/// A checked tree, with what its nodes point to.
struct Module {
    Module() = default;
    Module(Module&&) = default; // and no copy, whose nodes would point here
    Module& operator=(Module&&) = default;
    ~Module() = default;

    std::vector<Statement> items;
    std::deque<Struct> structs;
    std::deque<Variable> variables;
    std::deque<Function> functions;
};

/// The variable that a chain of members and indices starts from, or null.
const Variable* rootOf(const Expression& path);

/// These visit what lies within before the thing itself, so a visitor may wrap what it is shown.
template <class AnyStatement, class Visitor>
void forEachStatement(AnyStatement& statement, const Visitor& visit) {
    for (auto& child : statement.children) forEachStatement(child, visit);
    visit(statement);
}

/// A tree that may be changed is shown without what must stay constant.
template <class AnyExpression, class Visitor>
void forEachSubexpression(AnyExpression& expression, const Visitor& visit) {
    if (!std::is_const_v<AnyExpression> && expression.mustBeConstant) return;
    for (auto& operand : expression.operands) forEachSubexpression(operand, visit);
    visit(expression);
}

template <class AnyStatement, class Visitor>
void forEachExpression(AnyStatement& statement, const Visitor& visit) {
    forEachStatement(statement, [&](AnyStatement& one) {
        for (auto& expression : one.expressions) forEachSubexpression(expression, visit);
    });
}

} // namespace shadelab::glsl
