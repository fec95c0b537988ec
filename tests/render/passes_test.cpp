#include "support/checks.hpp"

#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

/// A cube on a floor, from above. The light comes from -X at 45 degrees, so the shadow covers x from 0.5 to 1.5 or
/// more.
Scene cubeOnAFloor(const std::string& type, double size) {
    return sceneOf(fmt::format(R"(
        render = {{resolution = [120, 120], samples = 1, shadows = true, reflection = "lambert"}}
        camera = {{position = [0, {2}, 0], target = [0, 0, 0], up = [0, 0, -1], projection = "orthographic", height = {2}}}
        light = [{{type = "{0}", position = [-{2}, {2}, 0], direction = [1, -1, 0], cutoff = 60, ambient = [0.5, 0.5, 0.5]}}]
        object = [{{shape = "plane", scale = [{2}, 1, {2}]}}, {{shape = "cube", scale = [{1}, {1}, {1}], translate = [0, {3}, 0]}}])",
                               type, size, 6 * size, size / 2));
}

using Shadows = Drawing;

TEST_F(Shadows, FallFromEveryTypeOfLightAtAnyScaleWithNoGapAndNoAcne) {
    for (const char* type : {"directional", "point", "spot"}) {
        for (const double size : {1e-3, 1.0, 1e4}) {
            SCOPED_TRACE(fmt::format("{} at {}", type, size));
            const Scene scene = cubeOnAFloor(type, size);
            const Image shadowed = draw(scene);
            const Image open = draw(changed(scene, {"render.shadows=false"}));
            const Image ambient = draw(changed(scene, {"view.term=ambient"}));
            for (int x = 70; x < 88; ++x)
                ASSERT_THAT(colorAt(shadowed, x, 60), isNear(colorAt(ambient, x, 60), 1)) << x;
            for (int i = 0; i < 120 * 69; ++i) { // the floor before the cube, and the cube's top
                const glm::ivec2 lit = i < 120 * 50 ? glm::ivec2{i / 120, i % 120} : glm::ivec2{i / 120, 51 + i % 18};
                ASSERT_THAT(colorAt(shadowed, lit.x, lit.y), isNear(colorAt(open, lit.x, lit.y), 1)) << lit;
            }
        }
    }
}

TEST_F(Shadows, AllEightLightsCastThemAtOnce) {
    Scene scene = cubeOnAFloor("point", 1);
    scene.lights.resize(8, scene.lights[0]);
    for (Light& light : scene.lights) light.position = {-1.2, 1.5, 0}; // among the objects
    const render::Probe probe = pipeline.probe(scene, {80, 60});
    EXPECT_THAT(probe.lights, AllOf(SizeIs(8), Each(::testing::Field(&render::LightTerms::visibility, 0))));
    EXPECT_THAT(pipeline.probe(scene, {20, 60}).lights, Each(::testing::Field(&render::LightTerms::visibility, 1)));
}

TEST_F(Shadows, AreRedrawnOnlyWhenALightOrAnObjectMoves) {
    const Scene scene = cubeOnAFloor("spot", 1);
    draw(scene);
    draw(changed(scene, {"camera.position=1,5,2", "material.*.kd=0.3", "light.0.diffuse=0.2"}));
    EXPECT_EQ(pipeline.shadows.redraws(), 1U);
    draw(changed(scene, {"light.0.position=-5,6,0"}));
    draw(changed(scene, {"light.0.position=-5,6,0", "object.1.rotate=0,10,0"}));
    EXPECT_EQ(pipeline.shadows.redraws(), 3U);
}

TEST_F(Shadows, AreDrawnInEachTimedFrame) {
    const Scene scene = cubeOnAFloor("spot", 1);
    draw(scene);
    EXPECT_GT(pipeline.milliseconds(scene), 0);
    EXPECT_EQ(pipeline.shadows.redraws(), 1U + 6U);
}

