#include <shadelab/core/limits.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/glsl/expression_checker.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace shadelab::glsl {
namespace {

template <class Range, class TypeOf>
std::string listOfTypes(const Range& items, const TypeOf& typeOf) {
    std::string list;
    for (const auto& item : items) list += (list.empty() ? "" : ", ") + spell(std::invoke(typeOf, item));
    return list;
}

/// What it costs to convert the arguments; nothing if they do not fit. A float is preferred to a uint or a double.
std::optional<int> conversionCost(const Function& function, std::span<const Expression> arguments) {
    if (function.parameters.size() != arguments.size()) return std::nullopt;
    int cost = 0;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
        const Variable& parameter = *function.parameters[i];
        const Type& given = arguments[i].type;
        if (parameter.passing != Access::Write && !converts(given, parameter.type)) return std::nullopt;
        if (parameter.passing != Access::Read && !converts(parameter.type, given)) return std::nullopt;
        if (given != parameter.type) cost += parameter.type.base == Type::Base::Float ? 100 : 101;
    }
    return cost;
}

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
    Type element = type;
    element.lengths.clear();
    auto count = static_cast<double>(element.components());
    for (const int length : type.lengths) count *= length;
    if (count > limits::shaderNumbers || type.lengths.size() > 8)
        throw LimitError{origin, fmt::format("this holds {} numbers; a test's limit is {}, in up to 8 dimensions",
                                             count, limits::shaderNumbers)};
}

int ExpressionChecker::countOf(Expression& size) {
    check(size);
    const std::vector<double> value =
        size.type.isScalar() && size.type.isInteger() ? valueOf(size) : std::vector<double>{};
    if (value.empty() && size.constant && size.type.isInteger())
        throw SourceError{size.origin, "this size cannot be worked out in a test; write it as a number"};
    if (value.empty() || value[0] < 1 || value[0] > 2e9)
        throw SourceError{size.origin, "a size must be a constant whole number, from 1 on"};
    return static_cast<int>(value[0]);
}

Type ExpressionChecker::withSizes(Type type, std::span<Expression> sizes) {
    auto place = type.lengths.begin();
    for (Expression& size : sizes)
        place = type.lengths.insert(place, size.kind == Expression::Kind::Empty ? 0 : countOf(size)) + 1;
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
        node.constant = node.variable->constant;
    } else if (node.text.starts_with("gl_Max") || node.text.starts_with("gl_Min")) { // the driver's own limits
        node.type = {Type::Base::Int, node.text.starts_with("gl_MaxComputeWorkGroup") ? 3 : 1};
    } else {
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
    int least = 0;
    for (const Function* function : overloads->second) {
        const auto cost = conversionCost(*function, call.operands);
        if (cost && (best == nullptr || *cost < least)) std::tie(best, least) = std::pair{function, *cost};
    }
    return best;
}

void ExpressionChecker::refuseCall(const Expression& call) const {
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

// On Shadertoy a channel's kind is chosen outside the code, so its use must tell.
void ExpressionChecker::inferChannel(Expression& call) {
    if (call.operands.size() < 2 || call.operands[1].type != Type{Type::Base::Float, 3} || !isLookup(call)) return;
    Expression& channel = call.operands[0];
    if (channel.variable == nullptr || !channel.variable->isBuiltIn() || !channel.type.isOpaque() ||
        call.text.find("Proj") != std::string::npos)
        return;
    channel.type.name = scopes_.variable(channel.text)->type.name = "samplerCube";
}

void ExpressionChecker::checkCall(Expression& node) {
    const Function* own = node.sizes.empty() ? bestOverload(node) : nullptr;
    const auto type = scopes_.type(node.text);
    // Vulkan has a type `texture2D`, and older dialects a function.
    if (type && own == nullptr && !isLookup(node)) return checkConstructor(node, *type);
    if (!node.sizes.empty()) throw SourceError{node.origin, fmt::format("there is no type '{}'", excerpt(node.text))};
    node.constant = false;
    inferChannel(node);
    const bool ownComesFirst =
        own != nullptr && (options_.isInShader(node.origin) || !options_.isInShader(own->origin));
    if (!ownComesFirst && options_.checkIntrinsic(node)) {
        node.kind = Expression::Kind::Intrinsic;
    } else if (own != nullptr) {
        node.function = own;
        node.type = own->result;
        for (std::size_t i = 0; i < node.operands.size(); ++i) node.operands[i].access = own->parameters[i]->passing;
    } else if (!checkBuiltInCall(node)) {
        // An extension's function is left to the driver. Most end in their maker's letters.
        const bool foreign = node.text.size() > 4 && std::ranges::all_of(node.text.substr(node.text.size() - 2),
                                                                         [](char c) { return c <= 'Z'; });
        if (!foreign || scopes_.functions.contains(node.text)) refuseCall(node);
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
