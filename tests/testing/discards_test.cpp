#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(Runner, NothingIsStoredAfterADiscard) {
    const std::vector<std::string> statements{"level = weight();",
                                              "level += weight();",
                                              "levels[int(weight()) / 2] = 1.0;",
                                              "weight() + level++;",
                                              "atomicAdd(count, 1u + uint(weight()));",
                                              "imageStore(target, ivec2(0), vec4(1.0 + weight()));",
                                              "store(weight());",
                                              "weight(), store(1.0);",
                                              "fill(level);",
                                              "bump(levels[0]);",
                                              "modf(weight(), level);",
                                              "passOn();",
                                              "switch (int(weight())) { default: level = 1.0; }",
                                              "if (weight() >= 0.0) level = 1.0;",
                                              "for (int i = 0; i < 1 || store(1.0) < 0.0; i += 1 + int(weight())) {}",
                                              "while (weight() + level++ < 0.0) {}"};
    std::string shader = R"(#version 450
        uniform int choice; uniform bool drops; layout(r32f) uniform image2D target;
        buffer B { float level, levels[2]; uint count; };
        float weight() { if (drops) discard; return 1.0; }
        float store(float v) { return level = v; }
        void fill(out float v) { v = 1.0; weight(); }
        void bump(inout float v) { v += 1.0; weight(); }
        float passOn() { return level = weight(); }
        void main() {)";
    for (std::size_t i = 0; i < statements.size(); ++i)
        shader += fmt::format("if (choice == {}) {{ {} }}\n", i, statements[i]);
    const std::string body = fmt::format(R"(for (int i = 0; i < 2 * {0}; ++i) {{
            choice = i % {0}; drops = i < {0}; level = levels[0] = 7.0; count = 0u; imageStore(target, ivec2(0), vec4(0));
            RUN_SHADER();
            bool same = level == 7.0 && levels[0] == 7.0 && count == 0u && imageLoad(target, ivec2(0)).r == 0.0;
            EXPECT_EQ(ivec2(i, same), ivec2(i, drops));
        }})",
                                         statements.size());
    const std::string glsl = whole("a.frag", shader + "}", body);
    expectPass(glsl);
    expectPass(glsl, "--strict");
}

TEST_F(Runner, ACallThatDiscardsLeavesTheTestsArgumentsAlone) {
    folder.write("f.glsl", "void f(out float v, bool drops) { v = 1.0; if (drops) discard; }");
    expectPass(
        "#include \"f.glsl\"\nTEST(a) { float v[2] = float[](7, 7); int i = 0; f(v[i++], true); f(v[i++], false); "
        "EXPECT_EQ(v, float[](7, 1)); EXPECT_EQ(i, 2); }");
}

TEST_F(Runner, MainDoesNotRunAfterAnInitialiserDiscards) {
    expectPass(whole("a.frag",
                     "#version 450\nuniform bool drops; buffer B { float level; };\n"
                     "float f() { if (drops) discard; return 1.0; }\nfloat w = f();\nvoid main() { level += 1.0; }",
                     "RUN_SHADER(); drops = true; RUN_SHADER(); EXPECT_EQ(level, 1.0);"));
}

} // namespace
} // namespace shadelab::tests
