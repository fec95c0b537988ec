#include <shadelab/core/text.hpp>
#include <shadelab/glsl/built_in_functions.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/program/guess/symbolic_execution.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::program::guess {
namespace {

constexpr std::string_view componentLetters = "xyzw";

std::size_t memberIndex(const glsl::Type& type, std::string_view name) {
    const std::vector<glsl::Member>& members = type.structure->members;
    return static_cast<std::size_t>(std::ranges::find(members, name, &glsl::Member::name) - members.begin());
}

bool isIndexOf(double index, const glsl::Type& type) {
    return index >= 0 && index < type.length();
}

/// Old dialects lack `inverse` and `transpose`, so shaders define their own. Such a call is treated as the built-in.
std::string_view builtInImitatedBy(const glsl::Expression& call) {
    if (call.operands.size() != 1 || !call.type.isMatrix() || call.operands[0].type != call.type) return "";
    const std::string name = lowerCase(call.text);
    const bool inverts = name.find("inver") != std::string::npos;
    const bool transposes = name.find("transpose") != std::string::npos;
    if (inverts == transposes) return "";
    return inverts ? "inverse" : "transpose";
}

} // namespace

NodeId SymbolicExecution::inputNamed(const std::string& code, const glsl::Type& type) {
    builder_.spend(1 + code.size() / 8);
    if (!type.isAggregate()) {
        const auto input = inputOfCode_.find(code);
        if (input == inputOfCode_.end()) return undefinedNode;
        return builder_.add({.kind = Node::Kind::Input, .type = type, .input = input->second});
    }
    Node whole{.kind = Node::Kind::Aggregate, .type = type};
    for (std::size_t i = 0; i < partCountOf(type); ++i) {
        const glsl::Member* member = type.isArray() ? nullptr : &type.structure->members[i];
        whole.operands.push_back(member != nullptr ? inputNamed(code + "." + glsl::codeOf(*member), member->type)
                                                   : inputNamed(fmt::format("{}[{}]", code, i), type.element()));
    }
    return builder_.add(std::move(whole));
}

NodeId SymbolicExecution::read(const glsl::Variable& variable) {
    if (const auto found = state_.values.find(&variable); found != state_.values.end()) return found->second;
    if (const auto found = readOnly_.find(&variable); found != readOnly_.end()) return found->second;
    const Role role = roleOf(variable, stage_.kind);
    if (role != Role::Uniform && role != Role::Attribute) return undefinedNode;
    return readOnly_[&variable] = inputNamed(variable.code, variable.type);
}

NodeId SymbolicExecution::valueOf(const Varying::End& end) {
    NodeId value = read(*end.variable);
    const glsl::Type* type = &end.variable->type;
    for (const std::string& member : end.members) {
        const std::size_t index = memberIndex(*type, member);
        value = builder_.part(value, index);
        type = &type->structure->members[index].type;
    }
    return value;
}

NodeId SymbolicExecution::withMembers(NodeId whole, const glsl::Type& type, std::span<const std::string> members,
                                      NodeId value) {
    if (members.empty()) return value;
    const std::size_t index = memberIndex(type, members[0]);
    const glsl::Type& partType = type.structure->members[index].type;
    const NodeId part = withMembers(builder_.part(whole, index), partType, members.subspan(1), value);
    return builder_.withPart(whole, type, index, part);
}

void SymbolicExecution::setValue(const Varying::End& end, NodeId value) {
    readOnly_[end.variable] = withMembers(read(*end.variable), end.variable->type, end.members, value);
}

NodeId SymbolicExecution::assign(const glsl::Expression& target, NodeId value) {
    const Nesting nesting{*this};
    if (target.kind == glsl::Expression::Kind::Name) {
        if (target.variable != nullptr) state_.values[target.variable] = value;
        assignments_[target.variable] = target.origin;
        return value;
    }
    const glsl::Expression& owner = target.operands[0];
    const NodeId old = evaluate(owner);
    if (!owner.type.isAggregate()) {
        assign(owner, builder_.add({.kind = Node::Kind::Insert, .operands = {old, value}, .type = owner.type}));
    } else if (target.kind == glsl::Expression::Kind::Member) {
        assign(owner, builder_.withPart(old, owner.type, memberIndex(owner.type, target.text), value));
    } else if (const NodeId index = evaluate(target.operands[1]); !builder_.known(index)) {
        // Any element may be the one that is written. The last stands for them all, and keeps its old value too.
        const std::size_t last = partCountOf(owner.type) - 1;
        assign(owner,
               builder_.withPart(old, owner.type, last, builder_.select(index, value, builder_.part(old, last))));
    } else if (const double place = *builder_.known(index); isIndexOf(place, owner.type)) {
        ++elementsRead_;
        assign(owner, builder_.withPart(old, owner.type, static_cast<std::size_t>(place), value));
    }
    return value;
}

