#pragma once

#include "support/checks.hpp"

#include <shadelab/program/bindings.hpp>
#include <shadelab/scene/settings.hpp>

namespace shadelab::tests {

/// A vertex shader that passes on the world-space position `p`, the normal `n` and the texture coordinates `st`.
inline constexpr const char* plainVertexShader = R"(#version 330
in vec3 position, normal;
in vec2 uv;
uniform mat4 clip_from_model, world_from_model;
uniform mat3 world_normal_matrix;
out vec3 p, n;
out vec2 st;
void main() {
    gl_Position = clip_from_model * vec4(position, 1);
    p = vec3(world_from_model * vec4(position, 1));
    n = normalize(world_normal_matrix * normal);
    st = uv;
})";

/// A fragment shader for it. The declarations are on line 3, and the body of main() starts on line 5.
inline std::string fragmentShaderWith(const std::string& declarations, const std::string& body) {
    return "#version 330\nin vec3 p, n; in vec2 st; out vec4 color;\n" + declarations + "\nvoid main() {\n" + body +
           "\n}\n";
}

/// A pair of shaders on disk.
class ProgramOnDisk {
public:
    ProgramOnDisk(std::string_view vertex, std::string_view fragment)
        : files{folder.write("a.vert", vertex), folder.write("a.frag", fragment)} {}

    [[nodiscard]] ShaderProgram read() const { return readProgram(files); }

    /// The scene, drawn with this program. So that no test depends on a guess, an input that is named after a source is
    /// given that source.
    [[nodiscard]] Scene in(Scene scene, const std::vector<std::string>& settings = {}) const {
        scene.render.shading = Shading::Program;
        const auto program = std::make_shared<const ShaderProgram>(read());
        scene.render.vertexShader = files.vertex;
        scene.render.fragmentShader = files.fragment;
        scene.programs[{files.vertex, files.fragment}] = program;
        for (const program::Input& input : program->inputs) {
            if (std::ranges::count(program::sourceTable(), input.name, &program::SourceRow::name) != 0)
                scene.inputs[input.name] = input.name;
        }
        for (const std::string& setting : settings) applySetting(scene, setting);
        return scene;
    }

    Scratch folder;
    ProgramFiles files;
};

} // namespace shadelab::tests
