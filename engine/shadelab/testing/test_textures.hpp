#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/testing/test_program.hpp>

namespace shadelab::testing {

/// For the driver of the current context.
ProgramOptions optionsForDriver();

/// The textures that a file's pragmas describe, each made when it is first needed.
class TestTextures {
public:
    explicit TestTextures(const TestFile& file) : file_{file} {}

    /// Puts the program in use, with its samplers on their textures. It may bind another framebuffer.
    void use(const gl::Program& program, std::span<const SamplerUse> samplers);

private:
    const TestFile& file_;
    std::map<std::string, gl::Texture> textures_;
};

} // namespace shadelab::testing
