#include "export/decoded_animation.hpp"
#include "support/checks.hpp"

#include <shadelab/export/animation/animation_writer.hpp>
#include <shadelab/io/image_file.hpp>

namespace shadelab::tests {
namespace {

class AnimationFiles : public ::testing::Test {
protected:
    /// A picture of an odd size, with a square of 3 by 3 pixels on the diagonal.
    static Image square(int corner, const glm::u8vec4& color, const glm::u8vec4& background = {10, 20, 30, 255}) {
        Image image{15, 11};
        for (int y = 0; y < image.height; ++y) {
            for (int x = 0; x < image.width; ++x) {
                const bool inside = std::min(x, y) >= corner && std::max(x, y) < corner + 3;
                std::copy_n(inside ? &color.r : &background.r, 4, image.pixel(x, y));
            }
        }
        return image;
    }

    std::vector<std::string> write(const char* name, const std::vector<Image>& frames,
                                   const EncoderSettings& settings = {}) {
        AnimationWriter writer{AnimationDestination{folder / name}, settings};
        for (const Image& frame : frames) writer.add(frame);
        std::vector<std::string> warnings = writer.finish();
        writer.commit();
        return warnings;
    }

    Scratch folder;
    glm::u8vec4 red{200, 0, 0, 255};
};

TEST_F(AnimationFiles, EveryFrameComesBackWithTheRightTotalDuration) {
    // Two are equal, and the last has a colour that the first palette lacks.
    const std::vector frames{square(1, red), square(3, red), square(3, red),
                             square(8, red), square(0, red), square(5, {0, 250, 90, 255})};
    for (const char* name : {"a.gif", "a.webp"}) {
        EXPECT_THAT(write(name, frames), IsEmpty());
        const DecodedAnimation decoded = decodeAnimation(folder / name);
        EXPECT_EQ(decoded.frames, frames) << name;
        EXPECT_EQ(decoded.milliseconds, 200) << name;
        EXPECT_TRUE(decoded.loopsForEver) << name;
    }
}

TEST_F(AnimationFiles, ATransparentBackgroundShowsNoTrail) {
    const glm::u8vec4 clear{0};
    const std::vector frames{square(1, red, clear), square(5, red, clear), square(0, clear, clear)};
    for (const char* name : {"a.gif", "a.webp"}) {
        EXPECT_THAT(write(name, frames, {.transparent = true}), IsEmpty());
        EXPECT_EQ(decodeAnimation(folder / name).frames, frames) << name;
    }
    const std::vector veiled(2, square(1, {200, 0, 0, 100}, clear));
    EXPECT_THAT(write("a.gif", veiled, {.transparent = true}), ElementsAre(HasSubstr("partly transparent")));
    EXPECT_THAT(write("a.webp", veiled, {.transparent = true}), IsEmpty());
    EXPECT_EQ(decodeAnimation(folder / "a.webp").frames, veiled);
}

TEST_F(AnimationFiles, ARateThatBrowsersWouldCrawlAtIsLoweredWithAWarning) {
    const std::vector frames(9, square(1, red));
    EXPECT_THAT(write("a.gif", frames, {.fps = 60}), ElementsAre(HasSubstr("50 and not 60")));
    EXPECT_EQ(decodeAnimation(folder / "a.gif").milliseconds, 180);
    EXPECT_THAT(write("a.webp", frames, {.fps = 60}), IsEmpty());
    EXPECT_EQ(decodeAnimation(folder / "a.webp").milliseconds, 150);
    EXPECT_THAT(write("a.webp", frames, {.fps = 120}), ElementsAre(HasSubstr("90 and not 120")));
}

TEST_F(AnimationFiles, TheStreamHasTheRateAndTheLevelsOfBt601) {
    Image bars{3, 1};
    bars.rgba = {255, 255, 255, 255, 255, 0, 0, 7, 0, 0, 255, 0};
    const std::string planes{"\xEB\x51\x29"   // 235, 81 and 41, as the standard's colour bars have them
                             "\x80\x5A\xF0"   // 128, 90 and 240
                             "\x80\xF0\x6E"}; // 128, 240 and 110
    const auto encoder = makeY4mEncoder({.fps = 29.97});
    EXPECT_EQ(encoder->encode(bars), "YUV4MPEG2 W3 H1 F2997:100 Ip A1:1 C444 XCOLORRANGE=LIMITED\nFRAME\n" + planes);
    EXPECT_EQ(encoder->encode(bars), "FRAME\n" + planes);
    EXPECT_THAT(
        makeY4mEncoder({.transparent = true})->encode(bars),
        AllOf(HasSubstr(" F30:1 Ip A1:1 C444alpha "), ::testing::EndsWith(planes + std::string{"\xFF\7\0", 3})));
}

TEST_F(AnimationFiles, NumberedFilesAppearAllTogetherOrNotAtAll) {
    folder.write("0.png", "old");
    {
        AnimationWriter abandoned{AnimationDestination{folder / "%d.png"}, {}};
        abandoned.add(square(0, red));
        abandoned.add(square(1, red));
    }
    EXPECT_THAT(folder.names(), ElementsAre("0.png"));
    EXPECT_EQ(folder.read("0.png"), "old");
    EXPECT_THAT(write("%d.png", {square(0, red), square(1, red)}), IsEmpty());
    EXPECT_EQ(readImage(folder / "1.png"), square(1, red));
    EXPECT_THAT(write("%d.png", {square(0, red)}), ElementsAre(HasSubstr("1.png is left from before")));
}

TEST(AnimationNames, OnlyTheFrameFieldOfTheFilesNameIsReplaced) {
    EXPECT_EQ(AnimationDestination{"a%d.png"}.fileOf(12), "a12.png");
    EXPECT_EQ(AnimationDestination{"%d/%s%n 50%%d {}%04d%.EXR"}.fileOf(12), "%d/%s%n 50%d {}0012%.EXR");
    EXPECT_EQ(AnimationDestination{"%02d.png"}.fileOf(123), "123.png");
    EXPECT_EQ(AnimationDestination{"a%d.gif"}.fileOf(1), "a%d.gif");
    for (const char* name : {"a.png", "%3d.png", "%%d.png", "%d/a.png", "%0999999999999d.png", "a%0"})
        EXPECT_THAT(refusal([&] { static_cast<void>(AnimationDestination{name}); }), HasSubstr("needs %d")) << name;
    EXPECT_THAT(refusal([] { static_cast<void>(AnimationDestination{"%d-%d.png"}); }), HasSubstr("more than one"));
    EXPECT_THAT(refusal([] { static_cast<void>(AnimationDestination{"a.mp4"}); }), HasSubstr("ffmpeg"));
}

} // namespace
} // namespace shadelab::tests
