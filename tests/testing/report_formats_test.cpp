#include "testing/runner_fixture.hpp"

namespace shadelab::tests {
namespace {

// lcov 2 wants a count for each line with branches, which is 0 exactly if none of them was taken.
TEST_F(Runner, CoverageOfLinesAgreesWithThatOfTheirBranches) {
    folder.write("f.glsl", "bool f(int x) {\n"
                           "    x = 1 +\n"
                           "        (x > 0 ? 1 : 2);\n"
                           "    return x > 0 || (x < -5 ? x < -9 :\n"
                           "        (x < -2 ? true : false));\n"
                           "}");
    EXPECT_THAT(ending(0, "#include \"f.glsl\"\nTEST(a) { EXPECT_TRUE(f(1)); }", "--coverage c.info"),
                HasSubstr("never ran: 5; a branch not taken: 3, 4\n"));
    EXPECT_THAT(folder.read("c.info"),
                HasSubstr("DA:2,1\nDA:3,1\nDA:4,1\nDA:5,0\nLF:4\nLH:3\nBRDA:3,0,0,1\nBRDA:3,0,1,0\n"
                          "BRDA:4,0,0,-\nBRDA:4,0,1,-\nBRDA:4,1,0,1\nBRDA:5,0,0,-\nBRDA:5,0,1,-\nBRF:7\nBRH:2\n"));
}

TEST_F(Runner, JunitNamesAFileAlikeWhetherOrNotItCompiles) {
    folder.write("sky/a.test.glsl", "TEST(a) { nonsense }");
    folder.write("sea/b.test.glsl", "TEST(a) { EXPECT_EQ(sin(1.0, 2.0), 0.0); }");
    folder.write("sea/c.test.glsl", "TEST(a) { EXPECT_TRUE(true); }");
    folder.write("sky/c.test.glsl", "TEST(a) { nonsense }");
    ending(2, "TEST(a) { nonsense }", "--junit j.xml");
    EXPECT_THAT(folder.read("j.xml"), AllOf(HasSubstr(R"(classname="a" file="a.test.glsl"><error)"),
                                            HasSubstr(R"(classname="sky/a" file="sky/a.test.glsl"><error)"),
                                            HasSubstr(R"(classname="b" file="sea/b.test.glsl"><error)"),
                                            HasSubstr(R"(classname="sea/c" file="sea/c.test.glsl" line)")));
}

} // namespace
} // namespace shadelab::tests
