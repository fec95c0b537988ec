#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/glsl/expression_checker.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <utility>

namespace shadelab::glsl {
namespace {

template <class Range, class TypeOf>
std::string listOfTypes(const Range& items, const TypeOf& typeOf) {
    std::string list;
    for (const auto& item : items) list += (list.empty() ? "" : ", ") + spell(std::invoke(typeOf, item));
    return list;
}

/// Ranks an overload by the implicit conversions that the arguments need. Returns nothing if it is not viable.
std::optional<int> conversionCost(const Function& function, std::span<const Expression> arguments) {
    // The number of conversions decides. Only between equal numbers is float preferred to uint and double.
    constexpr int toFloat = 100;
    constexpr int toOther = 101;
    if (function.parameters.size() != arguments.size()) return std::nullopt;
    int cost = 0;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const Variable& parameter = *function.parameters[i];
        const Type& given = arguments[i].type;
        if (parameter.passing != Access::Write && !converts(given, parameter.type)) return std::nullopt;
        if (parameter.passing != Access::Read && !converts(parameter.type, given)) return std::nullopt;
        if (given != parameter.type) cost += parameter.type.base == Type::Base::Float ? toFloat : toOther;
    }
    return cost;
}

/// Whether a function's name ends in a vendor's suffix such as ARB or NV, as most extensions' functions do.
bool hasVendorSuffix(std::string_view name) {
    const auto isNotLowerCase = [](char c) { return c <= 'Z'; };
    return name.size() > 4 && std::ranges::all_of(name.substr(name.size() - 2), isNotLowerCase);
}

/// Before GLSL 4.00 an int does not convert to a uint, so a built-in function that is given both takes them as floats.
/// The generated code has a later version, and must say so.
void convertMixedIntegers(Expression& call) {
    const auto takes = [&](Type::Base base) {
        return std::ranges::any_of(call.operands,
                                   [&](const Expression& one) { return one.type.isPlain() && one.type.base == base; });
    };
    constexpr std::array<std::string_view, 9> overloaded{
        "min", "max", "clamp", "lessThan", "lessThanEqual", "greaterThan", "greaterThanEqual", "equal", "notEqual"};
    if (std::ranges::count(overloaded, call.text) == 0 || !takes(Type::Base::Int) || !takes(Type::Base::Uint)) return;
    for (Expression& argument : call.operands) {
        if (!argument.type.isInteger()) continue;
        Expression converted = argument;
        converted.kind = Expression::Kind::Constructor;
        converted.type.base = Type::Base::Float;
        converted.text = spell(converted.type);
        converted.variable = nullptr;
        converted.function = nullptr;
        converted.operands = {std::move(argument)};
        argument = std::move(converted);
    }
}

/// Checks a member, a swizzle, an index or `.length()`.
void checkSelection(Expression& node) {
    const Type& operand = node.operands[0].type;
    if (!operand.isKnown() && !operand.isArray()) return;
    const auto refuse = [&](std::string_view what) {
        throw SourceError{node.origin, fmt::format("{} {}", spell(operand), what)};
    };
    if (node.kind != Expression::Kind::Member) {
        if (!operand.isArray() && operand.rows == 1) refuse("is no array, matrix or vector");
        const bool indexed = node.kind == Expression::Kind::Index;
        node.type = indexed ? operand.element() : Type{Type::Base::Int};
        node.constant = node.constant || !indexed;
        if (!indexed) return;
        Expression& index = node.operands[1];
        if (index.type.isKnown() && !(index.type.isScalar() && index.type.isInteger()))
            refuse("takes a whole number as its index");
        index.mustBeConstant = index.constant;
    } else if (operand.structure != nullptr && !operand.isArray()) {
        const auto member = std::ranges::find(operand.structure->members, node.text, &Member::name);
        if (member == operand.structure->members.end()) refuse(fmt::format("has no member '{}'", node.text));
        node.type = member->type;
    } else {
        const std::vector<std::size_t> places = swizzleOf(node.text);
        if (!operand.isPlain() || operand.isMatrix() || places.empty() ||
            std::cmp_greater_equal(std::ranges::max(places), operand.rows))
            refuse(fmt::format("has no member '{}'", node.text));
        node.type = {operand.base, static_cast<int>(places.size())};
    }
}

std::optional<Type> operatorResult(const Expression& node) {
    using enum Expression::Kind;
    const Type& a = node.operands.front().type;
    const Type& b = node.operands.back().type;
    if (node.kind == Comma) return b;
    if (node.kind == Conditional) return commonType(node.operands[1].type, b);
    if (node.kind == Binary) return binaryResult(node.text, a, b);
    bool fits = a.isNumeric() && (node.text != "~" || a.isInteger());
    if (node.text == "!") fits = a == Type{Type::Base::Bool};
    if (node.kind == Assignment) {
        const auto value = node.text == "=" ? b : binaryResult(node.text.substr(0, node.text.size() - 1), a, b);
        fits = value && converts(*value, a) && a.base != Type::Base::Opaque;
    }
    return fits || !a.isKnown() ? std::optional{a} : std::nullopt;
}

} // namespace

