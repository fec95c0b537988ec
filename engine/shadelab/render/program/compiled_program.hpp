#pragma once

#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/program.hpp>
#include <shadelab/program/rewrite/recording.hpp>
#include <shadelab/program/rewrite/translation.hpp>

#include <memory>

namespace shadelab::render {

/// Everything that changes the text that the driver gets for a user's program.
struct ProgramVariant {
    enum class Purpose { Draw, LoopTrial, Record };

    std::shared_ptr<const ShaderProgram> program;
    program::AttributeSources attributes;
    std::string shownVariable;
    std::array<bool, 2> guarded{}; ///< whether the loops of the vertex and of the fragment shader stop at a budget
    Purpose purpose = Purpose::Draw;
    glsl::Stage stage = glsl::Stage::Fragment; ///< the stage that is tried or recorded

    bool operator==(const ProgramVariant&) const = default;
};

/// A variant's shaders as the driver gets them.
struct ProgramTexts {
    glsl::ShaderText vertex;
    glsl::ShaderText fragment;
    std::vector<program::Place> loops;      ///< of the stage that is tried
    std::vector<program::RecordSite> sites; ///< of the stage that is recorded
};

ProgramTexts programTexts(const ProgramVariant& variant, const gl::Capabilities& driver);

/// A variant of a user's program, linked by the driver.
struct CompiledProgram {
    gl::Program program;
    /// For each of the program's inputs, its uniform in each stage. That is -1 if the stage does not need it.
    std::vector<std::array<int, 2>> locations{};
    std::vector<int> textureUnits{}; ///< for each input; 0 unless it is a sampler that the driver kept
    std::vector<program::Place> loops{};
    std::vector<program::RecordSite> sites{};
};

/// Throws an InputError with the driver's messages, at the user's files and lines.
CompiledProgram compileProgram(const ProgramVariant& variant);

} // namespace shadelab::render
