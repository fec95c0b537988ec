#pragma once

// A program's data flow, from its inputs through both stages to the picture.

#include <shadelab/glsl/syntax_tree.hpp>
#include <shadelab/glsl/validation.hpp>

#include <functional>

namespace shadelab::program::guess {

using NodeId = std::size_t;

/// One value that the program computes.
struct Node {
    enum class Kind {
        Unknown, ///< nothing is known of it, except that it depends on its operands
        Input,
        Constant,
        Operation, ///< an operator or a built-in function, named by `text`
        Construct, ///< a constructor of a scalar, a vector or a matrix
        Swizzle,   ///< `text` has its letters, from `xyzw`
        Insert,    ///< the first operand, with some of its components replaced by the second
        Select,    ///< a condition, the value if it holds, and the value if it does not
        Element,   ///< an index that is not constant, and then all the elements that it may choose
        Varying,   ///< its operand, interpolated across the triangle
        Aggregate, ///< a struct or an array, whose parts are its operands
    };

    Kind kind = Kind::Unknown;
    std::string text{};
    std::vector<NodeId> operands{};
    glsl::Type type{};
    std::vector<double> value{}; ///< a constant's components
    std::size_t input = 0;       ///< for an input, an index into the program's inputs
    glsl::Stage stage = glsl::Stage::Vertex;
    glsl::Origin origin{};

    [[nodiscard]] bool is(std::string_view operation) const { return kind == Kind::Operation && text == operation; }
    [[nodiscard]] bool is(std::string_view operation, std::size_t operandCount) const {
        return is(operation) && operands.size() == operandCount;
    }
    [[nodiscard]] bool isComparison() const;
    [[nodiscard]] bool isLookup() const;
};

/// The node that stands for a variable that has not been assigned.
inline constexpr NodeId undefinedNode = 0;

/// Calls are inlined and loops are unrolled, so there are no cycles: each node comes after its operands. An analysis
/// is therefore one pass over the nodes, and needs no recursion.
struct FlowGraph {
    std::vector<Node> nodes{Node{}};
    NodeId position = undefinedNode; ///< `gl_Position`
    NodeId color = undefinedNode;    ///< the colour, together with the conditions under which it is discarded
    bool isComplete = true;          ///< if not, the program was too large to follow, and the graph is empty

    const Node& operator[](NodeId id) const { return nodes[id]; }
    [[nodiscard]] const Node& operand(const Node& node, std::size_t index) const { return nodes[node.operands[index]]; }
};

/// The node's components, given those of its operands. It is empty if an operand that matters is.
std::vector<double> evaluate(const FlowGraph& graph, const Node& node, std::span<const std::vector<double>> operands);

/// Marks the nodes that any of `roots` depends on, and the roots themselves.
std::vector<bool> dependenciesOf(const FlowGraph& graph, std::initializer_list<NodeId> roots);

/// Removes the nodes that cannot reach the picture.
FlowGraph withoutDeadNodes(FlowGraph graph);

/// The graph that remains if the chosen scalar inputs have this value, and the branches that they rule out are removed.
FlowGraph specialised(FlowGraph graph, const std::function<bool(std::size_t input)>& isChosen, double value);

} // namespace shadelab::program::guess
