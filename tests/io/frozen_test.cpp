// Saved work opens: a scene of each release, with every key that it added.

#include "support/checks.hpp"

#include <shadelab/io/scene_loading.hpp>

namespace shadelab::tests {
namespace {

Scene frozenScene() {
    return loadScene(sourceFile("tests/io/frozen/version-1.toml")).scene;
}

TEST(FrozenVersion1, KeepsItsSettings) {
    const Scene scene = frozenScene();
    EXPECT_EQ(scene.render, (RenderSettings{{96, 64},
                                            Shading::Flat,
                                            Reflection::Custom,
                                            sourceFile("tests/io/frozen/tint.glsl"),
                                            2,
                                            {0.25, 0.5, 0.75},
                                            true,
                                            true,
                                            true,
                                            FlatSource::Average,
                                            Interpolation::Screen,
                                            false,
                                            NormalMatrix::ModelView}));
    EXPECT_EQ(scene.parameters.at("gain").x, 0.75);
    EXPECT_EQ(scene.parameters.at("tint"), glm::dvec3(1, 0.5, 0.25));
    EXPECT_EQ(scene.lightModel, (LightModel{{0.1, 0.2, 0.3}, false, false}));
    EXPECT_EQ(
        scene.camera,
        (Camera{glm::dvec3{1, 2, 9}, glm::dvec3{0, 0.5, 0}, {0.1, 1, 0}, Projection::Orthographic, 55, 6, 0.5, 50}));
    EXPECT_EQ(scene.view, (View{Layout::Wipe, Term::Diffuse, 1, true, true, true, true, true, true, Plot::Falloff,
                                "Every key", "Nothing is at its default.", "light.0.cutoff"}));
    EXPECT_THAT(
        scene.panes,
        ElementsAre(Pane{"Matched", "gouraud:blinn-phong", NormalSource::Faceted, true, {"render.shadows=false"}}));
}

TEST(FrozenVersion1, KeepsItsLightsMaterialsAndObjects) {
    const Scene scene = frozenScene();
    EXPECT_THAT(scene.lights, ElementsAre(Light{LightType::Spot,
                                                false,
                                                LightSpace::Model,
                                                {2, 3, 4},
                                                {-2, -3, -4},
                                                {0.01, 0.02, 0.03},
                                                {0.9, 0.8, 0.7},
                                                {0.6, 0.5, 0.4},
                                                {0.5, 0.25, 0.125},
                                                35,
                                                2,
                                                15,
                                                20},
                                          Light{.space = LightSpace::Camera, .direction = {0, -1, -1}}));
    EXPECT_EQ(scene.materials.at("outer shell"), (Material{{0.1, 0.15, 0.2},
                                                           {0.3, 0.4, 0.5},
                                                           {0.6, 0.7, 0.8},
                                                           {0.05, 0, 0},
                                                           90,
                                                           0.9,
                                                           VertexColor::Emission,
                                                           "inner",
                                                           0.35,
                                                           0.5,
                                                           1.33,
                                                           {0.1, 0.2, 0.4},
                                                           0.25}));
    ASSERT_THAT(scene.objects, SizeIs(3));
    const Object& wedge = scene.objects[0];
    EXPECT_EQ(wedge, (Object{sourceFile("tests/io/frozen/wedge.obj"),
                             {},
                             {},
                             "outer shell",
                             {1, 2, -1},
                             {10, 20, 30},
                             {-2, 0, 0},
                             Axis::PlusZ,
                             {NormalSource::Angle, 80, Weighting::Area},
                             wedge.model,
                             wedge.materialNames}));
    EXPECT_EQ(scene.objects[1].shape, Shape::Torus);
    EXPECT_EQ(scene.objects[1].segments, 12);
}

TEST(FrozenScenes, AreSavedAgainKeyForKey) {
    const Path folder = sourceFile("tests/io/frozen");
    for (const char* name : {"version-1.toml", "release-1.1.toml"}) {
        const std::string frozen = readText(folder / name);
        EXPECT_EQ(formatScene(loadScene(folder / name).scene, folder), frozen.substr(frozen.find("version = 1")));
    }
}

class FrozenRelease11 : public ::testing::Test {
protected:
    Path image = sourceFile("tests/io/frozen/two.ppm");
    Scene scene = loadScene(sourceFile("tests/io/frozen/release-1.1.toml")).scene;
};

TEST_F(FrozenRelease11, KeepsItsSettings) {
    const RenderSettings& render = scene.render;
    EXPECT_EQ(std::tuple(render.shading, render.reflection, render.occlusion, render.occlusionRadius, render.exposure,
                         render.toneMap, render.transparent),
              std::tuple(Shading::Traced, Reflection::Ggx, true, std::optional{0.75}, 1.5, ToneMap::Aces, true));
    EXPECT_EQ(scene.environment, (Environment{image, {1, 2, 3}, 40, true}));
    EXPECT_EQ(scene.trace, (TraceSettings{3, 2, 7}));
    EXPECT_EQ(scene.view, (View{.vertices = true, .flip = true}));
    EXPECT_THAT(scene.labels, ElementsAre(Label{"Here", {1, 2, 3}, 1}));
    EXPECT_EQ(scene.lights.at(0).intensity, 2.5);
}

TEST_F(FrozenRelease11, KeepsItsMaterialAndObjects) {
    const Material& wax = scene.materials.at("wax");
    EXPECT_THAT((std::array{wax.thin, wax.tinted, wax.unlit, wax.oneSided}), Each(true));
    EXPECT_EQ(std::tuple(wax.vertexColor, wax.metallic, wax.subsurface),
              std::tuple(VertexColor::Multiply, 0.25, glm::dvec3(0.3, 0.2, 0.1)));
    for (const auto role : mapRoles) EXPECT_EQ((wax.maps.*role).file, image);
    ASSERT_THAT(scene.objects, SizeIs(3));
    EXPECT_EQ(scene.objects[0].clip, "curl");
    EXPECT_EQ(scene.objects[0].time, 1.25);
    EXPECT_FALSE(scene.objects[1].visible);
    EXPECT_EQ(scene.objects[1].importer, Object::Importer::Assimp);
    EXPECT_EQ(scene.objects[2].shape, Shape::Blobs);
}

} // namespace
} // namespace shadelab::tests
