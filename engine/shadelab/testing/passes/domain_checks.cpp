// Checks for the operations whose results the GLSL specification leaves undefined, as
// UndefinedBehaviorSanitizer does for C:
//
//     sqrt(x)   ->   (t = x, report(t < 0.0), sqrt(t))
//     a[i]      ->   a[(t = i, report(uint(t) >= length), t)]

#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

/// The operands for which a function or an operator is undefined.
struct Domain {
    std::string_view name;
    std::size_t arguments;
    std::string_view outside;     ///< a GLSL condition on the operands a, b, c and d, which is true outside the domain
    std::string_view message;     ///< completes "... is undefined"
    bool onWholeOperands = false; ///< otherwise the condition is applied to each component
    StrictCheck check = StrictCheck::Domain;
};

constexpr std::array<Domain, 17> functionDomains{{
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
    {"smoothstep", 3, "a >= b", "unless the first edge is below the second"},
    {"clamp", 3, "b > c", "where the least is above the most"},
    {"ldexp", 2, "b > 128", "for an exponent above 128"},
    {"bitfieldExtract", 3, "b < 0 || c < 0 || b + c > 32", "for bits outside the 32"},
    {"bitfieldInsert", 4, "c < 0 || d < 0 || c + d > 32", "for bits outside the 32"},
    {"normalize", 1, "dot(a, a) == 0.0", "for a vector of no length", true},
    {"inverse", 1, "determinant(a) == 0.0", "for a singular matrix", true},
}};

constexpr Domain division{"/", 2, "b == 0", "for whole numbers and a divisor of 0", false, StrictCheck::Division};
constexpr Domain remainderOf{
    "%", 2, "a < 0 || b <= 0", "for a negative number, and for a divisor of 0", false, StrictCheck::Division};
constexpr Domain shift{"<<", 2, "b < 0 || b > 31", "for a shift outside 0 to 31"};
constexpr Domain toUnsigned{"uint", 1, "a < 0.0", "for a negative float"};

/// Whether the constructor converts floats to as many uints.
bool convertsFloatToUnsigned(const Expression& constructor) {
    if (!constructor.type.isPlain() || constructor.type.base != Type::Base::Uint || constructor.operands.size() != 1)
        return false;
    const Type& from = constructor.operands[0].type;
    return from.isFloatingPoint() && from == constructor.type.withBase(from.base);
}

/// Null if the node is defined for all operands.
const Domain* domainOf(const Expression& node) {
    using enum Expression::Kind;
    if (!std::ranges::all_of(node.operands, &Type::isNumeric, &Expression::type)) return nullptr;
    if (node.kind == Constructor) return convertsFloatToUnsigned(node) ? &toUnsigned : nullptr;
    if ((node.kind == Binary || node.kind == Assignment) && node.type.isInteger()) {
        if (node.text.starts_with("<<") || node.text.starts_with(">>")) return &shift;
        if (node.text.starts_with('%')) return &remainderOf;
        return node.text.starts_with('/') ? &division : nullptr;
    }
    if (node.kind != Call || node.function != nullptr) return nullptr;
    const auto found = std::ranges::find(functionDomains, node.text, &Domain::name);
    return found != functionDomains.end() && found->arguments == node.operands.size() ? &*found : nullptr;
}

/// The name of a generated function that tells whether operands of these types are outside the domain.
std::string outsideTest(RewriteContext& context, const Domain& domain, std::span<const Type> types) {
    // A condition with float literals belongs to a function that converts integer arguments to floats.
    const bool takesFloats = domain.outside.find(".0") != std::string_view::npos;
    std::vector<std::string> parameters;
    std::vector<std::string> scalarParameters;
    int rows = 1;
    for (std::size_t i = 0; i < types.size(); ++i) {
        const Type& type = types[i];
        const Type scalar = type.isInteger() && takesFloats ? Type{Type::Base::Float} : type.scalar();
        const auto name = static_cast<char>('a' + i);
        parameters.push_back(fmt::format("{} {}", codeOf(type), name));
        scalarParameters.push_back(fmt::format("{} {}", codeOf(scalar), name));
        rows = std::max(rows, type.rows);
    }
    const std::string body = fmt::format("return {};", domain.outside);
    std::string test = context.generated.define(
        "bool", fmt::format("{}", fmt::join(domain.onWholeOperands ? parameters : scalarParameters, ", ")), body);
    if (domain.onWholeOperands || rows == 1) return test;
    std::vector<std::string> tests;
    for (int row = 0; row < rows; ++row) {
        std::vector<std::string> arguments;
        arguments.reserve(types.size());
        for (std::size_t i = 0; i < types.size(); ++i)
            arguments.push_back(static_cast<char>('a' + i) + componentOf(types[i], row));
        tests.push_back(fmt::format("int({}({}))", test, fmt::join(arguments, ", ")));
    }
    return context.generated.define("bool", fmt::format("{}", fmt::join(parameters, ", ")),
                                    fmt::format("return {} != 0;", fmt::join(tests, " + ")));
}

