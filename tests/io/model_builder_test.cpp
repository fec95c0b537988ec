#include "support/checks.hpp"

#include <shadelab/core/encodings.hpp>
#include <shadelab/io/model_builder.hpp>
#include <shadelab/scene/animation.hpp>

namespace shadelab::tests {
namespace {

TEST(Encodings, AreUndone) {
    EXPECT_EQ(decodeBase64("c2hh\nZGU="), "shade");
    EXPECT_EQ(decodePercents("%C3%a9%20100%+%2"), "é 100%+%2");
}

TEST(Builder, GivesOneWarningForEachThingPassedOverAndEachClipItsOwnName) {
    ModelBuilder builder{"a.fbx"};
    for (const char* what : {"fur", "fog", "fur"}) builder.passOver(what);
    builder.setRig({.clips = {{"walk"}, {"walk (2)"}, {"walk"}, {""}}});
    const Model model = builder.finish();
    EXPECT_THAT(model.warnings,
                ElementsAre("a.fbx: not drawn: fog", "a.fbx: not drawn: fur (2)", HasSubstr("no faces")));
    EXPECT_EQ(clipsOf(model)[2].name, "walk (3)");
    EXPECT_EQ(clipsOf(model)[3].name, "unnamed");
}

TEST(Builder, LetsAFileUnpackOnlyInProportionToItsSize) {
    ModelBuilder builder{"a.fbx"};
    builder.allow(1000);
    builder.spend(limits::unpackedBytes + 1000 * limits::swelling, 1);
    EXPECT_THAT(refusal([&] { builder.spend(1, 1); }), HasSubstr("far more data than its size can hold"));
    EXPECT_THROW(builder.spend(std::size_t{1} << 62U, 8), InputError);
}

} // namespace
} // namespace shadelab::tests
