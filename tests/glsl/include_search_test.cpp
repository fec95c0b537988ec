#include "support/checks.hpp"

#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::tests {
namespace {

TEST(IncludeSearch, APathFromTheRootStartsFromAnIncludeFolder) {
    Scratch folder;
    folder.write("pack/lib/b.glsl", "found");
    const Path shader = folder.write("pack/world/a.glsl", "#include \"/lib/b.glsl\"");
    EXPECT_EQ(glsl::spell(glsl::preprocess(shader, {.includeFolders = {folder / "pack"}}).tokens), "found");
    EXPECT_THAT(refusal([&] { glsl::preprocess(shader, {}); }),
                AllOf(HasSubstr("a.glsl:1"), HasSubstr("-I"), ::testing::EndsWith("pack")));
}

} // namespace
} // namespace shadelab::tests
