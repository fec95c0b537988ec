#pragma once

// Runs a program with nodes in place of numbers, which gives its flow graph.

#include <shadelab/program/guess/graph_builder.hpp>
#include <shadelab/program/shader_program.hpp>

#include <map>

namespace shadelab::program::guess {

/// It has only the nodes that can reach the picture.
FlowGraph flowGraphOf(const ShaderProgram& program);

/// Runs one stage. Both sides of a branch are run, and their variables are then merged, as in SSA form.
class SymbolicExecution {
public:
    SymbolicExecution(const Stage& stage, std::span<const Input> inputs, GraphBuilder& builder);

    void runMain();
    NodeId valueOf(const Varying::End& end);
    void setValue(const Varying::End& end, NodeId value);
    glsl::Origin lastAssignmentTo(const glsl::Variable& variable) { return assignments_[&variable]; }
    /// The conditions under which the stage discards its fragment.
    [[nodiscard]] const std::vector<NodeId>& discards() const { return discards_; }

private:
    struct State {
        std::map<const glsl::Variable*, NodeId> values; ///< the null variable holds a function's result
        bool isReachable = true;
    };

    /// The state at a `return`, a `break` or a `continue`, which is merged in where that jump lands.
    struct Jump {
        NodeId condition;
        State state;
    };
    using Jumps = std::vector<Jump>;

    /// Counts one level of recursion while it lives.
    class Nesting {
    public:
        explicit Nesting(SymbolicExecution& execution);
        Nesting(const Nesting&) = delete;
        Nesting& operator=(const Nesting&) = delete;
        ~Nesting() { --depth_; }

    private:
        int& depth_;
    };

    // These are in symbolic_statements.cpp.
    void run(const glsl::Statement& statement);
    void runBlock(const glsl::Statement& block);
    void runLoop(const glsl::Statement& loop);
    void runIteration(const glsl::Statement& loop);
    void runSwitch(const glsl::Statement& statement);
    void branch(NodeId condition, const std::function<void()>& ifTrue, const std::function<void()>& ifFalse);
    void jump(Jumps& jumps);
    void land(Jumps& jumps, Jumps outer);
    State merged(NodeId condition, State ifTrue, State ifFalse);
    NodeId call(const glsl::Expression& expression, const std::vector<NodeId>& arguments);

    // These are in symbolic_expressions.cpp.
    NodeId evaluate(const glsl::Expression& expression);
    NodeId apply(const glsl::Expression& expression, std::vector<NodeId> operands);
    NodeId selection(const glsl::Expression& expression, const std::vector<NodeId>& operands);
    NodeId read(const glsl::Variable& variable);
    NodeId inputNamed(const std::string& code, const glsl::Type& type);
    NodeId assign(const glsl::Expression& target, NodeId value);
    NodeId withMembers(NodeId whole, const glsl::Type& type, std::span<const std::string> members, NodeId value);

    const Stage& stage_;
    GraphBuilder& builder_;
    std::map<std::string, std::size_t> inputOfCode_;
    std::map<const glsl::Function*, const glsl::Statement*> bodies_;
    std::map<const glsl::Variable*, NodeId> readOnly_; ///< kept out of the state, which each branch copies
    std::vector<const glsl::Variable*> locals_;        ///< those in scope, the innermost last
    std::map<const glsl::Variable*, glsl::Origin> assignments_;
    State state_;
    NodeId condition_; ///< under which the current statement runs
    Jumps returns_;
    Jumps breaks_;
    Jumps continues_;
    std::vector<NodeId> discards_;
    std::size_t elementsRead_ = 0;
    std::size_t readsPastTheEnd_ = 0;
    int depth_ = 0;
};

} // namespace shadelab::program::guess
