// The runner rewrites a shader heavily, and must not change what it computes. Random shaders are drawn directly, and
// their results become the expectations of tests.

#include "testing/runner_fixture.hpp"
#include "testing/shader_generator.hpp"

#include <shadelab/gl/program.hpp>
#include <shadelab/gl/target.hpp>

namespace shadelab::tests {
namespace {

/// Few values are possible, so that equal inputs and zeros are common.
glm::vec4 quartersFrom(Random& random) {
    glm::vec4 value;
    for (int i = 0; i < 4; ++i)
        value[i] = static_cast<float>(random.chance() ? random.below(2) * 4 : random.below(64) - 32) / 4;
    return value;
}

/// Draws the shader with random inputs, and returns the statements that expect the same of the runner.
std::string rowsFromDriver(const std::string& shader, Random& random) {
    glsl::ShaderText unchanged;
    unchanged.text = shader;
    unchanged.lines.resize(1);
    const gl::Program program{gl::fullscreenVertexShader(), unchanged};
    const gl::Target target{{.colors = {GL_RGBA32UI}}};
    target.bind();
    program.use();
    std::string rows;
    for (int row = 0; row < 20; ++row) {
        const glm::vec4 a = quartersFrom(random);
        const glm::vec4 b = row % 5 == 0 ? a : quartersFrom(random);
        const int n = random.below(20) - 5;
        program.set("a", a);
        program.set("b", b);
        program.set("n", n);
        gl::clearUnsigned();
        gl::drawFullscreenTriangle();
        const glm::uvec4 pixel = target.readUnsigned()[0];
        rows += fmt::format("a = vec4({}, {}, {}, {}); ", a.x, a.y, a.z, a.w);
        rows += a == b ? "b = a; " : fmt::format("b = vec4({}, {}, {}, {}); ", b.x, b.y, b.z, b.w);
        rows += fmt::format("n = {}; RUN_SHADER(); ", n);
        // The shader never writes 0 to x, so that is the colour of a fragment that it has discarded.
        rows += pixel.x == 0
                    ? "EXPECT_TRUE(SHADER_DISCARDED());\n"
                    : fmt::format("EXPECT_FALSE(SHADER_DISCARDED()); EXPECT_EQ(result, uvec4({}u, {}u, {}u, {}u));\n",
                                  pixel.x, pixel.y, pixel.z, pixel.w);
    }
    return rows;
}

class Differential : public Runner, public ::testing::WithParamInterface<unsigned> {};

INSTANTIATE_TEST_SUITE_P(Seeds, Differential, ::testing::Range(1U, 9U));

TEST_P(Differential, TheRunnerComputesWhatTheDriverDoesDirectly) {
    Random random{GetParam()};
    const std::string shader = ShaderGenerator{random}.shader();
    const OffscreenContext context;
    const std::string glsl = whole("a.frag", shader, rowsFromDriver(shader, random));
    SCOPED_TRACE(shader);
    // The operations that are meant to give NaN are the only undefined ones.
    expectPass(glsl, GetParam() % 2 == 0 ? "--strict --allow domain,division --timeout 200"
                                         : "--coverage lcov.info --timeout 200");
}

} // namespace
} // namespace shadelab::tests
