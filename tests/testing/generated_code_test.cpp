#include "support/checks.hpp"

#include <shadelab/glsl/validation.hpp>
#include <shadelab/testing/test_program.hpp>

namespace shadelab::tests {
namespace {

/// What glslang finds wrong with each kind of program for the file's first test.
std::string errorsIn(const std::string& glsl, int version) {
    const testing::TestFile file = testing::parseTestFile({sourceFile("tests/testing/a.test.glsl"), glsl}, {});
    std::string errors;
    for (const auto report : {testing::Report::Counts, testing::Report::Log, testing::Report::Coverage}) {
        const testing::ProgramOptions options{
            .report = report, .strict = true, .version = version, .hasStorageBuffers = version >= 430};
        errors +=
            validate(testProgram(file, std::vector<std::size_t>{0}, options).text, glsl::Stage::Fragment, true).errors;
        for (const testing::TextureBinding& binding : file.bindings)
            errors +=
                validate(texelProgram(file, binding, {.version = version}).text, glsl::Stage::Fragment, true).errors;
    }
    return errors;
}

TEST(GeneratedCode, IsValidByGlslangInTheOldestVersionThatWeRunOnAndALaterOne) {
    const std::string glsl = R"(#include_shader "everything.frag"
        #pragma texture layers[1].map mipmap = vec4(at, 1)
        void check(Hit hit) { EXPECT_NEAR(hit, hit, 1); EXPECT_NE(sums[0], 1); PRINT(hit); }
        PROPERTY(a, 5) {
            const float k[2] = float[](1.0, 2.0);
            Hit hit;
            uv = anyVec2(0, k[anyInt(0, 1)]);
            SET_SLOPES(uv.x, 1, 0.5);
            RUN_SHADER();
            check(hit);
            EXPECT_TRUE(bvec2(anyBool(), SHADER_DISCARDED()));
            EXPECT_LT(mat2(color), anyUint(0u, 9u));
        })";
    EXPECT_EQ(errorsIn(glsl, 410), "");
    EXPECT_EQ(errorsIn(glsl, 450), "");
}

} // namespace
} // namespace shadelab::tests
