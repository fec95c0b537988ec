#include <shadelab/program/guess/symbolic_execution.hpp>

#include <algorithm>
#include <ranges>
#include <utility>

namespace shadelab::program::guess {

SymbolicExecution::Nesting::Nesting(SymbolicExecution& execution) : depth_{execution.depth_} {
    constexpr int maxDepth = 200; // calls, statements and expressions together; it keeps the stack small
    if (depth_ == maxDepth) throw TooLargeToFollow{};
    execution.builder_.spend(1);
    ++depth_;
}

SymbolicExecution::SymbolicExecution(const Stage& stage, std::span<const Input> inputs, GraphBuilder& builder)
    : stage_{stage}, builder_{builder}, condition_{builder.constant({glsl::Type::Base::Bool}, {1})} {
    for (std::size_t i = 0; i < inputs.size(); ++i)
        inputOfCode_[inputs[i].code.at(stage.kind == glsl::Stage::Vertex ? 0 : 1)] = i;
    for (const glsl::Statement* function : stage.functions) bodies_[function->function] = function;
}

void SymbolicExecution::runMain() {
    builder_.stage = stage_.kind;
    for (const glsl::Statement& item : stage_.module.items) {
        const glsl::Variable* global = item.variable;
        if (global == nullptr || !global->initialised || global->storage != glsl::Variable::Storage::Global) continue;
        if (!stage_.uses(*global)) continue;
        const NodeId value = evaluate(item.expressions[0]);
        (stage_.written.contains(global) ? state_.values : readOnly_)[global] = value;
    }
    call({.function = stage_.main}, {});
}

SymbolicExecution::State SymbolicExecution::merged(NodeId condition, State ifTrue, State ifFalse) {
    if (!ifTrue.isReachable) return ifFalse;
    if (!ifFalse.isReachable) return ifTrue;
    builder_.spend(ifTrue.values.size() + ifFalse.values.size());
    for (const auto& [variable, value] : ifFalse.values) ifTrue.values.try_emplace(variable, undefinedNode);
    for (auto& [variable, value] : ifTrue.values) value = builder_.select(condition, value, ifFalse.values[variable]);
    return ifTrue;
}

void SymbolicExecution::branch(NodeId condition, const std::function<void()>& ifTrue,
                               const std::function<void()>& ifFalse) {
    if (const std::optional<double> holds = builder_.known(condition)) return *holds != 0 ? ifTrue() : ifFalse();
    builder_.spend(state_.values.size());
    const NodeId outer = condition_;
    const glsl::Origin origin = builder_.origin;
    State other = state_;
    condition_ = builder_.logical("&&", {outer, condition});
    ifTrue();
    std::swap(state_, other);
    condition_ = builder_.logical("&&", {outer, builder_.logical("!", {condition})});
    ifFalse();
    condition_ = outer;
    builder_.origin = origin;
    state_ = merged(condition, std::move(other), std::move(state_));
}

void SymbolicExecution::jump(Jumps& jumps) {
    jumps.push_back({condition_, std::exchange(state_, {.isReachable = false})});
}

// The earliest jump whose condition holds is the one that was taken, so it is merged in last.
void SymbolicExecution::land(Jumps& jumps, Jumps outer) {
    for (Jump& taken : std::views::reverse(jumps))
        state_ = merged(taken.condition, std::move(taken.state), std::move(state_));
    jumps = std::move(outer);
}

NodeId SymbolicExecution::call(const glsl::Expression& expression, const std::vector<NodeId>& arguments) {
    const auto body = bodies_.find(expression.function);
    if (body == bodies_.end()) return undefinedNode;
    const std::vector<const glsl::Variable*>& parameters = expression.function->parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) state_.values[parameters[i]] = arguments[i];
    Jumps outer = std::exchange(returns_, {});
    run(body->second->children[0]);
    land(returns_, std::move(outer));
    const auto take = [&](const glsl::Variable* variable) {
        const auto entry = state_.values.extract(variable);
        return entry ? entry.mapped() : undefinedNode;
    };
    const NodeId result = take(nullptr);
    for (std::size_t i = 0; i < parameters.size(); ++i) {
        const NodeId value = take(parameters[i]);
        if (parameters[i]->passing != glsl::Access::Read) assign(expression.operands[i], value);
    }
    return result;
}

void SymbolicExecution::runBlock(const glsl::Statement& block) {
    const std::size_t outerLocals = locals_.size();
    for (const glsl::Statement& child : block.children) run(child);
    for (; locals_.size() > outerLocals; locals_.pop_back()) state_.values.erase(locals_.back());
}

void SymbolicExecution::runIteration(const glsl::Statement& loop) {
    const auto test = [&] {
        if (!state_.isReachable || loop.expressions[0].kind == glsl::Expression::Kind::Empty) return;
        branch(evaluate(loop.expressions[0]), [] {}, [&] { jump(breaks_); });
    };
    const bool testsFirst = loop.kind == glsl::Statement::Kind::Loop;
    if (testsFirst) test();
    Jumps outer = std::exchange(continues_, {});
    run(loop.children[0]);
    land(continues_, std::move(outer));
    if (testsFirst && state_.isReachable) evaluate(loop.expressions[1]);
    if (!testsFirst) test();
}

