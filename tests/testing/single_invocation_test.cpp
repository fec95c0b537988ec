#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

TEST_F(Runner, ABarrierThatOtherInvocationsWouldReachGetsAWarning) {
    const auto outputFor = [&](const std::string& size, const std::string& setUp) {
        return ending(0, whole("a.comp",
                               "#version 430\nlayout(" + size +
                                   ") in;\nuniform bool waits;\nvoid main() {\n"
                                   "memoryBarrierShared(); if (waits) barrier();\n}",
                               setUp + " RUN_SHADER(); EXPECT_FALSE(SHADER_DISCARDED());"));
    };
    EXPECT_THAT(outputFor("local_size_y = 2", "waits = true;"), HasSubstr("a.comp:5: barrier() does nothing"));
    EXPECT_THAT(outputFor("local_size_y = 2", ""), Not(HasSubstr("barrier")));
    EXPECT_THAT(outputFor("local_size_x = 1", "waits = true;"), Not(HasSubstr("barrier")));
}

TEST_F(Runner, TheCallsOfGeometryAndTessellationThatDoNothingGetAWarning) {
    const auto outputFor = [&](const std::string& layout, const std::string& call) {
        folder.write("stage.glsl", "layout(" + layout + ") out;\nint f() { " + call + "; return 1; }");
        return ending(0, "#include \"stage.glsl\"\nTEST(a) { EXPECT_EQ(f(), 1); }");
    };
    EXPECT_THAT(outputFor("vertices = 3", "barrier()"), HasSubstr("stage.glsl:2: barrier() does nothing"));
    EXPECT_THAT(outputFor("vertices = 1", "barrier()"), Not(HasSubstr("barrier")));
    EXPECT_THAT(outputFor("max_vertices = 1", "EmitVertex()"), HasSubstr("stage.glsl:2: EmitVertex() does nothing"));
    EXPECT_THAT(outputFor("max_vertices = 1", "EndStreamPrimitive(0)"), HasSubstr("EndStreamPrimitive() does nothing"));
}

} // namespace
} // namespace shadelab::tests
