// Gives a test's inputs screen-space derivatives. A case then runs on a quad of 2 by 2 pixels, so that the driver's own
// dFdx and mipmap selection work, and only the first pixel's result is read. A variable holds another value in each
// pixel, as a real varying does, so its slopes carry through the code under test by themselves. They stay in force when
// the test assigns it, since two companion variables remember which components have been given slopes, and what each
// pixel adds to them:
//
//     SET_SLOPES(uv, dx, dy)   ->   offset_uv = (is right pixel ? dx : 0) + (is upper pixel ? dy : 0),
//                                   given_uv = 1, impose(uv)
//     uv = e, in test code     ->   uv = e, impose(uv)
//     impose(uv)               is   uv = given_uv ? (the first pixel's uv) + offset_uv : uv
//     if (c), in a test        ->   if (the first pixel's c)
//     dFdx(x)                  ->   (warn if no SET_SLOPES has run, dFdx(x))

#include <shadelab/testing/passes/hoister.hpp>
#include <shadelab/testing/passes/passes.hpp>

namespace shadelab::testing {
namespace {

std::string offsetOf(const Variable& variable) {
    return "sl_offset_" + variable.code;
}

std::string givenMaskOf(const Variable& variable) {
    return "sl_given_" + variable.code;
}

/// The value that a scalar has in the quad's first pixel.
std::string broadcastOf(Type::Base base, const std::string& scalar) {
    switch (base) {
    case Type::Base::Float: return fmt::format("uintBitsToFloat(sl_broadcast(floatBitsToUint({})))", scalar);
    case Type::Base::Bool:
    case Type::Base::Int:
    case Type::Base::Uint: return fmt::format("{}(sl_broadcast(uint({})))", codeOf(Type{base}), scalar);
    case Type::Base::Double:
        return fmt::format(
            "packDouble2x32(uvec2(sl_broadcast(unpackDouble2x32({0}).x), sl_broadcast(unpackDouble2x32({0}).y)))",
            scalar);
    default: return scalar;
    }
}

/// Joins the statements that `code` returns for each scalar of a type, given its base type and its path.
std::string forEachScalar(const Type& type, const std::function<std::string(Type::Base, const std::string&)>& code) {
    return forEachLeaf(type, [&](const Type& leaf, const std::string& path) {
        std::string text;
        for (int row = 0; leaf.isPlain() && row < leaf.rows; ++row)
            text += code(leaf.base, path + componentOf(leaf, row));
        return text;
    });
}

/// An expression that gives the variable the slopes that have been set for it, and keeps the first pixel's value.
std::string imposeSlopes(RewriteContext& context, const Variable& variable) {
    context.runtimeFiles.insert("quad");
    const std::string body = forEachScalar(variable.type, [](Type::Base base, const std::string& path) {
        if (base != Type::Base::Float && base != Type::Base::Double) return std::string{};
        return fmt::format("x{0} = mix(x{0}, {1} + offset{0}, all(bvec2(given{0}, any(sl_quadLane())))); ", path,
                           broadcastOf(base, "x" + path));
    });
    const std::string type = codeOf(variable.type);
    const std::string impose =
        context.generated.define(type, fmt::format("{0} x, {0} offset, {0} given", type), body + "return x;");
    return fmt::format("{0} = {1}({0}, {2}, {3})", variable.code, impose, offsetOf(variable), givenMaskOf(variable));
}

/// The same members and indices, applied to a companion of the path's variable.
Expression inCompanion(Expression path, std::string companion) {
    Expression* root = &path;
    while (root->kind != Expression::Kind::Name) root = root->operands.data();
    replaceWithCode(*root, std::move(companion));
    return path;
}

void lowerSetSlopes(RewriteContext& context, Expression& call) {
    Expression& path = call.operands[0];
    const Variable& variable = *rootOf(path);
    const std::string type = codeOf(path.type);
    Hoister hoister{context};
    hoister.hoistIndices(path);
    const std::string dx = hoister.hoistValue(call.operands[1]);
    const std::string dy = hoister.hoistValue(call.operands[2]);
    // The first SET_SLOPES also gives gl_FragCoord the slopes that it has on a screen.
    if (const Variable* place = context.fragCoord; context.variablesWithDerivatives.contains(place)) {
        hoister.add(fmt::format("{0}.xy = sl_hasDerivatives ? {0}.xy : vec2(sl_quadLane()), {1}.xy = vec2(1), {2}",
                                offsetOf(*place), givenMaskOf(*place), imposeSlopes(context, *place)));
    }
    hoister.add(
        fmt::format("$0 = (sl_quadLane().x ? {0}(0) + {1} : {0}(0)) + (sl_quadLane().y ? {0}(0) + {2} : {0}(0))", type,
                    dx, dy),
        inCompanion(path, offsetOf(variable)));
    hoister.add("$0 = " + context.generated.splat(path.type, "1"), inCompanion(path, givenMaskOf(variable)));
    hoister.add(imposeSlopes(context, variable) + ", sl_hasDerivatives = true");
    hoister.replace(call);
}

/// Whether the node gives the operand a new value. An `inout` argument instead carries its slopes through the callee.
bool replacesValue(const Expression& node, const Expression& operand) {
    if (node.kind == Expression::Kind::Call) return operand.access == glsl::Access::Write;
    return node.kind == Expression::Kind::Assignment && operand.access != glsl::Access::Read;
}

void keepSlopesInForce(RewriteContext& context, Expression& node) {
    std::string imposed;
    for (const Expression& operand : node.operands) {
        if (!replacesValue(node, operand)) continue;
        const Variable* root = rootOf(operand);
        if (!context.variablesWithDerivatives.contains(root)) continue;
        // A shader cannot assign its inputs, so code that does is setting up a test, whichever file it is in.
        const bool isInput = root->storage == Variable::Storage::Input || root->storage == Variable::Storage::Uniform;
        if (isInput || context.inTestCode()) imposed += imposeSlopes(context, *root) + ", ";
    }
    if (!imposed.empty() && node.type.isKnown())
        wrapInCode(node, fmt::format("({0} = $0, {1}{0})", context.temporary(node.type), imposed));
}

/// Makes all four pixels follow the first through the test's own branches, so that they reach the code under test
/// together.
void makeControlFlowUniform(RewriteContext& context) {
    const auto broadcast = [&](Expression& condition) {
        if (condition.constant || !condition.type.isScalar()) return;
        context.runtimeFiles.insert("quad");
        wrapInCode(condition, broadcastOf(condition.type.base, "$0"));
    };
    forEachExpression(*context.function, [&](Expression& node) {
        if (node.kind == Expression::Kind::Conditional || node.text == "&&" || node.text == "||")
            broadcast(node.operands[0]);
    });
    forEachStatement(*context.function, [&](Statement& statement) {
        using enum Statement::Kind;
        if (statement.kind == If || statement.kind == Switch || statement.kind == Loop || statement.kind == DoLoop)
            broadcast(statement.expressions[0]);
    });
}

void warnIfNoSlopes(RewriteContext& context, Expression& call) {
    const LogSite site{.kind = LogSite::Kind::Warning,
                       .origin = call.origin,
                       .text =
                           call.text + " gives 0, since no input has a slope; SET_SLOPES(input, dx, dy) gives it one"};
    wrapInCode(call, fmt::format("({}, $0)", context.report(site, "!sl_hasDerivatives")));
}

Statement slopeCompanions(const Statement& definition, const Variable& variable) {
    return {.children = {companionOf(definition, offsetOf(variable)), companionOf(definition, givenMaskOf(variable))}};
}

} // namespace

bool isDerivative(std::string_view name) {
    return name.starts_with("dFd") || name.starts_with("fwidth");
}

void lowerDerivatives(RewriteContext& context) {
    const auto summary = context.file.calls.find(context.function->function);
    if (context.inTestCode() && !context.variablesWithDerivatives.empty() && summary != context.file.calls.end() &&
        summary->second.usesIntrinsics)
        makeControlFlowUniform(context);
    forEachExpression(*context.function, [&](Expression& node) {
        if (node.kind == Expression::Kind::Intrinsic && node.text == "SET_SLOPES") {
            lowerSetSlopes(context, node);
        } else if (node.kind == Expression::Kind::Call && node.function == nullptr && isDerivative(node.text)) {
            warnIfNoSlopes(context, node);
        } else {
            keepSlopesInForce(context, node);
        }
    });
    forEachStatement(*context.function, [&](Statement& statement) {
        if (context.variablesWithDerivatives.contains(statement.variable))
            addAfter(statement, slopeCompanions(statement, *statement.variable));
    });
    for (const Variable* parameter : context.function->function->parameters) {
        if (context.variablesWithDerivatives.contains(parameter))
            addBefore(context.function->children[0], slopeCompanions({.type = parameter->type}, *parameter));
    }
}

std::string withSlopesOfVaryings(RewriteContext& context, const std::string& copies) {
    if (context.variablesWithDerivatives.empty()) return copies;
    std::string text = copies;
    for (const glsl::Varying& varying : context.file.varyings) {
        if (varying.interpolation == "flat") {
            context.runtimeFiles.insert("quad");
            text += forEachScalar(varying.type, [&](Type::Base base, const std::string& path) {
                const std::string scalar = varying.input.code() + path;
                return fmt::format("{} = {}; ", scalar, broadcastOf(base, scalar));
            });
        }
        if (context.variablesWithDerivatives.contains(varying.input.variable))
            text += imposeSlopes(context, *varying.input.variable) + "; ";
    }
    return text;
}

} // namespace shadelab::testing
