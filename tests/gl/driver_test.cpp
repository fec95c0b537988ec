#include "support/checks.hpp"

#include <shadelab/gl/driver.hpp>
#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::tests {
namespace {

using Driver = Drawing;

TEST_F(Driver, ACompileErrorNamesTheIncludedFileAndItsLine) {
    Scratch folder;
    folder.write("inner.glsl", "// one\n\nfloat f() { return missing; }\n");
    const glsl::ShaderText text{
        glsl::preprocess(folder.write("a.frag", "#include \"inner.glsl\"\nvoid main() {}"), {})};
    EXPECT_THAT(refusal([&] { gl::Program(gl::everyPixelShader(), text); }),
                AllOf(HasSubstr("inner.glsl:3"), HasSubstr("missing")));
}

TEST_F(Driver, AFailedCallSurfaces) {
    glEnable(GL_TRIANGLES);
    EXPECT_THROW(gl::checkErrors("testing"), Error);
}

} // namespace
} // namespace shadelab::tests
