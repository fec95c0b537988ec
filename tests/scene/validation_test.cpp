// What a program can put into the library's plain values, and a file cannot.

#include "support/checks.hpp"

#include <shadelab/io/image_file.hpp>
#include <shadelab/render/renderer.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>

namespace shadelab::tests {
namespace {

std::string whyNot(const std::function<void(Scene&)>& spoil) {
    Scene scene = sceneOf("object = [{shape = 'cube'}]\npane = [{}]");
    spoil(scene);
    return refusal([&] { checkScene(scene); });
}

TEST(Validation, EveryTableIsHeldToItsRanges) {
    EXPECT_THAT(whyNot([](Scene& s) { s.objects[0].translate.x = NAN; }), HasSubstr("object 0: translate"));
    EXPECT_THAT(whyNot([](Scene& s) { s.objects[0].segments = -1; }), HasSubstr("object 0: segments"));
    EXPECT_THAT(whyNot([](Scene& s) { s.objects[0].normals.creaseAngle = 181; }), HasSubstr("crease_angle"));
    EXPECT_THAT(whyNot([](Scene& s) { s.view.light = -1; }), HasSubstr("view: light"));
    EXPECT_THAT(whyNot([](Scene& s) { s.lights[2].cutoff = 91; }), HasSubstr("light 2: cutoff"));
    EXPECT_THAT(whyNot([](Scene& s) { s.parameters["gain"].y = INFINITY; }), HasSubstr("reflection: gain"));
    EXPECT_THAT(whyNot([](Scene& s) { s.view.term = static_cast<Term>(9); }), HasSubstr("term cannot be '9'"));
    EXPECT_THAT(whyNot([](Scene& s) { s.panes[0].normals = static_cast<NormalSource>(-1); }), HasSubstr("pane 0"));
}

TEST(Validation, AModelsMaterialsMustBeThere) {
    EXPECT_THAT(whyNot([](Scene& s) { s.materials.clear(); }), HasSubstr("no material 'default'"));
    EXPECT_THAT(whyNot([](Scene& s) { s.objects[0].materialNames.clear(); }), HasSubstr("resolveScene"));
}

TEST(Validation, AnObjectIsNotDrawnWithTheModelThatItHadBefore) {
    Scene scene = sceneOf("object = [{shape = 'cube'}]");
    scene.objects[0].shape = Shape::Sphere;
    const OffscreenContext context;
    EXPECT_THAT(refusal([&] { Renderer{context}.render(scene); }), HasSubstr("resolveScene"));
}

TEST(Validation, APictureMustHaveThePixelsOfItsSize) {
    Scratch folder;
    for (const glm::ivec2 size : {glm::ivec2{3, 2}, {2, 1}, {-2, -2}, {0, 0}}) {
        Image image{2, 2};
        image.width = size.x;
        image.height = size.y;
        EXPECT_THAT(refusal([&] { writePng(folder / "a.png", image); }), HasSubstr("cannot have 16 bytes"));
    }
    EXPECT_FALSE(isFile(folder / "a.png"));
}

} // namespace
} // namespace shadelab::tests
