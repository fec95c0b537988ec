#include <shadelab/glsl/constants.hpp>
#include <shadelab/testing/passes/domains.hpp>
#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

// GLSL 4.60, chapter 8. NaN and infinity are told by their bits, since a compiler may assume that there are none.
constexpr std::array<Domain, 19> functionDomains{{
    {"pow", 2, "a < 0.0 || (a == 0.0 && b <= 0.0)", "for a negative base, and for 0 to a power that is not positive"},
    {"sqrt", 1, "a < 0.0", "below 0"},
    {"inversesqrt", 1, "a <= 0.0", "at 0 and below"},
    {"log", 1, "a <= 0.0", "at 0 and below"},
    {"log2", 1, "a <= 0.0", "at 0 and below"},
    {"asin", 1, "abs(a) > 1.0", "outside -1 to 1"},
    {"acos", 1, "abs(a) > 1.0", "outside -1 to 1"},
    {"acosh", 1, "a < 1.0", "below 1"},
    {"atanh", 1, "abs(a) >= 1.0", "at -1, at 1 and beyond"},
    {"atan", 2, "a == 0.0 && b == 0.0", "where both are 0"},
    {"mod", 2, "b == 0.0", "for a divisor of 0", false, StrictCheck::Division},
    {"smoothstep", 3, "a >= b", "unless the first edge is below the second"},
    {"clamp", 3, "b > c", "where the least is above the most"},
    {"frexp", 2, "!sl_isFinite(a)", "for infinity and NaN"},
    {"ldexp", 2, "b > 128 || (a != 0.0 && (floatBitsToInt(a) >> 23 & 255) + b > 254)",
     "for an exponent above 128, and for a result that is too large for a float"},
    {"bitfieldExtract", 3, "b < 0 || c < 0 || b > 32 - c", "for bits outside the 32"},
    {"bitfieldInsert", 4, "c < 0 || d < 0 || c > 32 - d", "for bits outside the 32"},
    {"normalize", 1, "dot(a, a) == 0.0", "for a vector of no length", true},
    {"inverse", 1, "determinant(a) == 0.0", "for a singular matrix", true},
}};

/// Where the domain for doubles is another.
constexpr std::array<Domain, 2> doubleDomains{{
    {"frexp", 2, "!sl_isFiniteDouble(a)", "for infinity and NaN"},
    {"ldexp", 2, "b > 1024", "for an exponent above 1024"},
}};

constexpr Domain division{"/", 2, "b == 0", "for whole numbers and a divisor of 0", false, StrictCheck::Division};
constexpr Domain floatDivision{"/", 2, "a == 0.0 && b == 0.0", "for 0 / 0", false, StrictCheck::Division};
constexpr Domain remainderOf{
    "%", 2, "a < 0 || b <= 0", "for a negative number, and for a divisor of 0", false, StrictCheck::Division};
constexpr Domain shift{"<<", 2, "b < 0 || b > 31", "for a shift outside 0 to 31"};
constexpr Domain toUnsigned{"uint", 1, "a < 0.0 || a >= 4294967296.0 || !sl_isNumber(float(a))",
                            "for a negative float, for one too large for a uint, and for NaN"};

bool isNonZeroConstant(const Expression& node) {
    const std::vector<double> value = glsl::valueOf(node);
    return !value.empty() && std::ranges::count(value, 0.0) == 0;
}

const Domain* operatorDomainOf(const Expression& node) {
    if (node.text.starts_with("<<") || node.text.starts_with(">>")) return &shift;
    if (node.text.starts_with('%')) return &remainderOf;
    if (!node.text.starts_with('/') || isNonZeroConstant(node.operands[1])) return nullptr;
    if (node.type.isInteger()) return &division;
    return isNonZeroConstant(node.operands[0]) ? nullptr : &floatDivision;
}

const Domain* findDomain(std::span<const Domain> domains, const Expression& call) {
    const auto found = std::ranges::find(domains, builtInNameOf(call), &Domain::name);
    return found != domains.end() && found->arguments == call.operands.size() ? &*found : nullptr;
}

/// The scalar type that the operation converts an operand to.
Type convertedScalar(const Domain& domain, const Expression& node, const Type& operand) {
    const bool keepsTypes = &domain == &shift || &domain == &toUnsigned || domain.name == "ldexp" ||
                            domain.name == "frexp" || domain.name.starts_with("bitfield");
    return keepsTypes ? operand.scalar() : node.type.scalar();
}

/// One component of a scalar, a vector or a matrix. A scalar stands for every component.
std::string componentCode(const std::string& value, const Type& type, std::size_t index) {
    const int component = static_cast<int>(index);
    return type.isMatrix() ? fmt::format("{}[{}][{}]", value, component / type.rows, component % type.rows)
                           : value + componentOf(type, component);
}

