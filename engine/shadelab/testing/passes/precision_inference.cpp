#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/testing/passes/precision_inference.hpp>

#include <algorithm>

namespace shadelab::testing {
namespace {

/// A float that was given no precision is exact. An integer or a sampler with none leaves the choice to other operands.
glsl::Precision orExact(glsl::Precision declared, const glsl::Type& type) {
    return declared == glsl::Precision::None && type.base == glsl::Type::Base::Float ? glsl::Precision::High : declared;
}

bool isHalfFloat(glsl::Precision precision, const glsl::Type& type) {
    return isHalf(precision) && type.base == glsl::Type::Base::Float;
}

/// A shader with no `#version` is taken for GLSL ES 1.00 if it has `mediump` or `lowp` floats.
glsl::Precision precisionOfBuiltIn(const TestFile& file, const glsl::Expression& name) {
    const IncludedShader* shader = file.source.shaderAt(name.origin);
    const glsl::Dialect dialect = shader != nullptr ? shader->dialect : glsl::Dialect{};
    const bool isEs100 = dialect.version == 100 || (dialect.version == 0 && declaresHalfPrecision(file));
    if (name.text == "gl_PointCoord" && (isEs100 || dialect.es)) return glsl::Precision::Medium;
    const bool isMediumInEs100 = name.text == "gl_FragCoord" || name.text == "gl_FragColor" ||
                                 name.text == "gl_FragData" || name.text == "gl_PointSize";
    return isEs100 && isMediumInEs100 ? glsl::Precision::Medium : glsl::Precision::High;
}

/// Whether the function is declared with `highp` parameters, as those that work on a float's bits are.
bool takesHighp(std::string_view name) {
    return name.find("BitsTo") != std::string_view::npos || name.starts_with("pack") || name.starts_with("unpack") ||
           name == "frexp" || name == "ldexp";
}

glsl::Precision precisionOfCall(const glsl::Expression& call) {
    if (call.function != nullptr) return orExact(call.function->precision, call.type);
    if (isLookup(call))
        return call.type.isInteger() && call.text.ends_with("Size") ? glsl::Precision::High
                                                                    : call.operands[0].precision;
    if (call.text == "unpackHalf2x16" || (call.text.starts_with("unpack") && call.text.ends_with("4x8")))
        return glsl::Precision::Medium;
    return precisionOfOperands(call);
}

glsl::Precision precisionOfResult(const TestFile& file, const glsl::Expression& node) {
    using enum glsl::Expression::Kind;
    if (node.type.base == glsl::Type::Base::Bool) return glsl::Precision::None;
    switch (node.kind) {
    case Name:
        if (node.variable != nullptr && node.variable->isBuiltIn() && node.text.starts_with("gl_"))
            return precisionOfBuiltIn(file, node);
        return orExact(node.precision, node.type);
    case Member:
        if (const glsl::Struct* structure = node.operands[0].type.structure)
            return orExact(std::ranges::find(structure->members, node.text, &glsl::Member::name)->precision, node.type);
        return node.operands[0].precision;
    case Index:
    case Assignment: return node.operands[0].precision;
    case Comma: return node.operands[1].precision;
    case Length: return glsl::Precision::None;
    case Call: return precisionOfCall(node);
    default: return precisionOfOperands(node);
    }
}

} // namespace

void inferPrecision(const TestFile& file, glsl::Expression& expression) {
    forEachSubexpression(expression, [&](glsl::Expression& node) { node.precision = precisionOfResult(file, node); });
}

glsl::Precision precisionOfOperands(const glsl::Expression& operation) {
    if (operation.kind == glsl::Expression::Kind::Call && takesHighp(operation.text)) return glsl::Precision::High;
    glsl::Precision highest = glsl::Precision::None;
    for (const glsl::Expression& operand : operation.operands) highest = std::max(highest, operand.precision);
    return highest;
}

bool declaresHalfPrecision(const TestFile& file) {
    const auto isHalfVariable = [&](const glsl::Variable& one) {
        return isHalfFloat(one.precision, one.type) && (one.isGlobal() || one.origin.file != 0);
    };
    const auto hasHalfMember = [](const glsl::Struct& one) {
        return std::ranges::any_of(
            one.members, [](const glsl::Member& member) { return isHalfFloat(member.precision, member.type); });
    };
    const auto returnsHalf = [](const glsl::Function& one) { return isHalfFloat(one.precision, one.result); };
    return std::ranges::any_of(file.module.variables, isHalfVariable) ||
           std::ranges::any_of(file.module.structs, hasHalfMember) ||
           std::ranges::any_of(file.module.functions, returnsHalf);
}

} // namespace shadelab::testing
