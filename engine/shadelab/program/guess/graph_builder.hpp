#pragma once

#include <shadelab/program/guess/flow_graph.hpp>

#include <exception>

namespace shadelab::program::guess {

/// Thrown when a program needs more work than any shader that is written by hand.
struct TooLargeToFollow : std::exception {};

/// Adds nodes to a graph. It folds constants, and takes structs and arrays apart, so that later passes see neither.
class GraphBuilder {
public:
    FlowGraph graph;
    glsl::Stage stage = glsl::Stage::Vertex; ///< this and `origin` are given to each new node
    glsl::Origin origin;

    /// Counts work against a budget, and throws TooLargeToFollow when that is spent.
    void spend(std::size_t steps);

    NodeId add(Node node);
    NodeId constant(const glsl::Type& type, std::vector<double> value);
    NodeId operation(std::string name, std::vector<NodeId> operands, const glsl::Type& type);
    NodeId logical(std::string name, std::vector<NodeId> operands);
    NodeId select(NodeId condition, NodeId ifTrue, NodeId ifFalse);
    NodeId interpolated(NodeId value);

    /// A member of a struct or an element of an array.
    [[nodiscard]] NodeId part(NodeId whole, std::size_t index) const;
    /// The element of an array at an index that is not a constant.
    NodeId anyElement(NodeId array, NodeId index);
    /// A copy of a struct or an array of this type, with one part replaced.
    NodeId withPart(NodeId whole, const glsl::Type& type, std::size_t index, NodeId value);

    /// The value of a scalar, if it is a constant.
    [[nodiscard]] std::optional<double> known(NodeId id) const;

private:
    NodeId oneOf(NodeId index, std::vector<NodeId> choices);

    std::size_t spent_ = 0;
};

/// The number of a struct's members, or of an array's elements.
std::size_t partCountOf(const glsl::Type& type);

} // namespace shadelab::program::guess
