#include <shadelab/core/text.hpp>
#include <shadelab/glsl/built_in_functions.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace shadelab::glsl {
namespace {

/// How a function's result type follows from its arguments' types.
enum class ResultRule {
    WidestFloat,  ///< the widest argument, converted to floating point
    WidestNumber, ///< the widest argument
    First,        ///< the first argument
    FloatScalar,
    Bools, ///< this and the next three have as many components as the first argument
    Ints,
    Uints,
    Floats,
    Outer,
    Transposed,
    Fixed,
};

/// Functions that share a rule.
struct Family {
    ResultRule rule;
    std::string_view names;  ///< separated by spaces
    std::string_view type{}; ///< the result, for ResultRule::Fixed
};

constexpr std::array<Family, 22> families{{
    {ResultRule::WidestFloat,
     "radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh pow exp log exp2 log2 sqrt "
     "inversesqrt floor trunc round roundEven ceil fract mod mix step smoothstep fma cross normalize "
     "faceforward reflect refract matrixCompMult inverse dFdx dFdy fwidth dFdxFine dFdyFine fwidthFine "
     "dFdxCoarse dFdyCoarse fwidthCoarse"},
    {ResultRule::WidestNumber, "abs sign min max clamp"},
    {ResultRule::First,
     "modf frexp ldexp not uaddCarry usubBorrow bitfieldExtract bitfieldInsert bitfieldReverse "
     "interpolateAtCentroid interpolateAtSample interpolateAtOffset nonuniformEXT atomicAdd atomicMin "
     "atomicMax atomicAnd atomicOr atomicXor atomicExchange atomicCompSwap atomicCounter "
     "atomicCounterIncrement atomicCounterDecrement atomicCounterAdd atomicCounterSubtract atomicCounterMin "
     "atomicCounterMax atomicCounterAnd atomicCounterOr atomicCounterXor atomicCounterExchange "
     "atomicCounterCompSwap anyInvocation allInvocations allInvocationsEqual"},
    {ResultRule::FloatScalar, "length distance dot determinant"},
    {ResultRule::Bools, "lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual isnan isinf"},
    {ResultRule::Ints, "floatBitsToInt bitCount findLSB findMSB"},
    {ResultRule::Uints, "floatBitsToUint"},
    {ResultRule::Floats, "intBitsToFloat uintBitsToFloat"},
    {ResultRule::Outer, "outerProduct"},
    {ResultRule::Transposed, "transpose"},
    {ResultRule::Fixed, "any all", "bool"},
    {ResultRule::Fixed, "packUnorm2x16 packSnorm2x16 packUnorm4x8 packSnorm4x8 packHalf2x16", "uint"},
    {ResultRule::Fixed, "noise1", "float"},
    {ResultRule::Fixed, "noise2 unpackUnorm2x16 unpackSnorm2x16 unpackHalf2x16", "vec2"},
    {ResultRule::Fixed, "noise3", "vec3"},
    {ResultRule::Fixed, "noise4 unpackUnorm4x8 unpackSnorm4x8", "vec4"},
    {ResultRule::Fixed, "packDouble2x32", "double"},
    {ResultRule::Fixed, "unpackDouble2x32", "uvec2"},
    {ResultRule::Fixed, "umulExtended imulExtended", "void"},
    {ResultRule::Fixed, "barrier memoryBarrier memoryBarrierAtomicCounter memoryBarrierBuffer memoryBarrierShared",
     "void"},
    {ResultRule::Fixed, "memoryBarrierImage groupMemoryBarrier beginInvocationInterlockARB endInvocationInterlockARB",
     "void"},
    {ResultRule::Fixed, "EmitVertex EndPrimitive EmitStreamVertex EndStreamPrimitive", "void"},
}};

constexpr std::string_view lookupNames =
    "texture textureProj textureLod textureOffset texelFetch texelFetchOffset textureProjOffset textureLodOffset "
    "textureProjLod textureProjLodOffset textureGrad textureGradOffset textureProjGrad textureProjGradOffset "
    "textureGather textureGatherOffset textureGatherOffsets textureSize textureQueryLod textureQueryLevels "
    "textureSamples subpassLoad imageSize imageSamples imageLoad imageStore imageAtomicAdd imageAtomicMin "
    "imageAtomicMax imageAtomicAnd imageAtomicOr imageAtomicXor imageAtomicExchange imageAtomicCompSwap";

bool containsWord(std::string_view names, std::string_view name) {
    for (std::size_t at = 0; (at = names.find(name, at)) != std::string_view::npos; ++at) {
        const std::size_t end = at + name.size();
        if ((at == 0 || names[at - 1] == ' ') && (end == names.size() || names[end] == ' ')) return true;
    }
    return false;
}

/// The shape of the largest argument, with the base type that `least` and all the arguments convert to.
Type widest(std::span<const Expression> arguments, Type::Base least) {
    Type type{least};
    for (const Expression& argument : arguments) {
        if (argument.type.rows > type.rows) type = argument.type.withBase(type.base);
        type.base = std::max(type.base, argument.type.base);
    }
    return type;
}

Type resultOf(const Family& family, const Expression& call) {
    using enum Type::Base;
    if (family.rule == ResultRule::Fixed) return builtInType(family.type).value();
    const std::vector<Expression>& arguments = call.operands;
    if (family.rule == ResultRule::First && !arguments.empty()) return arguments[0].type;
    if (arguments.empty() || !std::ranges::all_of(arguments, &Type::isPlain, &Expression::type)) return {};
    const Type& first = arguments[0].type;
    if (call.text == "mix" && arguments.size() == 3 && arguments[2].type.base == Bool)
        return widest(std::span{arguments}.first(2), Bool);
    switch (family.rule) {
    case ResultRule::WidestFloat: return widest(arguments, Float);
    case ResultRule::WidestNumber: return widest(arguments, Int);
    case ResultRule::FloatScalar: return widest(arguments, Float).scalar();
    case ResultRule::Bools: return first.withBase(Bool);
    case ResultRule::Ints: return first.withBase(Int);
    case ResultRule::Uints: return first.withBase(Uint);
    case ResultRule::Floats: return first.withBase(Float);
    case ResultRule::Outer: return {widest(arguments, Float).base, first.rows, arguments.back().type.rows};
    default: return {first.base, first.columns, first.rows};
    }
}

/// Images are emulated, so the driver never sees these calls and cannot check them.
void countImageArguments(const Expression& call, std::string_view name, const SamplerType& image) {
    std::size_t wanted = image.multisample ? 4 : 3;
    if (name == "imageLoad") --wanted;
    if (name == "imageAtomicCompSwap") ++wanted;
    if (name == "imageSize" || name == "imageSamples") wanted = 1;
    if (call.operands.size() != wanted)
        throw SourceError{call.origin, fmt::format("'{}' takes {}, not {}", call.text, counted(wanted, "argument"),
                                                   call.operands.size())};
}

Type lookupResult(const Expression& call) {
    const std::string name = modernName(call.text);
    const auto sampler = call.operands.empty() || !call.operands[0].type.isOpaque()
                             ? std::nullopt
                             : samplerTypeNamed(call.operands[0].type.name);
    if (!sampler || sampler->image != name.starts_with("image"))
        throw SourceError{call.origin, fmt::format("the first argument of '{}' must be {}", call.text,
                                                   name.starts_with("image") ? "an image" : "a sampler")};
    if (sampler->image) countImageArguments(call, name, *sampler);
    if (name.ends_with("Size")) return {Type::Base::Int, sampler->dimensions()};
    if (name.ends_with("Samples") || name.ends_with("Levels")) return {Type::Base::Int};
    if (name == "textureQueryLod") return {Type::Base::Float, 2};
    if (name == "imageStore") return {Type::Base::Void};
    const bool oldShadow = call.text.starts_with("shadow") && !call.text.ends_with("EXT");
    const bool single =
        name.starts_with("imageAtomic") || (sampler->shadow && !oldShadow && !name.starts_with("textureGather"));
    return {sampler->texel, single ? 1 : 4};
}

void markWritten(Expression& call) {
    std::size_t first = call.operands.size();
    if (containsWord("modf frexp", call.text)) first = 1;
    if (containsWord("uaddCarry usubBorrow umulExtended imulExtended", call.text)) first = 2;
    for (std::size_t i = first; i < call.operands.size(); ++i) call.operands[i].access = Access::Write;
    if (call.text.starts_with("atomic") && !call.operands.empty()) call.operands[0].access = Access::Update;
}

} // namespace

