#include "check/tutorial_program.hpp"

namespace shadelab::tests {
namespace {

TEST(CheckWorker, CarriesTheWholeRequestAndReport) {
    Scratch folder;
    const ShaderEdits edits{
        {"(-L", "(L"}, {"out vec4", "uniform vec3 qq; uniform float zz; out vec4"}, {"(color,", "(color * qq * zz,"}};
    const check::Report report = check::checkProgram({.files = writeEditedProgram(folder, "mine", edits),
                                                      .inputs = {{"qq", "material.kd"}, {"zz", std::vector{1.0}}},
                                                      .allowed = {"highlight"},
                                                      .wantsPictures = true});
    EXPECT_TRUE(report.passed) << report.error;
    const check::LawResult law = lawNamed("highlight", report);
    EXPECT_EQ(law.verdict, check::Verdict::Broken);
    EXPECT_EQ(law.place, (program::Place{folder / "mine.frag", 13}));
    ASSERT_THAT(law.pictures, SizeIs(2));
    EXPECT_EQ(law.pictures[1].image.width, 320);
    EXPECT_TRUE(law.pictures[1].image.isWhole());
}

TEST(CheckWorker, ATimeoutIsTheProgramsError) {
    Scratch folder;
    const check::Report report =
        check::checkProgram({.files = writeEditedProgram(folder, "mine", {}), .timeout = 0.001});
    EXPECT_FALSE(report.passed);
    EXPECT_THAT(report.error, HasSubstr("within 0.001 s"));
}

TEST(CheckWorker, CanBeCancelled) {
    Scratch folder;
    Progress progress;
    progress.cancelled = true;
    EXPECT_THROW(check::checkProgram({.files = writeEditedProgram(folder, "mine", {})}, &progress), Cancelled);
}

} // namespace
} // namespace shadelab::tests
