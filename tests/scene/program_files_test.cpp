#include "support/checks.hpp"

#include <shadelab/scene/program_files.hpp>

namespace shadelab::tests {
namespace {

TEST(ProgramFiles, OneFileIsPairedWithItsPartner) {
    for (const auto& [vertex, fragment] : {std::pair{"a.vert", "a.frag"},
                                           {"c++/a.b.vs", "c++/a.b.fs"},
                                           {"a.vsh", "a.fsh"},
                                           {"a.vert.glsl", "a.frag.glsl"}}) {
        EXPECT_EQ(programFilesIn(vertex), (ProgramFiles{vertex, fragment}));
        EXPECT_EQ(programFilesIn(fragment), (ProgramFiles{vertex, fragment}));
    }
    EXPECT_EQ(programFilesIn("A.FRAG"), (ProgramFiles{"A.vert", "A.FRAG"}));
}

TEST(ProgramFiles, TwoFilesAreSplitAfterAShadersName) {
    EXPECT_EQ(programFilesIn("c++/a.vert+c++/b.frag"), (ProgramFiles{"c++/a.vert", "c++/b.frag"}));
    EXPECT_EQ(programFilesIn("b.frag+a.vert"), (ProgramFiles{"a.vert", "b.frag"}));
    EXPECT_EQ(programFilesIn("v.glsl+f.glsl"), (ProgramFiles{"v.glsl", "f.glsl"}));
}

TEST(ProgramFiles, APathThatExistsIsNeverSplit) {
    Scratch folder;
    const Path file = folder.write("a.vert+b.frag", "");
    EXPECT_EQ(programFilesIn(file.string()), (ProgramFiles{folder / "a.vert+b.vert", file}));
}

TEST(ProgramFiles, OtherModesAreNoPrograms) {
    Scratch folder;
    const Path reflection = folder.write("toon.frag.glsl", readText("sample:/toon.glsl"));
    for (const std::string& mode : {std::string{"phong"}, std::string{"c++/toon.glsl"}, reflection.string()})
        EXPECT_EQ(programFilesIn(mode), std::nullopt) << mode;
}

TEST(ProgramFiles, OtherStagesAreRefused) {
    EXPECT_THAT(refusal([] { programFilesIn("a.vert+a.geom+a.frag"); }), HasSubstr("a.geom: a geometry"));
    EXPECT_THAT(refusal([] { programFilesIn("a.frag+b.frag"); }), HasSubstr("both files are fragment shaders"));
    EXPECT_THAT(refusal([] { programFilesIn("a.vert+"); }), HasSubstr("must follow"));
}

} // namespace
} // namespace shadelab::tests
