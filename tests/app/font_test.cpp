#include "common/font.hpp"
#include "support/checks.hpp"

namespace shadelab::tests {
namespace {

TEST(Fonts, ACharacterThatOursLacksComesFromAnInstalledFont) {
    ASSERT_FALSE(app::Face{app::findFont(false).value()}.has(U'金'));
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

} // namespace
} // namespace shadelab::tests