void ExpressionChecker::require(const Expression& value, const Type& type) {
    if (!converts(value.type, type))
        throw SourceError{value.origin, fmt::format("this is {}, where {} is needed", spell(value.type), spell(type))};
}

void ExpressionChecker::requireWithinLimit(const Type& type, const Origin& origin) {
    constexpr std::size_t maxDimensions = 8; // generated code nests a loop for each
    Type element = type;
    element.lengths.clear();
    auto count = static_cast<double>(element.components());
    for (const int length : type.lengths) count *= length;
    if (count > limits::shaderScalars || type.lengths.size() > maxDimensions)
        throw LimitError{origin, fmt::format("this holds {} numbers; the limit is {}, in up to {} dimensions", count,
                                             limits::shaderScalars, maxDimensions)};
}

int ExpressionChecker::countOf(Expression& size) {
    constexpr double maxSize = 2e9; // fits in an int
    check(size);
    const std::vector<double> value =
        size.type.isScalar() && size.type.isInteger() ? valueOf(size) : std::vector<double>{};
    if (value.empty() && size.constant && size.type.isInteger())
        throw SourceError{size.origin, "this size cannot be worked out here; write it as a number"};
    if (value.empty() || value[0] < 1 || value[0] > maxSize)
        throw SourceError{size.origin, "a size must be a constant whole number, from 1 on"};
    return static_cast<int>(value[0]);
}

Type ExpressionChecker::withSizes(Type type, std::span<Expression> sizes) {
    std::vector<int> outer;
    for (Expression& size : sizes) outer.push_back(size.kind == Expression::Kind::Empty ? 0 : countOf(size));
    type.lengths.insert(type.lengths.begin(), outer.begin(), outer.end());
    return type;
}

void ExpressionChecker::checkInitialiser(Expression& value, Type& type) {
    if (value.kind != Expression::Kind::List) {
        check(value);
        for (std::size_t i = 0; i < std::min(type.lengths.size(), value.type.lengths.size()); ++i) {
            if (type.lengths[i] == 0) type.lengths[i] = value.type.lengths[i];
        }
        return require(value, type);
    }
    const std::size_t count = value.operands.size();
    if (type.isArray() && type.lengths[0] == 0) type.lengths[0] = static_cast<int>(count);
    const bool byMember = type.structure != nullptr && !type.isArray();
    if (type.isScalar() ||
        count != (byMember ? type.structure->members.size() : static_cast<std::size_t>(type.length())))
        throw SourceError{value.origin, fmt::format("{} cannot be made of {}", spell(type), counted(count, "value"))};
    for (std::size_t i = 0; i < count; ++i) {
        Type part = byMember ? type.structure->members[i].type : type.element();
        checkInitialiser(value.operands[i], part);
        if (type.isArray()) std::ranges::copy(part.lengths, type.lengths.begin() + 1);
    }
    value.kind = Expression::Kind::Constructor;
    value.type = type;
    value.constant = std::ranges::all_of(value.operands, &Expression::constant);
}

