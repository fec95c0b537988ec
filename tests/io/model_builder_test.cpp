#include "support/checks.hpp"

#include <shadelab/core/encodings.hpp>
#include <shadelab/io/image_codec.hpp>
#include <shadelab/io/model_builder.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::tests {
namespace {

TEST(Encodings, AreUndone) {
    EXPECT_EQ(decodeBase64("c2hh\nZGU="), "shade");
    EXPECT_EQ(decodePercents("%C3%a9%20100%+%2"), "é 100%+%2");
}

TEST(Builder, GivesOneWarningForEachThingPassedOverAndEachClipItsOwnName) {
    ModelBuilder builder{"a.fbx"};
    for (const char* what : {"fur", "fog", "fur"}) builder.reportUnsupported(what);
    builder.setRig({.clips = {{"walk"}, {"walk (2)"}, {"walk"}, {""}}});
    const Model model = builder.finish();
    EXPECT_THAT(model.warnings,
                ElementsAre("a.fbx: not drawn: fog", "a.fbx: not drawn: fur (2)", HasSubstr("no faces")));
    EXPECT_EQ(clipsOf(model)[2].name, "walk (3)");
    EXPECT_EQ(clipsOf(model)[3].name, "unnamed");
}

TEST(Builder, LetsAFileUnpackOnlyInProportionToItsSize) {
    ModelBuilder builder{"a.fbx"};
    builder.raiseBudget(1000);
    builder.chargeBudget(limits::unpackedBytes + 1000 * limits::maxExpansionRatio, 1);
    EXPECT_THAT(refusal([&] { builder.chargeBudget(1, 1); }), HasSubstr("far more data than its size can hold"));
    EXPECT_THROW(builder.chargeBudget(std::size_t{1} << 62U, 8), InputError);
}

TEST(Builder, DecodesAllNotedImagesWhenOneIsNeeded) {
    ModelBuilder builder{"a.glb"};
    const std::string small = encodePng(Image{1, 2});
    const std::string large = encodePng(Image{3, 4});
    EXPECT_EQ(builder.embeddedTexture("small", small, Decoding::Queued), nullptr);
    builder.embeddedTexture("cut", large.substr(0, 40), Decoding::Queued);
    builder.embeddedTexture("large", large, Decoding::Queued);
    EXPECT_THAT(builder.model.warnings, IsEmpty());

    EXPECT_EQ(builder.embeddedTexture("large", large)->image(), Image(3, 4));
    EXPECT_THAT(builder.model.warnings, ElementsAre(HasSubstr("a.glb: the embedded texture 'cut': ")));
    EXPECT_EQ(builder.embeddedTexture("small", small)->image(), Image(1, 2));
    EXPECT_EQ(builder.embeddedTexture("cut", large.substr(0, 40)), nullptr);
    EXPECT_EQ(builder.model.warnings.size(), 1U);
}

} // namespace
} // namespace shadelab::tests
