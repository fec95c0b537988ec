#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/gl/capabilities.hpp>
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
    EXPECT_THAT(refusal([&] { gl::Program(gl::fullscreenVertexShader(), text); }),
                AllOf(HasSubstr("inner.glsl:3"), HasSubstr("missing")));
}

TEST_F(Driver, AFailedCallSurfaces) {
    glDisable(GL_DEBUG_OUTPUT);
    glEnable(GL_TRIANGLES);
    EXPECT_THROW(gl::checkErrors("testing"), Error);
}

TEST(DriverDeathTest, InADebugContextAFailedCallEndsTheTest) {
    GTEST_FLAG_SET(death_test_style, "threadsafe");
    const auto misuse = [] {
        setenv("SHADELAB_TEST_GL_DEBUG", "1", 1); // NOLINT(concurrency-mt-unsafe): no thread has started yet
        const OffscreenContext context;
        glEnable(GL_TRIANGLES);
    };
    EXPECT_DEATH(misuse(), "GL_INVALID_ENUM");
}

// The minimums are those of OpenGL 4.1.
TEST_F(Driver, ItsCapabilitiesAreAllFilledIn) {
    const gl::Capabilities& driver = gl::capabilities();
    EXPECT_EQ(driver.renderer, reinterpret_cast<const char*>(glGetString(GL_RENDERER)));
    EXPECT_GE(driver.version, 410);
    EXPECT_THAT(driver.extensions, Contains(HasSubstr("GL_")));
    EXPECT_GE(std::min({driver.maxTextureSize, driver.maxCubeMapSize, driver.maxRectangleTextureSize}), 16384);
    EXPECT_GE(std::min(driver.max3dTextureSize, driver.maxArrayTextureLayers), 2048);
    EXPECT_GE(driver.maxTextureBufferSize, 65536);
    EXPECT_GE(driver.maxSamples, 1);
}

TEST_F(Driver, TheCommandNamesIt) {
    const Finished done = run("unset XDG_RUNTIME_DIR; shadelab driver", Scratch{});
    EXPECT_THAT(done.out, AllOf(HasSubstr(gl::capabilities().renderer), HasSubstr(gl::capabilities().versionText)));
    EXPECT_EQ(done.err, "") << "having no display is not an error";
}

TEST_F(Driver, OneThatIsTooOldIsNamed) {
    const Finished done = run("MESA_GL_VERSION_OVERRIDE=3.3 shadelab driver", Scratch{});
    EXPECT_EQ(done.status, 3);
    EXPECT_THAT(done.err, AllOf(HasSubstr(gl::capabilities().renderer), HasSubstr("only OpenGL 3.3")));
}

TEST_F(Driver, WithNoEglAHiddenWindowDoesTheSameWork) {
    const XServer server;
    Scratch folder;
    folder.write("a.test.glsl", "TEST(adds) { EXPECT_EQ(1 + 1, 2); }");
    const Finished done = run("set -e; shadelab render sample:/goblet.obj --resolution 160x90 -o egl.png\n"
                              "export __EGL_VENDOR_LIBRARY_FILENAMES=none " +
                                  server.variable() +
                                  "\nshadelab driver; shadelab test a.test.glsl\n"
                                  "shadelab render sample:/goblet.obj --resolution 160x90 --reference egl.png",
                              folder);
    EXPECT_EQ(done.status, 0) << done.out << done.err;
    EXPECT_THAT(done.out, HasSubstr("a hidden window"));
}

TEST_F(Driver, WhereLibEglCannotBeLoadedAHiddenWindowIsTriedAndThenMesaIsAdvised) {
    const XServer server;
    Scratch folder;
    folder.write("libEGL.so.1", "not a library");
    const std::string command = " LD_LIBRARY_PATH=$PWD:$LD_LIBRARY_PATH shadelab driver";
    EXPECT_THAT(run(server.variable() + command, folder).out, HasSubstr("a hidden window"));
    EXPECT_THAT(run(command, folder).err, AllOf(HasSubstr("gives no OpenGL context"), HasSubstr("install libegl1")));
}

} // namespace
} // namespace shadelab::tests
