// For `--mediump`, rounds the result of each `mediump` or `lowp` operation to a half-precision float, with the
// functions of shaders/testing/mediump.glsl:
//
//     a * 0.1 + b   ->   half(half(a * half(0.1)) + b)
//     length(v)     ->   sl_half_length(v)
//     a += b        ->   a = half(a + b)
//
// A variable is rounded when it is written. One that could have been written elsewhere, such as a uniform, is also
// rounded when it is read.

#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/testing/passes/hoister.hpp>
#include <shadelab/testing/passes/passes.hpp>
#include <shadelab/testing/passes/precision_inference.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

using glsl::Precision;

bool isPlainFloat(const Type& type) {
    return type.isPlain() && type.base == Type::Base::Float;
}

/// Whether the result is always a half if the operands are.
bool needsNoRounding(const Expression& node) {
    constexpr std::array<std::string_view, 12> exact{"abs",       "sign", "floor", "ceil",  "trunc", "round",
                                                     "roundEven", "min",  "max",   "clamp", "step",  "transpose"};
    if (!std::ranges::all_of(node.operands, isPlainFloat, &Expression::type)) return false;
    return node.kind == Expression::Kind::Prefix || node.kind == Expression::Kind::Constructor ||
           std::ranges::count(exact, node.text) != 0;
}

bool hasHalfVersion(const Expression& call) {
    constexpr std::array<std::string_view, 11> names{"dot",         "length",  "distance",  "normalize",
                                                     "faceforward", "reflect", "refract",   "cross",
                                                     "mod",         "mix",     "smoothstep"};
    const auto isVector = [](const Type& type) { return type.isNumeric() && !type.isMatrix(); };
    return call.kind == Expression::Kind::Call && std::ranges::count(names, call.text) != 0 &&
           std::ranges::all_of(call.operands, isVector, &Expression::type);
}

bool isSmallMatrixFunction(const Expression& call) {
    if (call.kind != Expression::Kind::Call || (call.text != "determinant" && call.text != "inverse") ||
        call.operands.size() != 1)
        return false;
    const Type& matrix = call.operands[0].type;
    return matrix.isMatrix() && matrix.rows == matrix.columns && matrix.rows < 4;
}

bool isMatrixProduct(const Expression& node) {
    return node.kind == Expression::Kind::Binary && node.text == "*" &&
           std::ranges::any_of(node.operands, &Type::isMatrix, &Expression::type) &&
           std::ranges::none_of(node.operands, &Type::isScalar, &Expression::type);
}

/// Only a plain local or parameter, which no other function writes, is sure to hold a rounded value.
bool mayHoldUnrounded(const Expression& path) {
    const Variable* root = rootOf(path);
    return root == nullptr || root->isGlobal() || root->passedOut || root->type.isAggregate();
}

class HalfRounder {
public:
    explicit HalfRounder(RewriteContext& context) : context_{context} {}

    /// Rewrites a value that goes into a variable, or a function's result, of this type and precision.
    void store(Expression& value, const Type& type, Precision precision) {
        if (value.kind == Expression::Kind::Constructor && type.isArray() && !value.mustBeConstant) {
            for (Expression& element : value.operands) store(element, type.element(), precision);
            return;
        }
        const bool isRounded = isHalf(value.precision) && value.type == type;
        const bool isConstant = value.constant;
        lower(value, isConstant ? Precision::High : precision);
        if (isHalf(precision) && isPlainFloat(type) && (isConstant || !isRounded) && !value.mustBeConstant)
            roundAs(value, type);
    }

