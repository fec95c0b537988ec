#include <shadelab/core/fail.hpp>
#include <shadelab/glsl/constants.hpp>
#include <shadelab/program/rewrite/loops.hpp>

#include <algorithm>
#include <cmath>
#include <map>

namespace shadelab::program {
namespace {

using ExpressionKind = glsl::Expression::Kind;
using StatementKind = glsl::Statement::Kind;

constexpr double unboundedTrips = 1e18; // finite, so that it can be multiplied by 0

std::optional<double> constantScalar(const glsl::Expression& expression) {
    if (!expression.constant || !expression.type.isScalar()) return std::nullopt;
    const std::vector<double> value = glsl::valueOf(expression);
    return value.empty() ? std::nullopt : std::optional{value[0]};
}

/// The local variable that a `for` statement starts at a constant.
struct LoopCounter {
    const glsl::Variable* variable = nullptr;
    double start = 0;
};

std::optional<LoopCounter> counterSetBy(const glsl::Statement& statement) {
    if (statement.kind == StatementKind::Sequence && statement.children.size() == 1)
        return counterSetBy(statement.children[0]);
    if (statement.expressions.size() != 1) return std::nullopt;
    const glsl::Expression& only = statement.expressions[0];
    const bool assigns =
        statement.kind == StatementKind::Expression && only.kind == ExpressionKind::Assignment && only.text == "=";
    if (!assigns && statement.kind != StatementKind::Definition) return std::nullopt;
    const glsl::Variable* variable = assigns ? only.operands[0].variable : statement.variable;
    const std::optional<double> start = constantScalar(assigns ? only.operands[1] : only);
    if (variable == nullptr || variable->storage != glsl::Variable::Storage::Local || !start) return std::nullopt;
    return LoopCounter{variable, *start};
}

/// What a loop's step adds to the counter. It is 0 if the step is anything else.
double incrementOf(const glsl::Expression& step, const glsl::Variable* counter) {
    if (step.operands.empty() || step.operands[0].variable != counter) return 0;
    if (step.text == "++" || step.text == "--") return step.text == "++" ? 1 : -1;
    if (step.text != "+=" && step.text != "-=") return 0;
    return constantScalar(step.operands[1]).value_or(0) * (step.text == "+=" ? 1 : -1);
}

bool writesTo(const glsl::Statement& body, const glsl::Variable* variable) {
    bool writes = false;
    forEachExpression(body, [&](const glsl::Expression& node) {
        writes = writes || (node.variable == variable && node.access != glsl::Access::Read);
    });
    return writes;
}

/// Works out the most iterations that each function can take, with those of the functions that it calls.
class IterationCounter {
public:
    IterationCounter(const Stage& stage, std::span<const Input> inputs) : stage_{stage}, inputs_{inputs} {}

    LoopBounds bounds() {
        for (const glsl::Statement* function : stage_.functions)
            ofFunctions_[function->function] = iterationsOf(*function, nullptr);
        double total = ofFunctions_.at(stage_.main);
        for (const glsl::Statement& item : stage_.module.items) {
            if (item.variable != nullptr) total += iterationsOf(item, nullptr);
        }
        return {.counted = total <= maxIterations, .limits = limits_};
    }

private:
    double iterationsOf(const glsl::Statement& statement, const glsl::Statement* previous) {
        double inside = 0;
        for (const glsl::Expression& expression : statement.expressions) {
            forEachSubexpression(expression, [&](const glsl::Expression& node) {
                if (node.function != nullptr) inside += ofFunctions_.at(node.function);
            });
        }
        const glsl::Statement* before = nullptr;
        for (const glsl::Statement& child : statement.children)
            inside += iterationsOf(child, std::exchange(before, &child));
        if (statement.kind == StatementKind::DoLoop) return unboundedTrips;
        if (statement.kind != StatementKind::Loop) return inside;
        const std::optional<LoopCounter> counter = previous != nullptr ? counterSetBy(*previous) : std::nullopt;
        if (!counter || writesTo(statement.children[0], counter->variable) ||
            writesTo({.expressions = {statement.expressions[0]}}, counter->variable))
            return unboundedTrips;
        const double trips =
            tripsOf(statement.expressions[0], *counter, incrementOf(statement.expressions[1], counter->variable));
        return std::min(trips * (1 + inside), unboundedTrips);
    }