/// A slab of glass 1 thick before a glowing wall that covers x > 0, at 50 pixels to the unit.
Scene slabBeforeAWall(const std::vector<std::string>& settings) {
    return sceneOf(R"(
        light = []
        light_model.ambient = [0, 0, 0]
        render = {resolution = [100, 20], samples = 1, background = [0, 0, 0]}
        camera = {position = [0, 0, 9], target = [0, 0, 0], projection = "orthographic", height = 0.4}
        material = {glass = {transmission = 1}, wall = {ke = [1, 1, 1]}}
        object = [{shape = "cube", material = "glass", scale = [6, 6, 1]},
                  {shape = "plane", material = "wall", scale = [8, 8, 8], rotate = [90, 0, 0], translate = [4, 0, -4]}])",
                   settings);
}

using Glass = Drawing;

TEST_F(Glass, ReflectsFourPercentAtEachFaceAndAbsorbsOverItsThickness) {
    const glm::dvec3 seen = colorAt(draw(slabBeforeAWall({"material.glass.absorption=0,0.5,2"})), 80, 10);
    EXPECT_THAT(seen, isNear(255 * 0.96 * 0.96 * glm::exp(-glm::dvec3{0, 0.5, 2}), 2));
}

TEST_F(Glass, ATiltedSlabShiftsWhatIsBehindItBySnellsLaw) {
    const Image image = draw(slabBeforeAWall({"object.0.rotate=0,45,0"}));
    int edge = 0;
    while (edge < 100 && colorAt(image, edge, 10).r < 100) ++edge;
    const double inside = std::asin(std::sin(glm::radians(45.0)) / 1.5);
    EXPECT_NEAR(edge - 50, 50 * std::sin(glm::radians(45.0) - inside) / std::cos(inside), 1);
}

TEST_F(Glass, AThinWallHasOneFaceAndATintedOneTakesKd) {
    const Scene scene = slabBeforeAWall({"material.glass.absorption=9", "material.glass.thin=true",
                                         "material.glass.tinted=true", "material.glass.kd=1,0.5,0"});
    EXPECT_THAT(colorAt(draw(scene), 80, 10), isNear(255 * 0.96 * glm::dvec3{1, 0.5, 0}, 2));
}

TEST_F(Glass, FrostBlursAnEdge) {
    const Scene scene = slabBeforeAWall({"render.resolution=100x100", "camera.height=2"});
    EXPECT_EQ(colorAt(draw(scene), 47, 50).r, 0);
    EXPECT_GT(colorAt(draw(changed(scene, {"material.glass.frost=0.8"})), 47, 50).r, 20);
}

using Probing = Drawing;

TEST_F(Probing, ItsTermsAddUpToThePixelInEveryShading) {
    for (const std::string shading : {"unlit", "flat", "gouraud", "phong"}) {
        const Scene scene = changed(Random{3}.scene(), {"render.shading=" + shading});
        const Image image = draw(scene);
        int hits = 0;
        for (int i = 0; i < 40; ++i) {
            const glm::ivec2 pixel{40 + 2 * i, 35 + i * 7 % 50};
            const render::Probe probe = pipeline.probe(scene, pixel);
            EXPECT_THAT(255.0 * probe.color, isNear(colorAt(image, pixel.x, pixel.y), 1)) << shading << i;
            if (!probe.hit) continue;
            ++hits;
            glm::dvec3 sum = probe.emission + probe.ambient;
            for (const render::LightTerms& light : probe.lights) sum += light.ambient + light.diffuse + light.specular;
            EXPECT_THAT(probe.color, isNear(glm::clamp(sum, 0.0, 1.0)));
            EXPECT_THAT(probe.sources, SizeIs(shading == "gouraud" ? 3 : 1));
        }
        EXPECT_GT(hits, 10);
    }
}

using Caches = Drawing;

