#include "common/font.hpp"
#include "common/font_search.hpp"
#include "support/checks.hpp"
#include "support/process.hpp"

namespace shadelab::tests {
namespace {

TEST(Fonts, ACharacterThatOursLacksComesFromAnInstalledFont) {
    ASSERT_FALSE(app::Face{app::findFont(app::FontStyle::Regular).value()}.has(U'金'));
    const app::Font font;
    const auto written = [&](std::string_view text) {
        Image image{32, 32};
        font.draw(image, {2, 26}, text, 24, 30, {255, 255, 255});
        return image;
    };
    EXPECT_GT(pixelsApart(written("金"), written("属")), 50U) << "a missing character is always the same box";
}

TEST(Fonts, AFileThatIsMissingOrIsNoFontHasNoCharacters) {
    Scratch folder;
    EXPECT_FALSE(app::Face{folder / "missing.ttf"}.has('a'));
    EXPECT_FALSE(app::Face{folder.write("text.ttf", std::string(200, 'x'))}.has('a'));
}

TEST(Fonts, AnEarlierNameInAnyFolderComesBeforeALaterOne) {
    Scratch folder;
    folder.write("a/second.ttf", "");
    const Path first = folder.write("b/first.ttf", "");
    const std::array folders{folder / "absent", folder / "a", folder / "b"};
    EXPECT_EQ(app::firstFontAmong(std::array{"missing.ttf", "first.ttf", "second.ttf"}, folders), first);
    EXPECT_EQ(app::firstFontAmong(std::array{"missing.ttf"}, folders), std::nullopt);
}

TEST(Fonts, TheSystemOffersAMonospacedOneWhenItIsAskedFor) {
    const std::vector<app::FontFile> fonts = app::fontsFor('a', app::FontStyle::Monospaced);
    ASSERT_THAT(fonts, Not(IsEmpty()));
    EXPECT_THAT(fonts[0].path.filename().string(), HasSubstr("Mono"));
}

TEST(Fonts, ASheetIsLabelledInAnotherIfTheMainOneIsDamaged) {
    Scratch folder;
    folder.write("share/shadelab/fonts/Inter-Regular.otf", "damaged");
    const Finished done = run("mkdir bin && cp \"$(command -v shadelab)\" bin && "
                              "bin/shadelab compare sample:/goblet.obj --resolution 64x48 --modes phong -o sheet.png",
                              folder);
    EXPECT_EQ(done.status, 0) << done.err;
    EXPECT_TRUE(isFile(folder / "sheet.png"));
}

} // namespace
} // namespace shadelab::tests