    double tripsOf(const glsl::Expression& condition, const LoopCounter& counter, double increment) {
        constexpr double maxSteps = 1e6; // from 0; much further out, adding the increment to a float changes nothing
        if (condition.kind != ExpressionKind::Binary) return unboundedTrips;
        if (condition.text == "&&")
            return std::min(tripsOf(condition.operands[0], counter, increment),
                            tripsOf(condition.operands[1], counter, increment));
        const bool rises = increment > 0 && (condition.text == "<" || condition.text == "<=");
        const bool falls = increment < 0 && (condition.text == ">" || condition.text == ">=") &&
                           counter.variable->type.base != glsl::Type::Base::Uint; // which wraps around at 0
        if (condition.operands[0].variable != counter.variable || (!rises && !falls)) return unboundedTrips;
        const double reach = std::abs(counter.start) + magnitudeOf(condition.operands[1], rises);
        return reach / std::abs(increment) <= maxSteps ? reach / std::abs(increment) + 1 : unboundedTrips;
    }

    /// How far from 0 a loop's limit can be, in the direction in which the counter moves.
    double magnitudeOf(const glsl::Expression& limit, bool rises) {
        if (const std::optional<double> value = constantScalar(limit)) return std::abs(*value);
        if (limit.kind == ExpressionKind::Constructor && limit.operands.size() == 1)
            return magnitudeOf(limit.operands[0], rises);
        if (limit.kind == ExpressionKind::Call && limit.function == nullptr && limit.text == "min" && rises)
            return std::min(magnitudeOf(limit.operands.front(), rises), magnitudeOf(limit.operands.back(), rises));
        const std::string code = glsl::print(limit);
        const auto input = std::ranges::find_if(inputs_, [&](const Input& candidate) {
            return !candidate.isAttribute && candidate.code.at(stage_.kind == glsl::Stage::Vertex ? 0 : 1) == code;
        });
        if (input == inputs_.end()) return unboundedTrips;
        limits_.push_back(static_cast<std::size_t>(input - inputs_.begin()));
        return maxUniformLimit;
    }

    const Stage& stage_;
    std::span<const Input> inputs_;
    std::map<const glsl::Function*, double> ofFunctions_;
    std::vector<std::size_t> limits_;
};

/// Drivers inline every call, so a few functions that each call the next twice can keep one compiling for hours.
void requireCompilableSize(const Stage& stage) {
    constexpr double maxOperations = 100000; // several times that of a large engine's shader
    std::map<const glsl::Function*, double> sizes;
    for (const glsl::Statement* function : stage.functions) {
        double& size = sizes[function->function];
        forEachExpression(*function, [&](const glsl::Expression& node) {
            size += node.function != nullptr ? sizes.at(node.function) : 1;
        });
        if (size > maxOperations) {
            fail("{}: error: with its calls inlined, '{}' has over {} operations, which is the limit",
                 stage.placeOf(function->origin).text(), function->function->name, maxOperations);
        }
    }
}

} // namespace

LoopBounds boundLoops(const Stage& stage, std::span<const Input> inputs) {
    requireCompilableSize(stage);
    return IterationCounter{stage, inputs}.bounds();
}

std::vector<Place> guardLoops(StageCode& code) {
    code.addHelper(readText("shader:/program/loop_guard.glsl"));
    std::vector<Place> loops;
    code.forEachPiece([&](glsl::Statement& piece) {
        forEachStatement(piece, [&](glsl::Statement& loop) {
            if (loop.kind != StatementKind::Loop && loop.kind != StatementKind::DoLoop) return;
            loops.push_back(code.stage->placeOf(loop.origin));
            glsl::Expression& condition = loop.expressions[0];
            const char* own = condition.kind == ExpressionKind::Empty ? "true" : "$0";
            condition = codeAround(fmt::format("({} && sl_mayIterate({}))", own, loops.size()), std::move(condition));
        });
    });
    return loops;
}

void drawStoppedFragments(StageCode& fragment) {
    const std::string unlessStopped = "{ if (sl_stoppedLoop == 0) discard; }";
    fragment.forEachPiece([&](glsl::Statement& piece) {
        forEachStatement(piece, [&](glsl::Statement& statement) {
            if (statement.kind == StatementKind::Discard)
                statement = {.kind = StatementKind::Code, .text = unlessStopped};
        });
    });
    fragment.epilogue += fmt::format("{} = vec4(sl_stoppedLoop, 0, 0, 1);\n{}\n", fragment.color, unlessStopped);
}

glsl::ShaderText drawStoppedVertices(StageCode& vertex) {
    vertex.addHelper("flat out int stoppedLoop;");
    vertex.epilogue += "stoppedLoop = sl_stoppedLoop;\n"
                       "gl_Position = vec4(sl_stoppedLoop == 0 ? 2.0 : 0.0, 0, 0, 1);\n"; // 2 is outside the viewport
    return glsl::ShaderText{glsl::preprocess("shader:/program/stopped_vertex.frag", {})};
}

} // namespace shadelab::program