std::string modernName(std::string_view name) {
    if (name == "textureQueryLOD") return "textureQueryLod";
    for (const std::string_view stem : {"texture", "shadow", "texelFetch", "textureSize"}) {
        if (!name.starts_with(stem)) continue;
        for (const std::string_view shape : {"1DArray", "2DArray", "2DRect", "1D", "2D", "3D", "Cube"}) {
            if (!name.substr(stem.size()).starts_with(shape)) continue;
            name.remove_prefix(stem.size() + shape.size());
            if (name.ends_with("EXT") || name.ends_with("ARB")) name.remove_suffix(3);
            return fmt::format("{}{}", stem == "shadow" ? "texture" : stem, name);
        }
    }
    return std::string{name};
}

bool isBuiltInFunction(std::string_view name) {
    return containsWord(lookupNames, name) ||
           std::ranges::any_of(families, [&](const Family& one) { return containsWord(one.names, name); });
}

bool isLookup(const Expression& call) {
    return call.kind == Expression::Kind::Call && call.function == nullptr &&
           containsWord(lookupNames, modernName(call.text));
}

bool checkBuiltInCall(Expression& call) {
    if (isLookup(call)) {
        call.type = lookupResult(call);
        // GLSL requires offsets, and the component to gather, to be constant expressions.
        if (call.text.find("Offset") == std::string::npos && !call.text.starts_with("textureGather")) return true;
        for (Expression& argument : call.operands)
            argument.mustBeConstant = argument.constant && argument.type.base == Type::Base::Int;
        return true;
    }
    const auto family =
        std::ranges::find_if(families, [&](const Family& one) { return containsWord(one.names, call.text); });
    if (family == families.end()) return false;
    call.type = resultOf(*family, call);
    markWritten(call);
    call.constant = call.text != "nonuniformEXT" && !call.operands.empty() &&
                    std::ranges::all_of(call.operands, &Expression::constant);
    return true;
}

} // namespace shadelab::glsl
