#pragma once

#include <shadelab/gl/target.hpp>
#include <shadelab/program/rewrite/loops.hpp>
#include <shadelab/render/program/input_feeder.hpp>

namespace shadelab::render {

/// Draws a frame's objects with the user's own shader program.
class ProgramPass {
public:
    /// Frees what is no longer needed.
    void beginFrame();

    [[nodiscard]] bool isCompiled(const Frame& frame);

    /// Returns false if the program has not yet covered a single sample, in this frame or an earlier one. Throws an
    /// InputError if it does not compile, or has a loop that does not end.
    bool draw(DrawContext& context, const gl::Target& target);

    /// The variant that records a stage's values. It throws as `draw` does, and may bind another target.
    const CompiledProgram& recorder(DrawContext& context, glsl::Stage stage);

    [[nodiscard]] ConstantTextures& textures() { return textures_; }

private:
    /// What has been found out about one program.
    struct History {
        std::array<program::LoopBounds, 2> loops;
        int budget = 64; ///< of iterations: the least that has been found to suffice
        bool hasDrawn = false;
    };

    History& historyOf(const Frame& frame);
    ProgramVariant variantOf(const Frame& frame);
    const CompiledProgram& compiled(const ProgramVariant& variant);
    int loopBudget(DrawContext& context, ProgramVariant variant);
    std::optional<program::Place> stoppedLoop(DrawContext& context, const ProgramVariant& trial, int budget,
                                              bool sparse);

    /// Enough for four panes, each with its trials and recorders.
    static constexpr std::size_t capacity = 24;

    LruCache<ProgramVariant, CompiledProgram> programs_{capacity};
    ResourceCache<ShaderProgram, bool, History> histories_;
    ConstantTextures textures_;
    std::optional<gl::Target> trialTarget_;
};

} // namespace shadelab::render
