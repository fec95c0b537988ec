#include <shadelab/glsl/constant_operations.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/program/guess/flow_graph.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::program::guess {
namespace {

using glsl::Components;

Components evaluateOperation(const FlowGraph& graph, const Node& node, std::span<const Components> operands) {
    const bool isPrefix = operands.size() == 1 && node.text.size() == 1;
    glsl::Expression expression{.kind = isPrefix ? glsl::Expression::Kind::Prefix : glsl::Expression::Kind::Call,
                                .text = node.text,
                                .type = node.type};
    for (const NodeId operand : node.operands) expression.operands.push_back({.type = graph[operand].type});
    return glsl::foldOperation(expression, operands);
}

Components evaluateConstructor(const Node& node, std::span<const Components> operands) {
    if (node.type.isMatrix()) return {};
    Components all;
    for (const Components& operand : operands) all.insert(all.end(), operand.begin(), operand.end());
    const double first = all.front();
    all.resize(node.type.components(), first);
    return all;
}

Components evaluateSwizzle(const Node& node, const Components& whole) {
    Components part;
    for (const std::size_t index : glsl::swizzleOf(node.text)) {
        if (index >= whole.size()) return {};
        part.push_back(whole[index]);
    }
    return part;
}

double storedAs(const glsl::Type& type, double value) {
    if (type.base == glsl::Type::Base::Bool) return value != 0 ? 1 : 0;
    return type.isInteger() ? std::trunc(value) : value;
}

/// One known operand can decide `&&` or `||`.
Components shortCircuit(const Node& node, std::span<const Components> operands) {
    if (!node.is("&&") && !node.is("||")) return {};
    const Components decisive{node.is("||") ? 1.0 : 0.0};
    return std::ranges::count(operands, decisive) != 0 ? decisive : Components{};
}

} // namespace

bool Node::isComparison() const {
    return is("<") || is(">") || is("<=") || is(">=") || is("==") || is("!=");
}

bool Node::isLookup() const {
    return kind == Kind::Operation && (text.starts_with("tex") || text.starts_with("shadow")) && operands.size() > 1;
}

Components evaluate(const FlowGraph& graph, const Node& node, std::span<const Components> operands) {
    using enum Node::Kind;
    if (node.kind == Constant) return node.value;
    if (operands.empty() || !node.type.isPlain()) return {};
    if (node.kind == Select) return operands[0].empty() ? Components{} : operands[operands[0][0] != 0 ? 1 : 2];
    if (node.kind == Element) {
        const bool allAlike = std::ranges::count(operands.subspan(1), operands[1]) + 1 == std::ssize(operands);
        return allAlike ? operands[1] : Components{};
    }
    if (std::ranges::any_of(operands, &Components::empty)) return shortCircuit(node, operands);
    Components result;
    if (node.kind == Operation) result = evaluateOperation(graph, node, operands);
    if (node.kind == Construct) result = evaluateConstructor(node, operands);
    if (node.kind == Swizzle) result = evaluateSwizzle(node, operands[0]);
    if (node.kind == Varying) result = operands[0];
    for (double& component : result) component = storedAs(node.type, component);
    return result.size() == node.type.components() ? result : Components{};
}

std::vector<bool> dependenciesOf(const FlowGraph& graph, std::initializer_list<NodeId> roots) {
    std::vector<bool> needed(graph.nodes.size());
    for (const NodeId root : roots) needed[root] = true;
    for (NodeId id = graph.nodes.size(); id-- > 0;) {
        if (!needed[id]) continue;
        for (const NodeId operand : graph[id].operands) needed[operand] = true;
    }
    return needed;
}

FlowGraph withoutDeadNodes(FlowGraph graph) {
    const std::vector<bool> needed = dependenciesOf(graph, {graph.position, graph.color});
    FlowGraph kept{.isComplete = graph.isComplete};
    std::vector<NodeId> newId(graph.nodes.size(), undefinedNode);
    for (NodeId id = 1; id < graph.nodes.size(); ++id) {
        if (!needed[id]) continue;
        newId[id] = kept.nodes.size();
        for (NodeId& operand : kept.nodes.emplace_back(std::move(graph.nodes[id])).operands) operand = newId[operand];
    }
    kept.position = newId[graph.position];
    kept.color = newId[graph.color];
    return kept;
}

FlowGraph specialised(FlowGraph graph, const std::function<bool(std::size_t input)>& isChosen, double value) {
    std::vector<NodeId> replacement(graph.nodes.size());
    for (NodeId id = 0; id < graph.nodes.size(); ++id) {
        Node& node = graph.nodes[id];
        std::vector<Components> operands;
        for (NodeId& operand : node.operands) {
            operand = replacement[operand];
            operands.push_back(graph[operand].value);
        }
        replacement[id] = id;
        if (node.kind == Node::Kind::Select && !operands[0].empty())
            replacement[id] = node.operands[operands[0][0] != 0 ? 1 : 2];
        Components known = node.kind == Node::Kind::Input && isChosen(node.input)
                               ? Components(node.type.components(), value)
                               : evaluate(graph, node, operands);
        if (!known.empty()) node = {.kind = Node::Kind::Constant, .type = node.type, .value = std::move(known)};
    }
    graph.position = replacement[graph.position];
    graph.color = replacement[graph.color];
    return withoutDeadNodes(std::move(graph));
}

} // namespace shadelab::program::guess
