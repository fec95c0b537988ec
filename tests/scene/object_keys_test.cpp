#include "support/checks.hpp"

#include <shadelab/export/export.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/diagnostics/summary.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/panes.hpp>

namespace shadelab::tests {
namespace {

/// A triangle whose clips move it along X: "out" by 4 in 2 seconds, and "back" to -1.
Scene sliding(const std::vector<std::string>& settings) {
    Object object = objectOf(meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, {{0, 1, 2}}), "");
    Model model = *object.model;
    const auto slide = [](Curve keys) { return Track{.curves = {std::make_shared<const Curve>(std::move(keys))}}; };
    model.animation = std::make_shared<const Animation>(
        Rig{.nodes = {{}},
            .parts = {{model.parts[0]}},
            .clips = {{"out", 0, 2, {slide({{0, 0}, {2, 4}})}}, {"back", 0, 0, {slide({{0, -1}})}}, {"idle"}}});
    object.model = std::make_shared<const Model>(model);
    return changed(changed({.objects = {object}}, {}), settings);
}

TEST(ObjectKeys, ATimePosesTheFirstClipOrTheOneNamed) {
    EXPECT_EQ(sceneBounds(sliding({})).min.x, 0);
    EXPECT_EQ(sceneBounds(sliding({"object.0.time=1"})).min.x, 2);
    EXPECT_EQ(summarize(sliding({"object.0.time=1", "object.0.clip=back"}).objects[0]).bounds.min.x, -1);
    EXPECT_THAT(refusal([] { checkScene(sliding({"object.0.clip=bakc"})); }),
                AllOf(HasSubstr("no clip 'bakc'"), HasSubstr("back")));
}

TEST(ObjectKeys, OnePoseServesAllWhoAsk) {
    const Object object = sliding({"object.0.time=1"}).objects[0];
    EXPECT_EQ(posedParts(object), posedParts(object));
}

TEST(ObjectKeys, AKeyThatCanDoNothingSaysSo) {
    EXPECT_THAT(warningsOf(sliding({"object.0.time=1"})), IsEmpty());
    EXPECT_THAT(warningsOf(sliding({"object.0.clip=out"})), ElementsAre(HasSubstr("until the object has a time")));
    EXPECT_THAT(warningsOf(sliding({"object.0.clip=idle", "object.0.time=1"})),
                ElementsAre(HasSubstr("moves no mesh")));
    EXPECT_THAT(warningsOf(sceneOf("object = [{shape = 'cube', time = 1}]")), ElementsAre(HasSubstr("no animation")));
    Scratch folder;
    const std::string image = folder.write("a.png", pngOf(1, {{1, 2, 3, 255}})).string();
    EXPECT_THAT(warningsOf(sliding({"material.default.emissive_map=" + image})),
                ElementsAre(HasSubstr("no texture coordinates"), HasSubstr("while ke is 0")));
}

TEST(ObjectKeys, WhatIsNotVisibleIsNeitherFramedNorExported) {
    const Scene scene = sceneOf("object = [{shape = 'cube'}, {shape = 'cube', scale = 9, visible = false}]");
    EXPECT_THAT(sceneBounds(scene).max, isNear(glm::dvec3{0.5}));
    Scratch folder;
    exportScene(scene, folder / "a.obj");
    EXPECT_EQ(triangleCount(*loadScene(folder / "a.obj").scene.objects[0].model), 12U);
}

TEST(ObjectKeys, APaneMayShowWhatAssimpMakesOfTheFileWithItsEditsKept) {
    Scratch folder;
    folder.write("a.mtl", "newmtl m\nKd .5 0 0\nTr 1\nd 1\nKs 1 1 1");
    folder.write("a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\ns 1\nusemtl m\nf 1 2 3");
    const Scene scene =
        loadScene(
            folder.write(
                "s.toml",
                "object = [{file = 'a.obj'}]\nmaterial.m.ke = 0.5\npane = [{set = ['object.0.importer=assimp']}]"))
            .scene;
    for (const Scene& theirs : {paneScene(scene, scene.panes[0]), changed(scene, {"object.0.importer=assimp"})}) {
        EXPECT_EQ(summarize(theirs.objects[0]).smoothingGroups, 0U);
        EXPECT_NE(theirs.materials.at("m").shininess, scene.materials.at("m").shininess);
        EXPECT_EQ(theirs.materials.at("m").ke.r, 0.5);
    }
    EXPECT_EQ(summarize(scene.objects[0]).smoothingGroups, 1U);
}

} // namespace
} // namespace shadelab::tests
