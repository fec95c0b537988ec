#include <shadelab/testing/passes/passes.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

namespace shadelab::testing {
namespace {

/// Where the specification leaves a result undefined.
struct Domain {
    std::string_view name;
    std::size_t arguments;
    std::string_view outside; ///< of a, b, c and d: one component of each, or with `whole` all of them
    std::string_view message;
    bool whole = false;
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

constexpr Domain division{"/", 2, "b == 0", "for whole numbers and a divisor of 0"};
constexpr Domain remainderOf{"%", 2, "a < 0 || b <= 0", "for a negative number, and for a divisor of 0"};
constexpr Domain shift{"<<", 2, "b < 0 || b > 31", "for a shift outside 0 to 31"};
constexpr Domain toUnsigned{"uint", 1, "a < 0.0", "for a negative float"};

const Domain* domainOf(const Expression& node) {
    using enum Expression::Kind;
    if (!std::ranges::all_of(node.operands, &Type::isNumeric, &Expression::type)) return nullptr;
    if (node.kind == Constructor)
        return node.type.isPlain() && node.type.base == Type::Base::Uint && node.operands.size() == 1 &&
                       node.operands[0].type.isFloatingPoint() &&
                       node.operands[0].type == node.type.withBase(node.operands[0].type.base)
                   ? &toUnsigned
                   : nullptr;
    if ((node.kind == Binary || node.kind == Assignment) && node.type.isInteger()) {
        if (node.text.starts_with("<<") || node.text.starts_with(">>")) return &shift;
        if (node.text.starts_with('%')) return &remainderOf;
        return node.text.starts_with('/') ? &division : nullptr;
    }
    const auto found = std::ranges::find(functionDomains, node.text, &Domain::name);
    return node.kind == Call && node.function == nullptr && found != functionDomains.end() &&
                   found->arguments == node.operands.size()
               ? &*found
               : nullptr;
}

std::string outsideTest(RewriteContext& context, const Domain& domain, std::span<const Type> types) {
    std::vector<std::string> wholes;
    std::vector<std::string> parts;
    int rows = 1;
    for (std::size_t i = 0; i < types.size(); ++i) {
        const Type& type = types[i];
        wholes.push_back(fmt::format("{} {}", codeOf(type), static_cast<char>('a' + i)));
        const Type part = type.isInteger() && domain.outside.find(".0") != std::string_view::npos
                              ? Type{Type::Base::Float}
                              : type.scalar();
        parts.push_back(fmt::format("{} {}", codeOf(part), static_cast<char>('a' + i)));
        rows = std::max(rows, type.rows);
    }
    const std::string body = fmt::format("return {};", domain.outside);
    std::string one =
        context.generated.define("bool", fmt::format("{}", fmt::join(domain.whole ? wholes : parts, ", ")), body);
    if (domain.whole || rows == 1) return one;
    std::vector<std::string> tests;
    for (int row = 0; row < rows; ++row) {
        std::vector<std::string> arguments;
        arguments.reserve(types.size());
        for (std::size_t i = 0; i < types.size(); ++i)
            arguments.push_back(static_cast<char>('a' + i) + componentOf(types[i], row));
        tests.push_back(fmt::format("int({}({}))", one, fmt::join(arguments, ", ")));
    }
    return context.generated.define("bool", fmt::format("{}", fmt::join(wholes, ", ")),
                                    fmt::format("return {} != 0;", fmt::join(tests, " + ")));
}

void checkDomain(RewriteContext& context, Expression& node, Domain domain) {
    LogSite site{LogSite::Kind::Fault, node.origin,
                 fmt::format("{} is undefined {}", context.file.spell(node), domain.message)};
    // An assignment's left side must stay as it is, so only its right side is looked at.
    const bool assigns = node.kind == Expression::Kind::Assignment;
    const std::span<Expression> looked = std::span{node.operands}.subspan(assigns ? 1 : 0);
    for (const Expression& operand : looked) {
        site.labels.push_back(context.file.spell(operand));
        site.types.push_back(operand.type);
    }
    std::string ofOne{
        domain.outside.substr(domain.outside.find('b') == std::string_view::npos ? 0 : domain.outside.find('b'))};
    std::ranges::replace(ofOne, 'b', 'a');
    if (assigns) domain.outside = ofOne;
    std::vector<std::string> names;
    const std::string kept = context.spillOperands(site.types, names);
    const std::string arguments = fmt::format("{}", fmt::join(names, ", "));
    const std::string outside = fmt::format("{}({})", outsideTest(context, domain, site.types), arguments);
    const std::string check = kept + context.report(std::move(site), outside, names);
    if (assigns) return wrapInCode(looked[0], fmt::format("({}, {})", check, names[0]));
    replaceWithCode(node, node.kind == Expression::Kind::Binary
                              ? fmt::format("({}, {} {} {})", check, names[0], node.text, names[1])
                              : fmt::format("({}, {}({}))", check, node.text, arguments));
}

void checkIndex(RewriteContext& context, Expression& node) {
    const Type& whole = node.operands[0].type;
    Expression& index = node.operands[1];
    if (index.constant || !index.type.isInteger() || (!whole.isKnown() && !whole.isArray())) return;
    const std::string kept = context.temporary(index.type);
    const LogSite site{
        LogSite::Kind::Fault,
        node.origin,
        fmt::format("{} is out of range: the index must be from 0 to {}", context.file.spell(node), whole.length() - 1),
        {context.file.spell(index)},
        {index.type}};
    const std::string check = context.report(site, fmt::format("uint({}) >= {}u", kept, whole.length()), {&kept, 1});
    wrapInCode(index, fmt::format("({0} = $0, {1}, {0})", kept, check));
}

/// `a %= b` becomes `a = a % b`, which can be checked.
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
