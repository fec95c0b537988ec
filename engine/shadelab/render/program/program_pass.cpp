#include <shadelab/core/fail.hpp>
#include <shadelab/render/program/program_pass.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::render {
namespace {

bool isWithinLoopLimit(const program::Binding& binding, const program::SourceContext& sources) {
    if (binding.source && binding.source->rate() != program::SourceRate::Frame) return false;
    const double value = binding.source ? binding.source->value(sources)[0].x : binding.value.at(0);
    return std::abs(value) <= program::maxUniformLimit;
}

} // namespace

void ProgramPass::beginFrame() {
    programs_.beginFrame();
    histories_.dropExpired();
    textures_.beginFrame();
}

ProgramPass::History& ProgramPass::historyOf(const Frame& frame) {
    const std::shared_ptr<const ShaderProgram>& source = frame.program->program;
    return histories_.get(source, false, [&] {
        return History{.loops = {program::boundLoops(source->vertex, source->inputs),
                                 program::boundLoops(source->fragment, source->inputs)}};
    });
}

ProgramVariant ProgramPass::variantOf(const Frame& frame) {
    const Frame::Program& own = *frame.program;
    const auto needsGuard = [&](const program::LoopBounds& loops) {
        const auto isWithinLimit = [&](std::size_t input) {
            return isWithinLoopLimit(own.bindings.inputs[input], own.sources);
        };
        return !loops.counted || !std::ranges::all_of(loops.limits, isWithinLimit);
    };
    const History& history = historyOf(frame);
    return {.program = own.program,
            .attributes = program::attributeSourcesOf(own.bindings),
            .shownVariable = frame.scene.view.variable,
            .guarded = {needsGuard(history.loops[0]), needsGuard(history.loops[1])}};
}

const CompiledProgram& ProgramPass::compiled(const ProgramVariant& variant) {
    return programs_.get(variant, [&] { return compileProgram(variant); });
}

bool ProgramPass::isCompiled(const Frame& frame) {
    return programs_.contains(variantOf(frame));
}

// A sparse trial runs few enough invocations that each can be given the whole of `maxIterations`.
std::optional<program::Place> ProgramPass::stoppedLoop(DrawContext& context, const ProgramVariant& trial, int budget,
                                                       bool sparse) {
    constexpr int sparseSide = 8;
    constexpr std::size_t sparseVertices = 64;
    const bool ofVertices = trial.stage == glsl::Stage::Vertex;
    const glm::ivec2 size = ofVertices ? glm::ivec2{1} : sparse ? glm::ivec2{sparseSide} : context.frame().size;
    const CompiledProgram& program = compiled(trial);
    const gl::Target& target = gl::ensure(trialTarget_, {.size = size, .colors = {GL_R32F}});
    target.bind();
    gl::clear(glm::vec4{0});
    InputFeeder feeder{context, program, textures_};
    program.program.set(program::budgetUniform, budget);
    const gl::Query stopped = gl::drawInQuery(GL_ANY_SAMPLES_PASSED, [&] {
        for (const ProgramDraw& draw : programDrawsOf(context.frame())) {
            if (!ofVertices) {
                feeder.draw(draw, {});
                continue;
            }
            const SlotRange& range = draw.call.batch->range;
            const std::size_t corners = feeder.bind(draw).corners();
            const std::size_t count = corners * range.count;
            gl::drawPrimitives({}, 1, corners * range.first, sparse ? std::min(count, sparseVertices) : count, 1);
            if (sparse) break;
        }
    });
    if (!gl::coversAnySample(stopped)) return std::nullopt;
    const float number = std::ranges::max(target.readFloats(), {}, [](const glm::vec4& pixel) { return pixel.r; }).r;
    return program.loops.at(static_cast<std::size_t>(number) - 1);
}

// An endless loop would take minutes if every pixel were given `maxIterations`. So the budget starts small, and grows
// only while a sparse trial shows that the loops do end. One that has grown is not trusted either, since a slider can
// make a loop endless.
int ProgramPass::loopBudget(DrawContext& context, ProgramVariant variant) {
    constexpr int growth = 4;
    int& known = historyOf(context.frame()).budget;
    int budget = known;
    variant.purpose = ProgramVariant::Purpose::LoopTrial;
    for (const glsl::Stage stage : {glsl::Stage::Vertex, glsl::Stage::Fragment}) {
        if (!variant.guarded.at(static_cast<std::size_t>(stage))) continue;
        variant.stage = stage;
        const auto requireEnd = [&](const std::optional<program::Place>& loop) {
            if (!loop) return;
            fail("{}: error: this loop does not end: it was stopped after {} iterations for one {}", loop->text(),
                 program::maxIterations, stage == glsl::Stage::Vertex ? "vertex" : "pixel");
        };
        if (budget > History{}.budget) requireEnd(stoppedLoop(context, variant, program::maxIterations, true));
        while (const std::optional<program::Place> loop = stoppedLoop(context, variant, budget, false)) {
            requireEnd(budget < program::maxIterations ? stoppedLoop(context, variant, program::maxIterations, true)
                                                       : loop);
            budget = std::min(growth * budget, program::maxIterations);
        }
    }
    return known = budget;
}

bool ProgramPass::draw(DrawContext& context, const gl::Target& target) {
    const Frame& frame = context.frame();
    const ProgramVariant variant = variantOf(frame);
    const CompiledProgram& program = compiled(variant);
    const int budget = loopBudget(context, variant);
    target.bind();
    InputFeeder feeder{context, program, textures_};
    program.program.set(program::budgetUniform, budget);
    const bool readsOpacity = frame.program->bindings.feeds("material.opacity");
    const gl::Query drawn = gl::drawInQuery(GL_ANY_SAMPLES_PASSED, [&] {
        for (const ProgramDraw& draw : programDrawsOf(frame)) {
            const bool blends = draw.call.batch->isTransparent();
            program.program.set(program::blendsUniform, blends ? 1 : 0);
            // As with our own shaders, a surface that has no opaque texel hides nothing that is drawn after it. A
            // program that does not read the opacity may draw it solid, and then needs the depth test.
            const bool hides =
                !readsOpacity || draw.call.batch->queue != RenderQueue::Blended || draw.call.material->opacity >= 1;
            feeder.draw(draw, {.depth = hides ? gl::Depth::TestAndWrite : gl::Depth::Test,
                               .color = blends ? frame.blending() : gl::Color::Replace});
        }
    });
    // Reading the query waits for the driver, so that is done only until it has once succeeded. It is made for every
    // frame all the same, since llvmpipe would compile the shaders again for a draw without one.
    bool& hasDrawn = historyOf(frame).hasDrawn;
    hasDrawn = hasDrawn || gl::coversAnySample(drawn);
    return hasDrawn;
}

const CompiledProgram& ProgramPass::recorder(DrawContext& context, glsl::Stage stage) {
    ProgramVariant variant = variantOf(context.frame());
    const int budget = loopBudget(context, variant);
    variant.purpose = ProgramVariant::Purpose::Record;
    variant.stage = stage;
    const CompiledProgram& program = compiled(variant);
    program.program.use();
    program.program.set(program::budgetUniform, budget);
    program.program.set(program::blendsUniform, 1);
    return program;
}

} // namespace shadelab::render
