#pragma once

// The abstract syntax tree. The parser builds it, the checker adds types and resolves names, passes rewrite it, and the
// printer turns it back into text.

#include <shadelab/glsl/shader_text.hpp>
#include <shadelab/glsl/type.hpp>

#include <deque>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace shadelab::glsl {

/// A range of token indices, from `first` up to but not including `end`.
struct TokenRange {
    std::size_t first = 0;
    std::size_t end = 0;

    [[nodiscard]] std::span<const SourceToken> in(std::span<const SourceToken> tokens) const {
        return tokens.subspan(first, end - first);
    }
};

/// How an expression is used, or how a parameter is passed: `in`, `out` or `inout`.
enum class Access { Read, Write, Update };

/// The qualifiers that matter only for linking. A member of a block also has those of the block.
struct LinkQualifiers {
    int component = 0;
    std::optional<int> set{};
    std::optional<int> binding{};
    std::string packing{}; ///< `std140`, `std430`, `shared` or `packed`; empty if none is given
    bool rowMajor = false;
    bool pushConstant = false;
    bool centroid = false;
};

struct Variable {
    enum class Storage { Local, Parameter, Global, Uniform, Input, Output, Buffer };

    std::string name;
    std::string code; ///< its mangled name in generated code, which is unique
    Type type;
    Storage storage = Storage::Local;
    Origin origin;
    Access passing = Access::Read;         ///< for a parameter
    Precision precision = Precision::None; ///< its own qualifier, or else the default where it is declared
    bool precise = false;                  ///< the compiler may not reorder or fuse the arithmetic that computes it
    bool readOnly = false;
    bool shared = false;         ///< it is in a work group's `shared` memory
    bool constant = false;       ///< it is a compile-time constant
    std::vector<double> value{}; ///< a constant's components, if it could be folded
    bool initialised = false;
    bool passedOut = false; ///< it is passed to an `out` or `inout` parameter somewhere
    std::string format{};   ///< an image's format qualifier

    std::string interpolation{};   ///< `flat` or `noperspective`, if it is declared with either
    std::optional<int> location{}; ///< from a layout qualifier
    std::string block{};           ///< the name of the interface block that it is an instance or a member of
    bool isBlockMember = false;    ///< its block has no instance name
    LinkQualifiers linking{};

    [[nodiscard]] bool isGlobal() const { return storage != Storage::Local && storage != Storage::Parameter; }
    [[nodiscard]] bool isBuiltIn() const { return origin.line == 0; }
};

struct Function {
    std::string name;
    std::string code;
    Type result;
    std::vector<const Variable*> parameters;
    Origin origin;
    bool defined = false;
    Precision precision = Precision::None; ///< of its result
    bool precise = false;                  ///< likewise
    TokenRange definition{};

    [[nodiscard]] bool takesSameTypesAs(const Function& other) const;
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
        List,        ///< an initialiser list, which the checker turns into a Constructor
        Call,        ///< of `function`, or of a built-in function if that is null
        Constructor, ///< parsed as a Call, and recognised by the checker
        Intrinsic,   ///< likewise; see `CheckOptions::checkIntrinsic`
        Code,        ///< GLSL text written by a pass, in which $0, $1 and so on stand for the operands
    };

    Kind kind = Kind::Empty;
    std::string text{}; ///< the literal, name, operator, member or callee
    std::vector<Expression> operands{};
    Type type{};
    std::vector<Expression> sizes{}; ///< the array sizes in a constructor such as `float[2](...)`
    Origin origin{};
    TokenRange range{};
    std::size_t token = 0; ///< the index of its operator or name
    int height = 0;        ///< of the tree below it

    const Variable* variable = nullptr;
    const Function* function = nullptr;
    Access access = Access::Read;
    Precision precision = Precision::None; ///< for a Name, that of its declaration
    bool constant = false;
    bool mustBeConstant = false; ///< GLSL requires a constant expression here, so no pass may change it
};

/// A name with its array sizes and its initialiser, which is an Empty expression if there is none.
struct Declarator {
    std::string name;
    Origin origin;
    std::vector<Expression> sizes{};
    Expression value{};
};

/// A declaration as the parser found it. Only the checker reads this.
struct Declaration {
    std::vector<std::string> qualifiers; ///< a statement that sets a default precision has `precision` among these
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
        Declaration, ///< the checker turns this into a Sequence of Definitions
        Definition,  ///< of the one variable named by `text`, with its initialiser if it has one
        Expression,
        If,
        Switch,
        Case,   ///< with no expression for `default`
        Loop,   ///< `for` or `while`; its expressions are a condition and a step, either of which may be Empty
        DoLoop, ///< its one expression is the condition
        Break,
        Continue,
        Return,
        Discard,
        Function, ///< with no child for a prototype
        Test,     ///< `text(...) { ... }`, the test runner's extension; `range` is the tokens between the parentheses
        Code,     ///< like Expression::Kind::Code
    };

    Kind kind = Kind::Sequence;
    std::string text{};
    std::vector<Expression> expressions{};
    std::vector<Statement> children{};
    Origin origin{};
    TokenRange range{};
    std::vector<Declaration> declarations{}; ///< for a function, its result and then its parameters

    Type type{};
    const Variable* variable = nullptr;
    const Function* function = nullptr;
    bool declaredElsewhere = false;             ///< the variable is hoisted to a global, so its Definition only assigns
    std::vector<std::string> extraParameters{}; ///< parameters that passes have added to a function
    std::vector<Type> temporaries{};            ///< local variables that passes have added to a function
};

/// A checked translation unit. It owns the structs, variables and functions that its nodes point to.
struct Module {
    Module() = default;
    Module(Module&&) = default; // it cannot be copied, since the copy's nodes would point into the original
    Module& operator=(Module&&) = default;
    ~Module() = default;

    std::vector<Statement> items;
    std::deque<Struct> structs;
    std::deque<Variable> variables;
    std::deque<Function> functions;
};

/// The variable that a chain of members and indices starts from, or null.
const Variable* rootOf(const Expression& path);

/// These traversals are post-order, so a visitor may wrap or replace the node that it is given.
template <class AnyStatement, class Visitor>
void forEachStatement(AnyStatement& statement, const Visitor& visit) {
    for (auto& child : statement.children) forEachStatement(child, visit);
    visit(statement);
}

/// When the tree is mutable, subexpressions that must stay constant are skipped.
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