TEST_F(Caches, ChangingANumberNeitherCompilesNorUploadsAMesh) {
    const Scene scene = Random{1}.scene();
    draw(scene);
    const auto counts = [&] {
        return std::pair{pipeline.resources.programs.compiles(), pipeline.resources.meshes.made()};
    };
    const auto before = counts();
    draw(changed(scene, {"material.*.shininess=0", "material.*.ks=0", "light.*.cutoff=5", "light.*.exponent=0",
                         "light.*.attenuation=1,0,0", "camera.fov=70", "object.1.translate=0,1,0"}));
    EXPECT_EQ(counts(), before);
}

TEST_F(Caches, NoSliderOfAMaterialOrALightCompilesWhileTheStructureStays) {
    Scene scene =
        changed(Random{1}.scene(), {"material.a.transmission=0.5", "material.*.opacity=0.9", "light.*.inner_cutoff=1"});
    draw(scene);
    const std::size_t before = pipeline.resources.programs.compiles();
    for (const Fields& fields : {fieldsOf(scene.materials.at("a")), fieldsOf(scene.lights[0])}) {
        for (const Field& field : fields) {
            if (field.kind == FieldKind::Real) field.set(glm::mix(field.slider.min, field.slider.max, 0.3));
            if (field.kind == FieldKind::Color || field.kind == FieldKind::Vector)
                field.set(std::vector{0.1, 0.2, 0.3});
            draw(scene);
            EXPECT_EQ(pipeline.resources.programs.compiles(), before) << field.name;
        }
    }
}

TEST_F(Caches, FiveHundredModelsLeaveNoObjectsBehind) {
    const auto liveBuffers = [] {
        int count = 0;
        for (GLuint name = 1; name < 5000; ++name)
            count += glIsBuffer(name) + glIsVertexArray(name) + glIsTexture(name);
        return count;
    };
    int level = 0;
    for (int i = 0; i < 500; ++i) {
        draw(sceneOf("render = {resolution = [8, 8]}\nobject = [{file = 'sample:/die.obj'}]"));
        if (i == 10) level = liveBuffers();
    }
    EXPECT_EQ(liveBuffers(), level);
}

using Overlays = Drawing;

TEST_F(Overlays, EachChangesThePictureInItsOwnWay) {
    const Scene scene = changed(loadScene("sample:/goblet.obj").scene, {"render.resolution=160x160"});
    std::vector<Image> seen{draw(scene)};
    for (const std::string key :
         {"view.edges", "view.hard_edges", "view.normals", "view.groups", "view.grid", "render.ground"}) {
        const Image image = draw(changed(scene, {key + "=true"}));
        for (const Image& other : seen) EXPECT_GT(pixelsApart(image, other, 8), 100U) << key;
        seen.push_back(image);
    }
}

class Lesson : public Drawing, public ::testing::WithParamInterface<std::string> {};

INSTANTIATE_TEST_SUITE_P(Each, Lesson, ::testing::ValuesIn(lessonNames()), [](const auto& info) {
    std::string name = info.param;
    std::ranges::replace(name, '-', '_');
    return name;
});

TEST_P(Lesson, HasANoteAndPanesThatDiffer) {
    const auto [loaded, warnings] = loadScene("lesson:" + GetParam());
    EXPECT_THAT(warnings, IsEmpty());
    EXPECT_GT(loaded.view.note.size(), 80U);
    const Scene scene = changed(loaded, {"render.resolution=160x120", "render.samples=1", "trace.samples=1"});
    std::vector<Image> seen{draw({.render = {.resolution = {160, 120}, .background = scene.render.background}})};
    for (const Pane& pane : shownPanes(scene)) {
        const Image image = draw(paneScene(scene, pane));
        for (const Image& other : seen) EXPECT_GT(pixelsApart(image, other, 2), 20U) << pane.label;
        seen.push_back(image);
    }
}

} // namespace
} // namespace shadelab::tests
