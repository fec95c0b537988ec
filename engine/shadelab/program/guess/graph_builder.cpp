#include <shadelab/program/guess/graph_builder.hpp>

namespace shadelab::program::guess {

std::size_t partCountOf(const glsl::Type& type) {
    return type.isArray() ? static_cast<std::size_t>(type.length()) : type.structure->members.size();
}

void GraphBuilder::spend(std::size_t steps) {
    // A physically based shader with eight lights of each kind needs about a tenth of each limit.
    constexpr std::size_t maxSteps = 2'000'000;
    constexpr std::size_t maxNodes = 100'000;
    spent_ += steps;
    if (spent_ > maxSteps || graph.nodes.size() > maxNodes) throw TooLargeToFollow{};
}

NodeId GraphBuilder::add(Node node) {
    spend(1 + node.operands.size());
    std::vector<std::vector<double>> operands;
    operands.reserve(node.operands.size());
    for (const NodeId operand : node.operands) operands.push_back(graph[operand].value);
    if (std::vector<double> value = evaluate(graph, node, operands); !value.empty())
        node = {.kind = Node::Kind::Constant, .type = node.type, .value = std::move(value)};
    node.stage = stage;
    node.origin = origin;
    graph.nodes.push_back(std::move(node));
    return graph.nodes.size() - 1;
}

NodeId GraphBuilder::constant(const glsl::Type& type, std::vector<double> value) {
    return add({.kind = Node::Kind::Constant, .type = type, .value = std::move(value)});
}

NodeId GraphBuilder::operation(std::string name, std::vector<NodeId> operands, const glsl::Type& type) {
    return add({Node::Kind::Operation, std::move(name), std::move(operands), type});
}

NodeId GraphBuilder::logical(std::string name, std::vector<NodeId> operands) {
    return operation(std::move(name), std::move(operands), {glsl::Type::Base::Bool});
}

NodeId GraphBuilder::select(NodeId condition, NodeId ifTrue, NodeId ifFalse) {
    if (ifTrue == ifFalse) return ifTrue;
    if (const std::optional<double> holds = known(condition)) return *holds != 0 ? ifTrue : ifFalse;
    Node merged = graph[ifTrue == undefinedNode ? ifFalse : ifTrue];
    if (merged.kind != Node::Kind::Aggregate)
        return add({.kind = Node::Kind::Select, .operands = {condition, ifTrue, ifFalse}, .type = merged.type});
    for (std::size_t i = 0; i < merged.operands.size(); ++i)
        merged.operands[i] = select(condition, part(ifTrue, i), part(ifFalse, i));
    return add(std::move(merged));
}

NodeId GraphBuilder::interpolated(NodeId value) {
    if (value == undefinedNode) return value;
    Node node = graph[value];
    if (node.kind != Node::Kind::Aggregate)
        return add({.kind = Node::Kind::Varying, .operands = {value}, .type = node.type});
    for (NodeId& operand : node.operands) operand = interpolated(operand);
    return add(std::move(node));
}

NodeId GraphBuilder::part(NodeId whole, std::size_t index) const {
    const Node& node = graph[whole];
    if (node.kind != Node::Kind::Aggregate) return whole;
    return index < node.operands.size() ? node.operands[index] : undefinedNode;
}

NodeId GraphBuilder::anyElement(NodeId array, NodeId index) {
    return graph[array].kind == Node::Kind::Aggregate ? oneOf(index, graph[array].operands) : array;
}

NodeId GraphBuilder::oneOf(NodeId index, std::vector<NodeId> choices) {
    spend(choices.size());
    std::erase(choices, undefinedNode);
    if (choices.empty()) return undefinedNode;
    Node chosen = graph[choices.front()];
    if (chosen.kind != Node::Kind::Aggregate) {
        choices.insert(choices.begin(), index);
        return add({.kind = Node::Kind::Element, .operands = std::move(choices), .type = chosen.type});
    }
    for (std::size_t i = 0; i < chosen.operands.size(); ++i) {
        std::vector<NodeId> parts = choices;
        for (NodeId& choice : parts) choice = part(choice, i);
        chosen.operands[i] = oneOf(index, std::move(parts));
    }
    return add(std::move(chosen));
}

NodeId GraphBuilder::withPart(NodeId whole, const glsl::Type& type, std::size_t index, NodeId value) {
    Node copy{.kind = Node::Kind::Aggregate, .type = type};
    for (std::size_t i = 0; i < partCountOf(type); ++i) copy.operands.push_back(i == index ? value : part(whole, i));
    return add(std::move(copy));
}

std::optional<double> GraphBuilder::known(NodeId id) const {
    const std::vector<double>& value = graph[id].value;
    return value.size() == 1 ? std::optional{value[0]} : std::nullopt;
}

} // namespace shadelab::program::guess
