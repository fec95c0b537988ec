#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

class WebGl1 : public Runner {
protected:
    /// A shader in which each body is that of a function that nothing calls, from line 4 on.
    std::string withBodies(const std::string& name, const std::vector<std::string>& bodies,
                           const std::string& version = "#version 100") {
        std::string shader = version +
                             "\nprecision mediump float; const int two = 2; uniform int n; uniform vec4 a[4];\n"
                             "uniform sampler2D maps[2]; void set(out int i) { i = 0; } void main() {}\n";
        for (std::size_t i = 0; i < bodies.size(); ++i) shader += fmt::format("void f{}() {{ {} }}\n", i, bodies[i]);
        return whole(name, shader, "EXPECT_EQ(two, 2);");
    }
};

TEST_F(WebGl1, NamesEachLineThatABrowserWouldRefuse) {
    const std::vector<std::string> bodies{
        "while (false) {}",
        "do {} while (false);",
        "int i; for (i = 0; i < 2; ++i) {}",
        "for (int i = n; i < 2; ++i) {}",
        "for (int i = 0, j = 0; i < 2; ++i) {}",
        "for (int i = 0; i < n; ++i) {}",
        "for (int i = 0; 2 > i; ++i) {}",
        "for (int i = 0; ; ++i) {}",
        "for (int i = 1; i < 4; i *= 2) {}",
        "for (int i = 0; i < 2; i += n) {}",
        "for (int i = 0; i < 2; ++i) i++;",
        "for (int i = 0; i < 2; ++i) set(i);",
        "for (int i = 0; i < 2; ++i) for (int j = 0; j < i; ++j) {}",
        "a[n];",
        "int k = 1; a[0][k];",
        "float webgl_x;",
        "struct A { int x; }; struct B { A x; }; struct C { B x; }; struct D { C x; }; struct E { D x; } e;"};
    const std::string glsl = withBodies("a.frag", bodies);
    const std::string output = ending(1, glsl, "--strict");
    for (std::size_t i = 0; i < bodies.size(); ++i) EXPECT_THAT(output, HasSubstr(fmt::format("a.frag:{}: ", i + 4)));
    expectPass(glsl, "--strict --allow webgl1");
    expectPass(glsl);
}

TEST_F(WebGl1, AcceptsWhatAppendixARequires) {
    expectPass(
        withBodies("a.frag", {"for (int i = 0; i < two * 2; i++) for (int j = 1; j >= 0; j -= two) a[i / 2 + j][j];",
                              "for (float t = -1.0; t <= sqrt(4.0); t += 0.5) { a[int(abs(t))]; if (n > 0) break; }",
                              "for (int i = 0; i != 2; ++i) { texture2D(maps[i], vec2(0)); { int i = 0; i++; } }"}),
        "--strict");
}

TEST_F(WebGl1, AVertexShaderMayIndexAnyUniformButASampler) {
    expectPass(withBodies("a.vert", {"a[n];"}), "--strict");
    EXPECT_THAT(ending(1, withBodies("a.vert", {"texture2D(maps[n], vec2(0));", "vec4 v = a[0]; v[n];"}), "--strict"),
                AllOf(HasSubstr("a.vert:4: "), HasSubstr("a.vert:5: ")));
}

TEST_F(WebGl1, AShaderWithNoVersionIsJudgedOnlyUnderItsDialect) {
    const std::string glsl = withBodies("a.frag", {"a[n];"}, "");
    expectPass(glsl, "--strict");
    EXPECT_THAT(ending(1, glsl, "--strict --dialect 100"), HasSubstr("a.frag:4: Failure"));
}

} // namespace
} // namespace shadelab::tests