    /// `consumer` is the precision of the operation that uses the value.
    void lower(Expression& node, Precision consumer) {
        using enum Expression::Kind;
        if (node.mustBeConstant || node.kind == Length) return;
        if (node.constant) { // a compiler folds constants at full precision
            if (isHalf(consumer) && isPlainFloat(node.type)) roundAs(node, node.type);
        } else if (isAccessPath(node)) {
            lowerPath(node, consumer);
            if (node.access == glsl::Access::Read && isHalf(node.precision) && isPlainFloat(node.type) &&
                mayHoldUnrounded(node))
                roundAs(node, node.type);
        } else if (node.kind == Assignment && node.text == "=") {
            lowerPath(node.operands[0], consumer);
            store(node.operands[1], node.type, node.precision);
        } else if (node.kind == Assignment || node.text == "++" || node.text == "--") {
            lowerUpdate(node);
        } else if (node.function != nullptr) {
            lowerCall(node);
        } else if (node.kind == Constructor && node.type.structure != nullptr && !node.type.isArray()) {
            const std::vector<glsl::Member>& members = node.type.structure->members;
            for (std::size_t i = 0; i < std::min(members.size(), node.operands.size()); ++i)
                store(node.operands[i], members[i].type, members[i].precision);
        } else {
            lowerOperation(node, consumer);
        }
    }

    /// The name of the function that rounds a value of this type.
    std::string roundingFunction(const Type& type) {
        context_.runtimeFiles.insert("mediump");
        if (!type.isMatrix()) return "sl_half";
        const auto rounding = [](const Type&, const std::string& path) {
            return fmt::format("x{0} = sl_half(x{0}); ", path);
        };
        return context_.generated.define(codeOf(type), codeOf(type) + " x", forEachLeaf(type, rounding) + "return x;");
    }

private:
    void roundAs(Expression& node, const Type type) {
        wrapInCode(node, node.type == type ? roundingFunction(type) + "($0)"
                                           : fmt::format("{}({}($0))", roundingFunction(type), codeOf(type)));
        node.type = type;
    }

    void lowerPath(Expression& path, Precision consumer) {
        if (!isAccessPath(path)) return lower(path, consumer);
        if (path.kind == Expression::Kind::Index) lower(path.operands[1], Precision::None);
        if (path.kind != Expression::Kind::Name) lowerPath(path.operands[0], consumer);
    }

    /// An argument is rounded after the call if a parameter of higher precision has written it.
    void lowerCall(Expression& call) {
        Hoister hoister{context_};
        std::vector<Expression> written;
        for (std::size_t i = 0; i < call.operands.size(); ++i) {
            Expression& argument = call.operands[i];
            const Precision precision = call.function->parameters[i]->precision;
            lower(argument, precision);
            if (argument.access == glsl::Access::Read || isHalf(precision) || !isHalf(argument.precision) ||
                !isPlainFloat(argument.type))
                continue;
            hoister.hoistIndices(argument);
            written.push_back(argument);
        }
        if (written.empty()) return;
        const std::string result = context_.temporary(call.type);
        hoister.add(result + " = $0", call);
        for (const Expression& argument : written)
            hoister.add(fmt::format("$0 = {}($0)", roundingFunction(argument.type)), argument);
        hoister.add(result);
        hoister.replace(call);
    }

    void lowerOperation(Expression& node, Precision consumer) {
        using enum Expression::Kind;
        const bool isSeparate = isLookup(node) || node.kind == Intrinsic || node.type.isAggregate();
        Precision precision = node.kind == Comma ? node.precision : precisionOfOperands(node);
        if (precision == Precision::None && node.type.base != Type::Base::Bool) precision = consumer;
        for (Expression& operand : node.operands) lower(operand, isSeparate ? Precision::None : precision);
        if (!isHalf(isLookup(node) ? node.precision : precision) || !isPlainFloat(node.type)) return;
        if (hasHalfVersion(node) || isSmallMatrixFunction(node)) return callHalfVersion(node);
        if (isMatrixProduct(node))
            return replaceWithCode(node,
                                   matrixProduct(node.operands[0].type, node.operands[1].type, node.type) + "($0, $1)");
        if (node.kind != Conditional && node.kind != Comma && !needsNoRounding(node)) roundAs(node, node.type);
    }

    /// The half versions have no overloads for scalars among vectors, so every argument but refract's eta is widened.
    void callHalfVersion(Expression& call) {
        context_.runtimeFiles.insert("mediump");
        int rows = 1;
        for (const Expression& argument : call.operands) rows = std::max(rows, argument.type.rows);
        for (std::size_t i = 0; i < call.operands.size(); ++i) {
            Expression& argument = call.operands[i];
            const Type wanted{Type::Base::Float, call.text == "refract" && i == 2 ? 1 : rows};
            if (argument.type == wanted || argument.type.isMatrix() ||
                (!argument.type.isScalar() && argument.type.rows != wanted.rows))
                continue;
            wrapInCode(argument, codeOf(wanted) + "($0)");
            argument.type = wanted;
        }
        call.text.insert(0, halfPrefix);
    }