// A loop is unrolled while it steps through an array, for as many elements as a scene has lights. One more iteration,
// in which its counters are unknown, stands for all the rest.
void SymbolicExecution::runLoop(const glsl::Statement& loop) {
    Jumps outer = std::exchange(breaks_, {});
    const State atStart = state_;
    bool hasMore = true;
    for (std::size_t iteration = 0; iteration < maxLights && hasMore; ++iteration) {
        builder_.spend(1 + state_.values.size());
        State before = state_;
        const std::size_t elementsBefore = elementsRead_;
        const std::size_t pastTheEndBefore = readsPastTheEnd_;
        runIteration(loop);
        hasMore = state_.isReachable;
        if (iteration > 0 && readsPastTheEnd_ != pastTheEndBefore) {
            readsPastTheEnd_ = pastTheEndBefore;
            state_ = std::move(before);
            hasMore = false;
        }
        if (elementsRead_ == elementsBefore) break;
    }
    if (hasMore) {
        for (auto& [variable, value] : state_.values) {
            const auto first = atStart.values.find(variable);
            if (first != atStart.values.end() && first->second != value && builder_.known(value))
                value = builder_.add({.type = builder_.graph[value].type});
        }
        runIteration(loop);
    }
    land(breaks_, std::move(outer));
}

void SymbolicExecution::runSwitch(const glsl::Statement& statement) {
    const NodeId selector = evaluate(statement.expressions[0]);
    const std::vector<glsl::Statement>& body = statement.children[0].children;
    const auto isLabel = [](const glsl::Statement& child) { return child.kind == glsl::Statement::Kind::Case; };
    const auto matches = [&](const glsl::Statement& label) {
        return builder_.logical("==", {selector, evaluate(label.expressions[0])});
    };
    const auto runFrom = [&](auto label) {
        std::for_each(label, body.end(), [&](const glsl::Statement& child) { run(child); });
        jump(breaks_);
    };
    Jumps outer = std::exchange(breaks_, {});
    auto defaultLabel = body.end();
    for (auto label = body.begin(); label != body.end() && state_.isReachable; ++label) {
        if (isLabel(*label) && label->expressions.empty()) defaultLabel = label;
        if (isLabel(*label) && !label->expressions.empty()) branch(matches(*label), [&] { runFrom(label); }, [] {});
    }
    runFrom(defaultLabel);
    land(breaks_, std::move(outer));
}

void SymbolicExecution::run(const glsl::Statement& statement) {
    using enum glsl::Statement::Kind;
    const Nesting nesting{*this};
    if (!state_.isReachable) return;
    const auto value = [&] {
        return statement.expressions.empty() ? undefinedNode : evaluate(statement.expressions[0]);
    };
    const auto runChild = [&](std::size_t index) {
        if (index < statement.children.size()) run(statement.children[index]);
    };
    switch (statement.kind) {
    case Sequence:
        for (const glsl::Statement& child : statement.children) run(child);
        break;
    case Block: return runBlock(statement);
    case Definition: state_.values[statement.variable] = value(); return locals_.push_back(statement.variable);
    case Expression: value(); break;
    case If: return branch(value(), [&] { runChild(0); }, [&] { runChild(1); });
    case Switch: return runSwitch(statement);
    case Loop:
    case DoLoop: return runLoop(statement);
    case Break: return jump(breaks_);
    case Continue: return jump(continues_);
    case Return: state_.values[nullptr] = value(); return jump(returns_);
    case Discard: return discards_.push_back(condition_);
    default: break;
    }
}

FlowGraph flowGraphOf(const ShaderProgram& program) try {
    const auto builtIn = [](const Stage& stage, std::string_view name) -> Varying::End {
        return {&*std::ranges::find(stage.module.variables, name, &glsl::Variable::name)};
    };
    GraphBuilder builder;
    SymbolicExecution vertex{program.vertex, program.inputs, builder};
    vertex.runMain();
    builder.graph.position = vertex.valueOf(builtIn(program.vertex, "gl_Position"));

    SymbolicExecution fragment{program.fragment, program.inputs, builder};
    for (const Varying& varying : program.linkage.varyings) {
        builder.origin = vertex.lastAssignmentTo(*varying.output.variable);
        fragment.setValue(varying.input, builder.interpolated(vertex.valueOf(varying.output)));
    }
    fragment.runMain();
    std::vector<NodeId> outputs = fragment.discards();
    outputs.push_back(builder.part(fragment.valueOf({program.linkage.colorOutput}), 0));
    outputs.push_back(fragment.valueOf(builtIn(program.fragment, "gl_FragDepth")));
    builder.graph.color = builder.add({.operands = std::move(outputs)});
    return withoutDeadNodes(std::move(builder.graph));
} catch (const TooLargeToFollow&) {
    return {.isComplete = false};
}

} // namespace shadelab::program::guess