/// The part of a binary operator's condition that concerns its right operand, renamed from `b` to `a`.
std::string conditionOnRightOperand(std::string_view condition) {
    std::string right{condition.substr(condition.find('b'))};
    std::ranges::replace(right, 'b', 'a');
    return right;
}

void checkDomain(RewriteContext& context, Expression& node, Domain domain) {
    LogSite site{.kind = LogSite::Kind::Fault,
                 .origin = node.origin,
                 .text = fmt::format("{} is undefined {}", context.file.spell(node), domain.message),
                 .check = domain.check};
    // The left side of a compound assignment must remain an l-value, so only its right side is checked.
    const bool assigns = node.kind == Expression::Kind::Assignment;
    const std::span<Expression> checked = std::span{node.operands}.subspan(assigns ? 1 : 0);
    for (const Expression& operand : checked) {
        site.labels.push_back(context.file.spell(operand));
        site.types.push_back(operand.type);
    }
    const std::string condition = assigns ? conditionOnRightOperand(domain.outside) : std::string{domain.outside};
    domain.outside = condition;
    std::vector<std::string> names;
    const std::string kept = context.spillOperands(site.types, names);
    const std::string arguments = fmt::format("{}", fmt::join(names, ", "));
    const std::string outside = fmt::format("{}({})", outsideTest(context, domain, site.types), arguments);
    const std::string check = kept + context.report(std::move(site), outside, names);
    if (assigns) return wrapInCode(checked[0], fmt::format("({}, {})", check, names[0]));
    replaceWithCode(node, node.kind == Expression::Kind::Binary
                              ? fmt::format("({}, {} {} {})", check, names[0], node.text, names[1])
                              : fmt::format("({}, {}({}))", check, node.text, arguments));
}

void checkIndex(RewriteContext& context, Expression& node) {
    const Type& indexed = node.operands[0].type;
    Expression& index = node.operands[1];
    if (index.constant || !index.type.isInteger() || (!indexed.isKnown() && !indexed.isArray())) return;
    const std::string kept = context.temporary(index.type);
    const LogSite site{.kind = LogSite::Kind::Fault,
                       .origin = node.origin,
                       .text = fmt::format("{} is out of range: the index must be from 0 to {}",
                                           context.file.spell(node), indexed.length() - 1),
                       .labels = {context.file.spell(index)},
                       .types = {index.type},
                       .check = StrictCheck::OutOfRange};
    const std::string check = context.report(site, fmt::format("uint({}) >= {}u", kept, indexed.length()), {&kept, 1});
    wrapInCode(index, fmt::format("({0} = $0, {1}, {0})", kept, check));
}

/// `a %= b` becomes `a = a % b`, so that `a` can be checked too.
void checkRemainder(RewriteContext& context, Expression& assignment) {
    Expression value = assignment;
    value.kind = Expression::Kind::Binary;
    value.text = "%";
    value.operands[0].access = glsl::Access::Read;
    if (const Domain* domain = domainOf(value)) checkDomain(context, value, *domain);
    assignment.text = "=";
    assignment.operands[1] = std::move(value);
}

} // namespace

void insertDomainChecks(RewriteContext& context) {
    forEachExpression(*context.function, [&](Expression& node) {
        if (node.text == "%=" && node.operands[0].kind == Expression::Kind::Name) return checkRemainder(context, node);
        if (node.kind == Expression::Kind::Index) checkIndex(context, node);
        if (const Domain* domain = domainOf(node)) checkDomain(context, node, *domain);
    });
}

} // namespace shadelab::testing