/// Keeps the compiler from deciding a check by algebra, as it would by assuming that `exp(x)` is never 0.
std::string opaqueOperand(RewriteContext& context, const Expression& operand, const std::string& value) {
    if (operand.constant || !operand.type.isFloatingPoint()) return value;
    return fmt::format("{}({})", context.generated.foldingBarrier(operand.type), value);
}

/// A call of a generated function that applies the domain's condition to these arguments.
std::string outsideCall(RewriteContext& context, const Domain& domain, std::span<const Type> types,
                        std::span<const std::string> arguments) {
    std::vector<std::string> parameters(types.size());
    for (std::size_t i = 0; i < types.size(); ++i)
        parameters[i] = fmt::format("{} {}", codeOf(types[i]), static_cast<char>('a' + i));
    const std::string test = context.generated.define("bool", fmt::format("{}", fmt::join(parameters, ", ")),
                                                      fmt::format("return {};", domain.outside));
    return fmt::format("{}({})", test, fmt::join(arguments, ", "));
}

std::vector<std::string> undefinedConversions(RewriteContext& context, const Expression& constructor,
                                              std::span<const std::string> values) {
    std::vector<std::string> conditions;
    for (const ComponentSource& source : componentSources(constructor)) {
        const Expression& operand = constructor.operands[source.operand];
        std::string& condition = conditions.emplace_back();
        if (!operand.type.isFloatingPoint()) continue;
        const std::string value = opaqueOperand(context, operand, values[source.operand]);
        condition = outsideCall(context, toUnsigned, std::array{operand.type.scalar()},
                                std::array{componentCode(value, operand.type, source.component)});
    }
    return conditions;
}

} // namespace

std::string_view builtInNameOf(const Expression& call) {
    return std::string_view{call.text}.substr(call.text.starts_with(halfPrefix) ? halfPrefix.size() : 0);
}

const Domain* domainOf(const Expression& node) {
    using enum Expression::Kind;
    if (!node.type.isNumeric() || !std::ranges::all_of(node.operands, &Type::isPlain, &Expression::type))
        return nullptr;
    if (node.kind == Constructor) {
        const bool takesFloats = std::ranges::any_of(node.operands, &Type::isFloatingPoint, &Expression::type);
        return node.type.base == Type::Base::Uint && takesFloats ? &toUnsigned : nullptr;
    }
    if (!std::ranges::all_of(node.operands, &Type::isNumeric, &Expression::type)) return nullptr;
    if (node.kind == Binary || node.kind == Assignment) return operatorDomainOf(node);
    if (node.kind != Call || node.function != nullptr) return nullptr;
    if (builtInNameOf(node) == "mod" && isNonZeroConstant(node.operands.back())) return nullptr;
    const Domain* forDoubles = node.type.base == Type::Base::Double ? findDomain(doubleDomains, node) : nullptr;
    return forDoubles != nullptr ? forDoubles : findDomain(functionDomains, node);
}

std::vector<std::string> undefinedComponents(RewriteContext& context, const Domain& domain, const Expression& node,
                                             std::span<const std::string> values) {
    if (&domain == &toUnsigned) return undefinedConversions(context, node, values);
    std::vector<std::string> conditions(node.type.components());
    std::vector<Type> types(values.size());
    std::vector<std::string> arguments(values.size());
    for (std::size_t component = 0; component < conditions.size(); ++component) {
        for (std::size_t i = 0; i < values.size(); ++i) {
            const Expression& operand = node.operands[i];
            const Type scalar = convertedScalar(domain, node, operand.type);
            const std::string value = opaqueOperand(context, operand, values[i]);
            types[i] = domain.onWholeOperands ? operand.type.withBase(scalar.base) : scalar;
            arguments[i] = domain.onWholeOperands ? value : componentCode(value, operand.type, component);
        }
        conditions[component] = outsideCall(context, domain, types, arguments);
    }
    return conditions;
}

std::vector<ComponentSource> componentSources(const Expression& constructor) {
    if (!constructor.type.isPlain() || constructor.type.isMatrix()) return {};
    std::vector<ComponentSource> sources;
    for (std::size_t operand = 0; operand < constructor.operands.size(); ++operand) {
        for (std::size_t component = 0; component < constructor.operands[operand].type.components(); ++component)
            sources.push_back({operand, component});
    }
    sources.resize(constructor.type.components()); // drops what is left over, or repeats a lone scalar
    return sources;
}

} // namespace shadelab::testing
