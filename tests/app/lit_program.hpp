#pragma once

// A tutorial-style Phong pair with one point light, and a workspace with a ball to draw it on.

#include "support/checks.hpp"
#include "support/process.hpp"
#include "viewer/document/workspace.hpp"

namespace shadelab::tests {

inline constexpr std::string_view litVertexShader = R"(#version 330 core
in vec3 position, normal;
out vec3 p, n;
uniform mat4 model, view, projection;
void main() {
    p = vec3(model * vec4(position, 1));
    n = mat3(transpose(inverse(model))) * normal;
    gl_Position = projection * view * vec4(p, 1);
})";

inline constexpr std::string_view litFragmentShader = R"(#version 330 core
in vec3 p, n;
out vec4 color;
struct Light { vec3 position, ambient, diffuse, specular; };
uniform Light light;
uniform vec3 ka, kd, ks, viewPos;
uniform float shininess, knob = 1.0;
void main() {
    vec3 N = normalize(n), L = normalize(light.position - p);
    vec3 R = reflect(-L, N);
    float highlight = dot(N, L) > 0.0 ? pow(max(dot(R, normalize(viewPos - p)), 0.0), shininess) : 0.0;
    vec3 sum = ka * light.ambient + kd * light.diffuse * max(dot(N, L), 0.0) + ks * light.specular * highlight;
    color = vec4(knob * sum, 1);
})";

inline std::string withReplaced(std::string_view text, std::string_view from, std::string_view to) {
    return std::string{text}.replace(text.find(from), from.size(), to);
}

class LitProgram : public ::testing::Test {
protected:
    void SetUp() override {
        workspace.open({.input = folder.write("s.toml", R"(
            render = {resolution = [48, 48], samples = 1}
            material.m = {ka = 0.3, kd = 0.5, ks = 0.4, shininess = 20}
            object = [{shape = "sphere", material = "m"}])")});
        awaitLoad();
    }

    /// Until a load has started and ended.
    void awaitLoad() {
        ASSERT_TRUE(eventually([&] { return workspace.update() && !workspace.isLoading(); }));
    }
    void openProgram() {
        workspace.openProgram(files);
        awaitLoad();
    }
    /// The text must differ in length from the last, since two saves may have one modification time.
    void saveFragment(std::string_view text) {
        folder.write("lit.frag", text);
        awaitLoad();
    }

    Scratch folder;
    ProgramFiles files{folder.write("lit.vert", litVertexShader), folder.write("lit.frag", litFragmentShader)};
    viewer::Workspace workspace;
    Scene& scene = workspace.scene;
};

} // namespace shadelab::tests
