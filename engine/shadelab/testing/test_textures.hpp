#pragma once

#include <shadelab/gl/program.hpp>
#include <shadelab/testing/test_program.hpp>

#include <map>
#include <span>
#include <string>

namespace shadelab::testing {

/// The version, extensions and features of the current context's driver.
ProgramOptions optionsForDriver();

/// The textures of a file's `#pragma texture`s. Each is created when it is first needed.
class TestTextures {
public:
    explicit TestTextures(const TestFile& file) : file_{file} {}

    /// Makes the program current and binds its samplers' textures. Creating one may leave another framebuffer bound.
    void use(const gl::Program& program, std::span<const SamplerUse> samplers);

private:
    const TestFile& file_;
    std::map<std::string, gl::Texture> textures_;
};

} // namespace shadelab::testing