    /// The name of a function that multiplies a matrix and a vector, or two matrices, with each step rounded.
    std::string matrixProduct(const Type& a, const Type& b, const Type& result) {
        context_.runtimeFiles.insert("mediump");
        std::vector<std::string> parts;
        if (b.isMatrix()) {
            const std::string byColumn = a.isMatrix() ? matrixProduct(a, b.element(), result.element()) : "sl_half_dot";
            for (int column = 0; column < b.columns; ++column)
                parts.push_back(fmt::format("{}(a, b[{}])", byColumn, column));
        } else {
            parts.emplace_back("sl_half(a[0] * b[0])");
            for (int column = 1; column < a.columns; ++column)
                parts[0] = fmt::format("sl_half({0} + sl_half(a[{1}] * b[{1}]))", parts[0], column);
        }
        return context_.generated.define(
            codeOf(result),
            fmt::format("{} a, {} b", codeOf(a.withBase(Type::Base::Float)), codeOf(b.withBase(Type::Base::Float))),
            fmt::format("return {}({});", codeOf(result), fmt::join(parts, ", ")));
    }

    /// Rewrites `a += b`, `++a` and `a++` in terms of `a = a + b`.
    void lowerUpdate(Expression& node) {
        using enum Expression::Kind;
        Expression& target = node.operands[0];
        lowerPath(target, Precision::None);
        if (!isHalf(node.precision) || !isPlainFloat(node.type)) {
            if (node.kind == Assignment) lower(node.operands[1], node.precision);
            return;
        }
        Hoister hoister{context_};
        hoister.hoistIndices(target);
        const std::string oldValue = node.kind == Postfix ? context_.temporary(node.type) : "";
        if (!oldValue.empty()) hoister.add(oldValue + " = $0", readOf(target));

        const Expression one{.kind = Number, .text = "1.0", .type = {Type::Base::Float}, .constant = true};
        Expression value = node;
        value.kind = Binary;
        value.text = node.text.substr(0, 1);
        value.operands = {readOf(target), node.kind == Assignment ? node.operands[1] : one};
        value.precision = precisionOfOperands(value);
        store(value, node.type, node.precision);

        Expression assignment = node;
        assignment.kind = Assignment;
        assignment.text = "=";
        assignment.operands = {target, std::move(value)};
        assignment.operands[0].access = glsl::Access::Write;
        hoister.add("$0", std::move(assignment));
        if (!oldValue.empty()) hoister.add(oldValue);
        hoister.replace(node);
    }

    RewriteContext& context_;
};

} // namespace

void roundToHalfPrecision(RewriteContext& context) {
    const glsl::Function& function = *context.function->function;
    // A generated function initialises the globals of the code under test, among others.
    const bool isGenerated = context.inGeneratedFunction();
    if (!isGenerated && context.inTestCode()) return;
    HalfRounder rounder{context};
    forEachStatement(*context.function, [&](Statement& statement) {
        const Variable* variable = statement.variable;
        if (isGenerated && (variable == nullptr || variable->origin.file == 0)) return;
        for (Expression& value : statement.expressions) {
            inferPrecision(context.file, value);
            if (variable != nullptr) {
                rounder.store(value, variable->type, variable->precision);
            } else if (statement.kind == Statement::Kind::Return) {
                rounder.store(value, function.result, function.precision);
            } else {
                rounder.lower(value, Precision::None);
            }
        }
    });
    for (const Variable* parameter : function.parameters) {
        if (!isHalf(parameter->precision) || !isPlainFloat(parameter->type) ||
            parameter->passing == glsl::Access::Write)
            continue;
        addBefore(context.function->children[0], statementOf(fmt::format("{0} = {1}({0}); ", parameter->code,
                                                                         rounder.roundingFunction(parameter->type))));
    }
}

} // namespace shadelab::testing