void ExpressionChecker::markWritten(Expression& path, Access access) {
    path.access = access;
    if (path.kind == Expression::Kind::Member || path.kind == Expression::Kind::Index)
        return markWritten(path.operands[0], access);
    if (path.kind != Expression::Kind::Name)
        throw SourceError{path.origin, "this is no variable, so it cannot be written to"};
    if (path.variable == nullptr) return;
    const Variable::Storage storage = path.variable->storage;
    const bool given = storage == Variable::Storage::Uniform || storage == Variable::Storage::Input;
    if (path.variable->readOnly || (given && options_.isInShader(path.origin)))
        throw SourceError{path.origin, fmt::format("'{}' is read-only", path.text)};
}

void ExpressionChecker::checkName(Expression& node) {
    node.variable = scopes_.variable(node.text);
    if (node.variable != nullptr) {
        node.type = node.variable->type;
        node.precision = node.variable->precision;
        node.constant = node.variable->constant;
    } else if (node.text.starts_with("gl_Max") || node.text.starts_with("gl_Min")) { // a limit that the driver declares
        node.type = {Type::Base::Int, node.text.starts_with("gl_MaxComputeWorkGroup") ? 3 : 1};
    } else {
        scopes_.refuseAmbiguous(node.text, node.origin);
        throw SourceError{node.origin, fmt::format("'{}' is undeclared", excerpt(node.text))};
    }
}

void ExpressionChecker::checkOperator(Expression& node) {
    if (node.kind == Expression::Kind::Conditional) require(node.operands[0], {Type::Base::Bool});
    const auto result = operatorResult(node);
    if (!result) {
        const auto operands = std::span{node.operands}.subspan(node.kind == Expression::Kind::Conditional ? 1 : 0);
        throw SourceError{node.origin,
                          fmt::format("'{}' does not take ({})", node.text, listOfTypes(operands, &Expression::type))};
    }
    node.type = *result;
    if (node.kind == Expression::Kind::Assignment || node.text == "++" || node.text == "--")
        markWritten(node.operands[0], node.text == "=" ? Access::Write : Access::Update);
    if (node.kind == Expression::Kind::Comma) node.constant = false;
}

const Function* ExpressionChecker::bestOverload(const Expression& call) const {
    const auto overloads = scopes_.functions.find(call.text);
    if (overloads == scopes_.functions.end()) return nullptr;
    const Function* best = nullptr;
    int bestCost = 0;
    for (const Function* function : overloads->second) {
        const auto cost = conversionCost(*function, call.operands);
        if (cost && (best == nullptr || *cost < bestCost)) {
            best = function;
            bestCost = *cost;
        }
    }
    return best;
}

void ExpressionChecker::refuseCall(const Expression& call) const {
    scopes_.refuseAmbiguous(call.text, call.origin);
    const auto overloads = scopes_.functions.find(call.text);
    if (overloads == scopes_.functions.end())
        throw SourceError{call.origin, fmt::format("there is no function '{}'", excerpt(call.text))};
    std::vector<std::string> lists;
    for (const Function* function : overloads->second)
        lists.push_back(listOfTypes(function->parameters, &Variable::type));
    throw SourceError{call.origin, fmt::format("'{}' takes ({}), not ({})", call.text, fmt::join(lists, ") or ("),
                                               listOfTypes(call.operands, &Expression::type))};
}

