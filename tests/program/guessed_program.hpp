#pragma once

// Short ways to write a program and to see what is guessed for it.

#include "support/scratch.hpp"

#include <shadelab/program/shader_program.hpp>

#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <map>

namespace shadelab::tests {

/// Passes on a point `p` and a normal `n` in world space.
inline constexpr std::string_view worldSpaceVertexShader = R"(
    in vec3 position, normal; uniform mat4 model, view, projection; out vec3 p, n;
    void main() {
        p = (model * vec4(position, 1)).xyz;
        n = transpose(inverse(mat3(model))) * normal;
        gl_Position = projection * view * vec4(p, 1);
    })";

/// The same in eye space.
inline constexpr std::string_view eyeSpaceVertexShader = R"(
    in vec3 position, normal; uniform mat4 modelView, projection; uniform mat3 normalMatrix; out vec3 p, n;
    void main() {
        p = (modelView * vec4(position, 1)).xyz;
        n = normalMatrix * normal;
        gl_Position = projection * vec4(p, 1);
    })";

/// The shaders need no `#version`.
inline ShaderProgram guessedProgram(std::string_view vertex, std::string_view fragment) {
    Scratch scratch;
    return readProgram({scratch.write("a.vert", vertex), scratch.write("a.frag", fragment)});
}

/// A program whose fragment shader has these declarations, and adds to `c` in these statements.
inline ShaderProgram guessedLighting(std::string_view declarations, std::string_view statements,
                                     std::string_view vertex = worldSpaceVertexShader) {
    return guessedProgram(vertex, fmt::format("in vec3 p, n; out vec4 result; {}\n"
                                              "void main() {{ vec3 c = vec3(0); {}\nresult = vec4(c, 1); }}",
                                              declarations, statements));
}

/// Each input's source or value, by its name. It is empty for one with no guess.
inline std::map<std::string, std::string> guessesOf(const ShaderProgram& program) {
    std::map<std::string, std::string> guesses;
    for (const program::Input& input : program.inputs) {
        std::string& text = guesses[input.name];
        if (!input.guess) continue;
        const auto* numbers = std::get_if<std::vector<double>>(&*input.guess);
        text = numbers != nullptr ? fmt::format("{}", fmt::join(*numbers, ",")) : std::get<std::string>(*input.guess);
    }
    return guesses;
}

inline void expectGuesses(const ShaderProgram& program, const std::map<std::string, std::string>& expected) {
    EXPECT_THAT(guessesOf(program), ::testing::IsSupersetOf(expected));
}

inline const program::Input& inputCalled(const ShaderProgram& program, const std::string& name) {
    const auto found = std::ranges::find(program.inputs, name, &program::Input::name);
    return program.inputs.at(static_cast<std::size_t>(found - program.inputs.begin()));
}

} // namespace shadelab::tests