NodeId SymbolicExecution::selection(const glsl::Expression& expression, const std::vector<NodeId>& operands) {
    const glsl::Type& whole = expression.operands[0].type;
    Node swizzle{.kind = Node::Kind::Swizzle, .operands = {operands[0]}, .type = expression.type};
    if (expression.kind == glsl::Expression::Kind::Member) {
        if (whole.structure != nullptr) return builder_.part(operands[0], memberIndex(whole, expression.text));
        for (const std::size_t index : glsl::swizzleOf(expression.text)) swizzle.text += componentLetters[index];
        return builder_.add(std::move(swizzle));
    }
    const std::optional<double> index = builder_.known(operands[1]);
    if (whole.isArray()) {
        if (!index) return builder_.anyElement(operands[0], operands[1]);
        if (!expression.operands[1].constant) ++elementsRead_;
        if (isIndexOf(*index, whole)) return builder_.part(operands[0], static_cast<std::size_t>(*index));
        ++readsPastTheEnd_;
        return undefinedNode;
    }
    if (whole.isMatrix() || !index || !isIndexOf(*index, whole))
        return builder_.operation("[]", operands, expression.type);
    swizzle.text = componentLetters[static_cast<std::size_t>(*index)];
    return builder_.add(std::move(swizzle));
}

NodeId SymbolicExecution::apply(const glsl::Expression& expression, std::vector<NodeId> operands) {
    using enum glsl::Expression::Kind;
    const std::string& text = expression.text;
    const glsl::Type& type = expression.type;
    if (text == "++" || text == "--") {
        const NodeId one = builder_.constant(type.scalar(), {1});
        const NodeId next =
            assign(expression.operands[0], builder_.operation(text.substr(1), {operands[0], one}, type));
        return expression.kind == Prefix ? next : operands[0];
    }
    switch (expression.kind) {
    case Name: return expression.variable != nullptr ? read(*expression.variable) : undefinedNode;
    case Comma: return operands.back();
    case Conditional: return builder_.select(operands[0], operands[1], operands[2]);
    case Member:
    case Index: return selection(expression, operands);
    case Assignment:
        return assign(expression.operands[0],
                      text == "=" ? operands[1] : builder_.operation(text.substr(0, text.size() - 1), operands, type));
    case Constructor:
        if (type.isOpaque()) return operands[0]; // Vulkan's sampler2D(texture, sampler)
        return builder_.add({.kind = type.isAggregate() ? Node::Kind::Aggregate : Node::Kind::Construct,
                             .operands = std::move(operands),
                             .type = type});
    case Call:
        if (expression.function == nullptr) return builder_.operation(glsl::modernName(text), operands, type);
        if (const std::string_view name = builtInImitatedBy(expression); !name.empty())
            return builder_.operation(std::string{name}, operands, type);
        return call(expression, operands);
    case Prefix:
    case Binary: return builder_.operation(text, std::move(operands), type);
    default: return undefinedNode;
    }
}

NodeId SymbolicExecution::evaluate(const glsl::Expression& expression) {
    const Nesting nesting{*this};
    if (expression.constant && expression.operands.empty() && expression.type.isPlain()) {
        builder_.origin = expression.origin;
        std::vector<double> value = glsl::valueOf(expression);
        if (!value.empty()) return builder_.constant(expression.type, std::move(value));
    }
    if (expression.kind == glsl::Expression::Kind::Length)
        return builder_.constant(expression.type, {static_cast<double>(expression.operands[0].type.length())});
    std::vector<NodeId> operands;
    operands.reserve(expression.operands.size());
    for (const glsl::Expression& operand : expression.operands) operands.push_back(evaluate(operand));
    builder_.origin = expression.origin;
    return apply(expression, std::move(operands));
}

} // namespace shadelab::program::guess
