#include <shadelab/testing/passes/global_storage.hpp>
#include <shadelab/testing/passes/hidden_values.hpp>

#include <fmt/ranges.h>

namespace shadelab::testing {
namespace {

/// An odd multiplier for each number. They are scrambled, since the compiler could add up two small ones to a third.
/// The constants are those of MurmurHash3's finaliser.
std::string multiplierFor(std::uint32_t number) {
    number = (number ^ (number >> 16U)) * 0x85ebca6bU;
    number = (number ^ (number >> 13U)) * 0xc2b2ae35U;
    return fmt::format("{}u", (number ^ (number >> 16U)) | 1U);
}

std::string hideVector(const std::string& path, const Type& type, const std::string& zero, std::uint32_t& components) {
    if (type.base == Type::Base::Double) {
        std::string text;
        for (int i = 0; i < type.rows; ++i) {
            text += fmt::format("{0}{1} = packDouble2x32(unpackDouble2x32({0}{1}) + {2} * {3}); ", path,
                                componentOf(type, i), zero, multiplierFor(++components));
        }
        return text;
    }
    std::vector<std::string> multipliers(static_cast<std::size_t>(type.rows));
    for (std::string& multiplier : multipliers) multiplier = multiplierFor(++components);
    const std::string bits = codeOf(type.withBase(Type::Base::Uint));
    const bool isFloat = type.base == Type::Base::Float;
    return fmt::format("{0} = {1}({2}({0}) + {3} * {4}({5})); ", path, isFloat ? "uintBitsToFloat" : codeOf(type),
                       isFloat ? "floatBitsToUint" : bits, zero, bits, fmt::join(multipliers, ", "));
}

} // namespace

std::string opaqueZero(std::uint32_t number) {
    return "sl_opaqueZeroBits * " + multiplierFor(~number);
}

// The elements of an array are spelt out, since llvmpipe rations the turns of loops.
std::string hideStatements(const std::string& variable, const Type& type, const std::string& zero,
                           std::uint32_t& components) {
    if (isLarge(type)) return "";
    if (type.isPlain() && !type.isMatrix()) return hideVector(variable, type, zero, components);
    // A lookup adds its sampler's w to its result, so that two samplers with the same texture do not look alike either.
    if (type.isOpaque() && type.name.find("image") == std::string::npos)
        return hideVector(variable + ".w", {Type::Base::Int}, zero, components);
    std::string text;
    if (type.isArray() || type.isMatrix()) {
        for (int i = 0; i < type.length(); ++i)
            text += hideStatements(fmt::format("{}[{}]", variable, i), type.element(), zero, components);
    } else if (type.structure != nullptr) {
        for (const glsl::Member& member : type.structure->members)
            text += hideStatements(variable + "." + codeOf(member), member.type, zero, components);
    }
    return text;
}

void hideExpression(RewriteContext& context, Expression& value, std::uint32_t number) {
    std::uint32_t components = 0;
    const std::string type = codeOf(value.type);
    const std::string hide = context.generated.define(
        type, type + " x, uint zero", hideStatements("x", value.type, "zero", components) + "return x;");
    wrapInCode(value, fmt::format("{}($0, {})", hide, opaqueZero(number)));
}

} // namespace shadelab::testing
