#include "testing/strict_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(StrictRunner, ACopyKeepsWhatIsUnsetWithoutReadingIt) {
    declarations = "struct S { float a, b; }; struct P { S s; int n; }; S part() { S s; s.a = 1.0; return s; } "
                   "S full() { return S(1.0, 2.0); } S same(S s) { return s; } S first(S s, S t) { return s; }";
    expectFaults({"S s = x > 0.0 ? full() : part(); return s.b;",
                  "S p = part(), s = (uv.x += 1.0, p); return x > 0.0 ? s.a : s.b;",
                  "P p = P(part(), 1); return x > 0.0 ? p.s.a : p.s.b;",
                  "S s[2] = S[](same(part()), same(full())); return s[int(x)].b;",
                  "S s, t; s = t = part(); return x > 0.0 ? s.a : s.b;",
                  "S s = first(same(part()), same(full())); return x > 0.0 ? s.a : s.b;",
                  "float a[2], b[2]; a[1] = b[1] = 1.0; return (uv.x > 0.0 ? a : b)[int(x)];"},
                 "x = 1.0;", "", "uninitialised");
}

TEST_F(StrictRunner, SharedMemoryMustBeSetByTheShaderOrTheTest) {
    const std::string shader =
        "#version 430\nlayout(local_size_x = 2) in; shared uint tile[256];\n"
        "layout(binding = 0) uniform atomic_uint turns; buffer B { uint sum; };\n"
        "void main() { tile[0] = atomicCounterIncrement(turns); sum += atomicAdd(tile[1], tile[0]); }";
    expectPass(whole("a.comp", shader, "tile[1] = 2u; RUN_SHADER(); RUN_SHADER(); EXPECT_EQ(sum, 4u);"), "--strict");
    EXPECT_THAT(ending(1, whole("a.comp", shader, "RUN_SHADER(); EXPECT_EQ(sum, 0u);"), "--strict"),
                HasSubstr("a.comp:4: Failure\n  'tile[1]' is read before it is set"));
}

TEST_F(StrictRunner, ClipAndCullDistancesMustBeWrittenOnEveryPath) {
    const std::string shader =
        "#version 450\nuniform int k;\nvoid main() { const int second = 1; gl_Position = vec4(1);\n"
        "if (k != 1) gl_ClipDistance[second] = 1.0; if (k != 2) gl_CullDistance[0] = 1.0; }";
    const auto withK = [&](int k) {
        return whole("a.vert", shader, fmt::format("k = {}; RUN_SHADER(); EXPECT_EQ(gl_ClipDistance[0], 0.0);", k));
    };
    expectPass(withK(0), "--strict");
    EXPECT_THAT(ending(1, withK(1), "--strict"), HasSubstr("not written its output 'gl_ClipDistance[1]'"));
    EXPECT_THAT(ending(1, withK(2), "--strict"), HasSubstr("not written its output 'gl_CullDistance[0]'"));
}

TEST_F(StrictRunner, ADiscardedFragmentHasNoOutputs) {
    folder.write("a.vert", "#version 330\nin float k; out float v; void main() { v = k; gl_Position = vec4(1); }");
    folder.write("a.frag",
                 "#version 330\nin float v; out vec4 c; out float d[2]; float red() { return c.r; }\n"
                 "void main() { c = vec4(1); d = float[](1, 1); gl_FragDepth = 0.0; if (v == 0.0) discard; }");
    const std::string head = "#include_shader \"a.vert\"\n#include_shader \"a.frag\"\n";
    expectPass(head + R"(
        TEST(others) { RUN_SHADER(); EXPECT_EQ(v + gl_Position.x, 1.0); }
        TEST(assigned) { RUN_SHADER(); c.r = 2.0; EXPECT_EQ(c.r, 2.0); }
        TEST(later) { RUN_SHADER(); k = 1.0; RUN_SHADER(); EXPECT_EQ(c.r + d[1] + gl_FragDepth, 2.0); })",
               "--strict");
    const std::string reads = head + R"(TEST(user) { RUN_SHADER(); EXPECT_EQ(c.g, 1.0); }
        TEST(builtIn) { RUN_SHADER(); EXPECT_EQ(gl_FragDepth, 0.0); }
        TEST(copied) { RUN_SHADER(); float e[2] = d; EXPECT_EQ(e[0], 1.0); }
        TEST(helper) { RUN_SHADER(); EXPECT_EQ(red(), 1.0); })";
    EXPECT_THAT(ending(1, reads, "--strict"),
                AllOf(HasSubstr("'c.g' is read after"), HasSubstr("'gl_FragDepth' is read after"),
                      HasSubstr("'d' is read after"), HasSubstr("a.frag:2: Failure\n  'c.r' is read after")));
    expectPass(reads, "--strict --allow discarded-output");
}

} // namespace
} // namespace shadelab::tests
