#include "support/checks.hpp"

#include <shadelab/export/look/library_excerpt.hpp>
#include <shadelab/export/look/literals.hpp>
#include <shadelab/glsl/globals.hpp>
#include <shadelab/glsl/preprocessor.hpp>

namespace shadelab::tests {
namespace {

TEST(LookLibrary, AFunctionComesWithItsCommentAndWhatItNeeds) {
    const look::LibraryExcerpt needed = look::libraryExcerptFor("slPhong(m, n, l, v); // not slGgx");
    EXPECT_THAT(needed.text, AllOf(HasSubstr("1975.\nSlReflectance slPhong("), HasSubstr("float slLobe("),
                                   Not(HasSubstr("Ggx")), Not(HasSubstr("roughness"))));
    EXPECT_LT(needed.text.find("float slLobe("), needed.text.find("float slPhongSpecular("));
    EXPECT_THAT(needed.materialMembers, ElementsAre("ks", "shininess"));
}

TEST(LookLibrary, AMaterialThatIsConstructedKeepsEveryMember) {
    EXPECT_THAT(look::libraryExcerptFor("#define M SlMaterial(z, 1.0, z, 1.0, z, z)").materialMembers, SizeIs(6));
}

TEST(LookLibrary, EveryDefinitionOfTheLibraryIsFound) {
    for (const Path file : std::filesystem::directory_iterator{sourceFile("shaders/shadelab")}) {
        for (const std::string& name : glsl::globalNames(glsl::preprocess(file, {}).tokens))
            EXPECT_THAT(look::libraryExcerptFor(name).text, HasSubstr(" " + name)) << file;
    }
}

TEST(LookLiterals, NumbersAreShortFloats) {
    EXPECT_EQ(look::glslVector({1 - 0.8, -0.0, 2}), "vec3(0.2, 0.0, 2.0)");
    EXPECT_EQ(look::cppVector({1e-7, 1e300, 80}), "{1e-07f, 3.4028235e+38f, 80.0f}");
}

TEST(LookLiterals, NamesStayText) {
    EXPECT_EQ(look::cppString("a\"\n\xff"
                              "1?\\"),
              R"("a\"\012\3771\?\\")");
    EXPECT_EQ(look::commentText("a*/\n\xc3\xa9\xff\\"), "a_/____");
}

} // namespace
} // namespace shadelab::tests