void ExpressionChecker::checkConstructor(Expression& node, const Type& base) {
    node.kind = Expression::Kind::Constructor;
    node.type = withSizes(base, node.sizes);
    node.sizes.clear();
    const auto isUnfit = [&](const Expression& part) {
        return part.type.base == Type::Base::Void || (base.isPlain() && part.type.base == Type::Base::Opaque);
    };
    if (node.operands.empty() || std::ranges::any_of(node.operands, isUnfit) || base.base == Type::Base::Void)
        throw SourceError{node.origin, fmt::format("{} cannot be made of ({})", node.text,
                                                   listOfTypes(node.operands, &Expression::type))};
    const std::vector<int>& inner = node.operands[0].type.lengths;
    for (std::size_t i = 0; i < node.type.lengths.size(); ++i) {
        if (node.type.lengths[i] != 0) continue;
        node.type.lengths[i] = i > 0 && i <= inner.size() ? inner[i - 1] : static_cast<int>(node.operands.size());
    }
    requireWithinLimit(node.type, node.origin);
}

// On Shadertoy a channel's type is chosen outside the code. One that is sampled with a vec3 is taken to be a cube map.
void ExpressionChecker::inferChannel(Expression& call) {
    if (call.operands.size() < 2 || call.operands[1].type != Type{Type::Base::Float, 3} || !isLookup(call)) return;
    Expression& channel = call.operands[0];
    if (channel.variable == nullptr || !channel.variable->isBuiltIn() || !channel.type.isOpaque() ||
        call.text.find("Proj") != std::string::npos)
        return;
    channel.type.name = "samplerCube";
    scopes_.variable(channel.text)->type.name = "samplerCube";
}

void ExpressionChecker::checkCall(Expression& node) {
    const Function* own = node.sizes.empty() ? bestOverload(node) : nullptr;
    const auto type = scopes_.type(node.text);
    // `texture2D` is a type in Vulkan's GLSL, and a function in older dialects.
    if (type && own == nullptr && !isLookup(node)) return checkConstructor(node, *type);
    if (!node.sizes.empty()) throw SourceError{node.origin, fmt::format("there is no type '{}'", excerpt(node.text))};
    node.constant = false;
    inferChannel(node);
    if (own == nullptr && options_.dialect.version != 0 && options_.dialect.version < 400) convertMixedIntegers(node);
    // A shader may have a function with an intrinsic's name. Test code then still gets the intrinsic.
    const bool ownComesFirst =
        own != nullptr && (options_.isInShader(node.origin) || !options_.isInShader(own->origin));
    if (!ownComesFirst && options_.checkIntrinsic(node)) {
        node.kind = Expression::Kind::Intrinsic;
    } else if (own != nullptr) {
        node.function = own;
        node.type = own->result;
        for (std::size_t i = 0; i < node.operands.size(); ++i) node.operands[i].access = own->parameters[i]->passing;
    } else if (!checkBuiltInCall(node)) {
        // An extension's function is left for the driver to check.
        if (!hasVendorSuffix(node.text) || scopes_.functions.contains(node.text)) refuseCall(node);
    }
    for (Expression& argument : node.operands) {
        if (argument.access == Access::Read) continue;
        markWritten(argument, argument.access);
        if (const Variable* root = rootOf(argument)) scopes_.variable(root->name)->passedOut = true;
    }
}

void ExpressionChecker::check(Expression& node) {
    using enum Expression::Kind;
    for (Expression& operand : node.operands) check(operand);
    node.constant = std::ranges::all_of(node.operands, &Expression::constant);
    switch (node.kind) {
    case Empty: node.constant = false; break;
    case Number: node.type = typeOfNumber(node); break;
    case Boolean: node.type = {Type::Base::Bool}; break;
    case Name: checkName(node); break;
    case Member:
    case Index:
    case Length: checkSelection(node); break;
    case Call: checkCall(node); break;
    case List: throw SourceError{node.origin, "a list in braces can only initialise a variable"};
    default: checkOperator(node); break;
    }
}

} // namespace shadelab::glsl
