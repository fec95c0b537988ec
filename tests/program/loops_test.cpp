#include "support/checks.hpp"

#include <shadelab/program/rewrite/loops.hpp>
#include <shadelab/program/shader_program.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

program::LoopBounds loopBoundsOf(const std::string& body, const std::string& functions = "") {
    Scratch folder;
    const ShaderProgram program = readProgram(
        {folder.write("a.vert", "void main() { gl_Position = vec4(1); }"),
         folder.write("a.frag",
                      fmt::format("uniform int count;\n{}\nvoid main() {{ float x = 0.0; {} gl_FragColor = vec4(x); }}",
                                  functions, body))});
    return program::boundLoops(program.fragment, program.inputs);
}

TEST(LoopBounds, CountedLoopsNeedNoGuard) {
    for (const char* loop :
         {"for (int i = 0; i < 8; ++i) x++;", "int i; for (i = 8; i >= 0; i--) x++;",
          "for (float t = 0.0; t <= 1.0; t += 0.1) x++;", "for (int i = 0; i < 8 && x < 3.0; i++) x++;"}) {
        const program::LoopBounds bounds = loopBoundsOf(loop);
        EXPECT_TRUE(bounds.counted && bounds.limits.empty()) << loop;
    }
}

TEST(LoopBounds, ALoopUpToAUniformNamesIt) {
    const program::LoopBounds bounds = loopBoundsOf("for (int i = 0; i < count; ++i) x++;");
    EXPECT_TRUE(bounds.counted);
    EXPECT_THAT(bounds.limits, ElementsAre(0));
}

TEST(LoopBounds, AnyOtherLoopNeedsAGuard) {
    for (const char* loop : {"while (x < 1.0) x++;", "do { x++; } while (x < 1.0);", "for (int i = 0; i < 8; --i) x++;",
                             "for (int i = 0; i < 8; ++i) i = 0;", "for (uint i = 8u; i >= 0u; --i) x++;",
                             "for (int i = 0; i < 8; x++) x++;", "for (float t = 1e9; t < 1.0000001e9; t++) x++;",
                             "for (int i = 0; i < 1000; ++i) for (int j = 0; j < 1000; ++j) x++;"})
        EXPECT_FALSE(loopBoundsOf(loop).counted) << loop;
    EXPECT_FALSE(loopBoundsOf("for (int i = 0; i < 1000; ++i) x += f();",
                              "float f() { for (int i = 0; i < 1000; ++i) {} return 1.0; }")
                     .counted);
}

TEST(LoopBounds, CallsThatDoubleAtEachLevelAreRefused) {
    std::string functions = "float f0() { return 1.0; }";
    for (int i = 1; i <= 40; ++i) functions += fmt::format("float f{0}() {{ return f{1}() + f{1}(); }}", i, i - 1);
    EXPECT_THAT(refusal([&] { loopBoundsOf("x = f40();", functions); }),
                HasSubstr("a.frag:2: error: with its calls inlined"));
}

} // namespace
} // namespace shadelab::tests
