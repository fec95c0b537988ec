#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/geometry/shapes.hpp>
#include <shadelab/scene/texture.hpp>
#include <shadelab/trace/job.hpp>
#include <shadelab/trace/lights/area_lights.hpp>
#include <shadelab/trace/sampling/distributions.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class Traced : public Drawing {
protected:
    static Scene stage(const std::string& toml, const std::vector<std::string>& settings = {}) {
        return sceneOf("render = {resolution = [16, 16], shading = 'traced', reflection = 'lambert', samples = "
                       "1}\ntrace.samples = 32\nlight_model.ambient = 0\n" +
                           toml,
                       settings);
    }
    glm::dvec3 meanOf(const Scene& scene) {
        glm::dvec4 sum{0};
        for (const glm::vec4& pixel : pipeline.renderRadiance(scene).pixels) sum += pixel;
        return sum / sum.a;
    }

    const std::string underAPane = R"(
        camera = {position = [0, 1.5, 0.5], target = [0, 0, 0], fov = 25}
        material = {floor.kd = 0.5, glass = {transmission = 1, absorption = [0, 1, 4]}}
        object = [{shape = "plane", material = "floor"}, {shape = "cube", material = "glass", scale = [2, 0.2, 2], translate = [0, 2, 0]}]
    )";
};

TEST_F(Traced, DirectLightIsTheShadersInEveryReflection) {
    Random random{16};
    Scene scene = stage("camera = {position = [0, 0, 6], target = [0, 0, 0]}\nmaterial.m = {}\nobject = [{shape = "
                        "'plane', material = 'm', scale = [8, 8, 8], rotate = [90, 0, 0]}]");
    scene.materials["m"] = {
        .ka = glm::dvec3{0}, .kd = {0.5, 0.3, 0.2}, .ks = glm::dvec3{0.4}, .shininess = 12, .metallic = 0.3};
    scene.lights = {random.light(),
                    random.light(),
                    random.light(),
                    {.type = LightType::Point, .position = {1, 1, 2}, .attenuation = {2, 0, 0.1}}};
    std::vector<std::string> reflections{"sample:/zebra.glsl"};
    for (const ReflectionModel& model : reflectionModels()) {
        if (model.id != Reflection::Custom) reflections.emplace_back(model.name);
    }
    for (const std::string& reflection : reflections) {
        scene = changed(scene, {"render.reflection=" + reflection});
        for (const glm::ivec2 pixel : {glm::ivec2{3, 4}, {9, 6}, {12, 13}}) {
            const glm::dvec3 shaders = pipeline.probe(changed(scene, {"render.shading=phong"}), pixel).color;
            EXPECT_THAT(pipeline.probe(scene, pixel).color, isNear(shaders, reflection.ends_with("glsl") ? 0.01 : 1e-4))
                << reflection;
        }
    }
}

TEST_F(Traced, MapsAndAUsersHighlightAreTheRasterisers) {
    Scratch folder;
    const Path map = folder.write(
        "m.png", pngOf(2, {{200, 128, 230, 255}, {128, 60, 240, 255}, {90, 128, 250, 255}, {128, 190, 230, 255}}));
    const Path own = folder.write(
        "own.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { return slPhong(m, n, l, v); }");
    const Scene scene = stage(
        "material.m = {ks = 0.5, shininess = 30}\nobject = [{shape = 'sphere', material = 'm', scale = [-1, 1, 1]}]",
        {"render.srgb=true", "render.reflection=" + own.string(), "material.m.diffuse_map=" + map.string(),
         "material.m.normal_map=" + map.string(), "render.resolution=64x64"});
    for (const glm::ivec2 pixel : {glm::ivec2{26, 24}, {32, 32}, {36, 26}})
        EXPECT_THAT(pipeline.probe(scene, pixel).color,
                    isNear(pipeline.probe(changed(scene, {"render.shading=phong"}), pixel).color, 0.01));
}

TEST_F(Traced, AGlossinessMapIsTheRasterisersWhetherOrNotTheReflectionReadsIt) {
    Scene scene = stage("material.m = {ks = 0.5, roughness = 0.4}\nobject = [{shape = 'sphere', material = 'm'}]",
                        {"render.resolution=64x64"});
    Image grey{1, 1};
    grey.rgba = {64, 64, 64, 255};
    scene.materials["m"].maps.roughness = {.texture = std::make_shared<const Texture>("gloss", grey), .inverted = true};
    for (const std::string reflection : {"cook-torrance", "oren-nayar", "ggx"}) {
        scene = changed(scene, {"render.reflection=" + reflection});
        const glm::dvec3 shaders = pipeline.probe(changed(scene, {"render.shading=phong"}), {28, 26}).color;
        EXPECT_THAT(pipeline.probe(scene, {28, 26}).color, isNear(shaders, 0.01)) << reflection;
    }
}

TEST_F(Traced, EachBounceAddsATermAtAnyScaleAndPlace) {
    for (const double size : {1e-3, 1.0, 1e3}) {
        const Scene room =
            stage(fmt::format("light = []\nmaterial.m = {{kd = 0.5, ke = 0.2}}\ncamera = {{position = [{0}, 0, 0], "
                              "target = [{0}, 1, 1]}}\n"
                              "object = [{{shape = 'cube', material = 'm', scale = {1}, translate = [{0}, 0, 0]}}]",
                              1e5 * size, size));
        EXPECT_THAT(meanOf(changed(room, {"trace.bounces=0"})), isNear(glm::dvec3{0.3}, 0.004)) << size;
        EXPECT_THAT(meanOf(changed(room, {"trace.bounces=2"})), isNear(glm::dvec3{0.375}, 0.004)) << size;
        EXPECT_EQ(meanOf(changed(room, {"material.m.ke=0", "light_model.ambient=100"})), glm::dvec3{0})
            << "light leaks in";
    }
}

TEST_F(Traced, SamplesOfAreaLightsFollowTheirPdf) {
    const trace::Input input = pipeline.traceInput(stage(R"(
        material = {bright.ke = 3, dim.ke = 0.5}
        object = [{shape = "cube", material = "bright"}, {shape = "cube", material = "dim", scale = [1, 2, 3], translate = [4, 0, 0]}])"));
    const trace::World world{input, pipeline.traceCache->bvhFor(input, {}), {}};
    const trace::AreaLights lights{world, {}};

    // Each sample represents an area of 1 / pdf. Seen head-on from a distance of 1, the solid-angle pdf is the area
    // pdf.
    constexpr std::uint32_t count = 1U << 14U;
    std::array<double, 2> areas{};
    glm::dvec2 middle{0};
    for (std::uint32_t i = 0; i < count; ++i) {
        const trace::Hit hit = lights.sample(trace::Sampler{1, i}.get2D());
        areas.at(hit.mesh) += 1 / (count * lights.pdf(hit, 1, 1));
        middle += hit.barycentrics / double{count};
    }
    EXPECT_THAT(areas, ElementsAre(::testing::DoubleNear(6, 0.01), ::testing::DoubleNear(22, 0.01)));
    EXPECT_THAT(glm::dvec3(middle, 0), isNear({1.0 / 3, 1.0 / 3, 0}, 0.002));
}

TEST_F(Traced, WhatAbsorbsNothingVanishesInAnEvenSky) {
    for (const char* material : {"kd = 1", "kd = 1, opacity = 0.5", "transmission = 1", "transmission = 1, frost = 0.5",
                                 "transmission = 1, thin = true", "kd = 1, subsurface = [0.3, 0.2, 0.1]"}) {
        const Scene scene = stage(fmt::format("light = []\nenvironment.visible = true\nmaterial.m = {{{}}}\nobject = "
                                              "[{{shape = 'torus', material = 'm'}}]",
                                              material),
                                  {"light_model.ambient=0.5", "trace.bounces=64"});
        EXPECT_THAT(meanOf(scene), isNear(glm::dvec3{0.5}, 0.005)) << material;
    }
}

TEST_F(Traced, PhotonsBringALightThroughAPane) {
    const glm::dvec3 kept = glm::exp(-0.2 * glm::dvec3{0, 1, 4});
    const Scene sun = stage("light = [{direction = [0, -1, 0]}]" + underAPane, {"trace.samples=4"});
    EXPECT_THAT(meanOf(sun), isNear(0.5 * 0.96 * 0.96 * kept, 0.02));
    const Scene lamp = stage("light = [{position = [0, 5, 0], attenuation = [0, 0.2, 0]}]" + underAPane,
                             {"material.glass.ior=1", "trace.samples=4"});
    EXPECT_THAT(meanOf(lamp), isNear(0.5 * kept, 0.02));
    EXPECT_EQ(meanOf(changed(sun, {"trace.bounces=1"})), glm::dvec3{0});
}

TEST_F(Traced, ThickWaxKeepsItsColour) {
    const Scene scene = stage("light = []\ncamera = {position = [0, 0, 6], target = [0, 0, 0], fov = 5}\nmaterial.m = "
                              "{kd = [0.8, 0.5, 0.2], subsurface = 0.02}\n"
                              "object = [{shape = 'cube', material = 'm', scale = 4}]",
                              {"light_model.ambient=1"});
    EXPECT_THAT(meanOf(scene), isNear({0.8, 0.5, 0.2}, 0.04));
}

TEST_F(Traced, AMaterialThatGainsEnergyIsNamedAndDoesNotBlowUp) {
    const Scene room = stage("light = []\nmaterial.hot = {kd = 1, ks = 1, ke = 0.01}\ncamera = {position = [0, 0, 0], "
                             "target = [0, 1, 1]}\nobject = [{shape = 'cube', material = 'hot'}]",
                             {"render.reflection=blinn-phong"});
    EXPECT_LT(meanOf(room).r, 0.35);
    EXPECT_THAT(pipeline.warnings, ElementsAre(HasSubstr("'hot' reflects 30")));
}

TEST_F(Traced, OfTwoFacesBackToBackTheOneTowardsTheEyeShows) {
    Scratch folder;
    folder.write("m.mtl", "newmtl a\nKd 0\nKe 1 0 0\nnewmtl b\nKd 0\nKe 0 1 0\n");
    const Path file = folder.write(
        "m.obj", "mtllib m.mtl\nv -9 -9 0\nv 9 -9 0\nv 0 9 0\nusemtl a\nf 1 2 3\nf 1 1 2\nusemtl b\nf 3 2 1\n");
    const Scene scene =
        stage("light = []\ncamera = {position = [0, 0, 3], target = [0, 0, 0]}", {"object.0.file=" + file.string()});
    EXPECT_THAT(meanOf(scene), isNear({1, 0, 0}));
    EXPECT_THAT(meanOf(changed(scene, {"camera.position=0,0,-3"})), isNear({0, 1, 0}));
}

TEST_F(Traced, EachSideOfASurfaceHasTheAlphaOfItsOwnMaterial) {
    Scratch folder;
    const std::string holes = folder.write("holes.png", pngOf(1, {{255, 255, 255, 0}})).string();
    const std::string veil = folder.write("veil.png", pngOf(1, {{255, 255, 255, 64}})).string();
    const Scene fromBelow = stage(R"(
        light = []
        light_model.two_sided = true
        camera = {position = [0, -1, 0.1], target = [0, 0, 0]}
        material = {top.back = "under", under = {}}
        object = [{shape = "plane", material = "top", scale = [9, 9, 9]}]
    )");
    const auto coverageOfBack = [&](const std::vector<std::string>& settings) {
        double sum = 0;
        const FloatImage image =
            pipeline.renderRadiance(changed(changed(fromBelow, settings), {"render.transparent=true"}));
        for (const glm::vec4& pixel : image.pixels) sum += pixel.a;
        return sum / static_cast<double>(image.pixels.size());
    };
    EXPECT_EQ(coverageOfBack({"material.top.diffuse_map=" + holes}), 1);
    EXPECT_EQ(coverageOfBack({"material.under.diffuse_map=" + holes}), 0);
    EXPECT_NEAR(coverageOfBack({"material.top.diffuse_map=" + holes, "material.under.diffuse_map=" + veil}), 0.25,
                0.02);
}

TEST_F(Traced, ASurfaceHidesTheLinesBehindItInEitherOrderOfTheObjects) {
    Scene scene = stage("light = []\ncamera = {position = [0, 0, 6], target = [0, 0, 0]}\nmaterial = {wall = {}, "
                        "line.kd = 1}\nobject = [{shape = 'cube', material = 'wall', scale = [9, 9, 1]}]");
    const Image wallAlone = draw(scene);
    Mesh line = meshOf({{-1, 0.1, 0}, {1, 0.1, 0}}, {{0, 1, 1}});
    line.primitive = Primitive::Lines;
    scene.objects.push_back(objectOf(line, "line"));
    for (const char* order : {"wall first", "line first"}) {
        Object& lines = *std::ranges::find(scene.objects, "line", &Object::material);
        lines.translate.z = -2;
        EXPECT_EQ(pixelsApart(draw(changed(scene, {})), wallAlone), 0) << order;
        lines.translate.z = 2;
        EXPECT_GT(pixelsApart(draw(changed(scene, {})), wallAlone), 0) << order;
        std::ranges::reverse(scene.objects);
    }
}

TEST_F(Traced, AJobDrawsTheSamePictureAndCanBeDropped) {
    const Scene scene = stage("object = [{shape = 'knot'}]", {"render.ground=true", "trace.samples=4"});
    trace::Job job{pipeline.traceInput(scene), pipeline.traceCache};
    trace::Job::Snapshot news;
    ASSERT_TRUE(eventually([&] { return (news = job.take().value_or(news)).samples == 4; }));
    render::Canvas canvas;
    pipeline.present(scene, news.picture, canvas);
    EXPECT_EQ(canvas.picture().readImage(), draw(scene));
    EXPECT_NE(draw(changed(scene, {"trace.seed=2"})), draw(scene));
    const trace::Job endless{pipeline.traceInput(changed(scene, {"trace.samples=65536", "render.resolution=500x500"})),
                             pipeline.traceCache};
}

TEST_F(Traced, AShadingWithNoIntegratorIsRefused) {
    trace::Input input = pipeline.traceInput(stage("object = [{shape = 'cube'}]"));
    for (const Shading shading : {Shading::Unlit, Shading::Phong}) {
        input.shading = shading;
        EXPECT_THAT(refusal([&] { const trace::Tracer tracer{input, *pipeline.traceCache}; }),
                    HasSubstr("no integrator"));
    }
}

TEST_F(Traced, ManyCopiesOfAMeshAreInstancedAndLookAsCopiedOnesDo) {
    const std::string pair = R"(
        camera = {position = [0, 1, 5], target = [0, 0, 0], far = 20}
        light = [{position = [2, 3, 3]}]
        material = {matt.kd = [0.8, 0.5, 0.2], glow = {kd = 0, ke = 2}}
        object = [{shape = "sphere", material = "matt", scale = [-1, 0.7, 1], rotate = [20, 30, 0]},
                  {shape = "sphere", material = "glow", scale = [0.2, 1, 0.6], translate = [1.5, 0, 1]})";
    const Scene few = stage(pair + "]", {"trace.samples=128"});
    Scene many = few;
    many.objects.resize(500, few.objects[0]);
    for (Object& object : std::span{many.objects}.subspan(2)) { // far too small to show
        object.scale = glm::dvec3{1e-4};
        object.translate = {0, -3, 0};
    }
    for (const auto& [scene, instanced] : {std::pair{few, false}, {many, true}})
        EXPECT_EQ(pipeline.traceCache->bvhFor(pipeline.traceInput(scene), {})->isInstanced(1), instanced);
    EXPECT_THAT(meanOf(many), isNear(meanOf(few), 0.003));
}

TEST_F(Traced, AWideFloorTakesTheSameShadowAsASmallOne) {
    const auto on = [&](const std::string& scale) {
        return draw(stage(R"(
            camera = {position = [0, 1, 1], target = [0, 0, 0]}
            light = [{direction = [1, -1, 0]}]
            object = [{shape = "cube", scale = 0.2, translate = [0, 0.1, 0]}, {shape = "plane"}])",
                          {"object.1.scale=" + scale}));
    };
    EXPECT_EQ(pixelsApart(on("20"), on("1e6"), 6), 0U);
}

TEST_F(Traced, WhatTouchesAFloorLooksAsItDoesJustAboveIt) {
    for (const std::string thing : {"shape = 'cube', material = 'veil'", "shape = 'cube', material = 'glass'",
                                    "shape = 'plane', material = 'veil'", "shape = 'cube', material = 'wax'"}) {
        const auto lifted = [&](double gap) {
            const double height = gap + (thing.find("cube") == std::string::npos ? 0 : 0.5);
            return meanOf(stage(fmt::format(R"(
                camera = {{position = [0.9, 2.6, 1.6], target = [0, 0, 0], fov = 8}}
                light = [{{direction = [0.1, -1, 0], diffuse = 0.3}}]
                environment.visible = true
                material = {{floor.kd = [0.8, 0.3, 0.1], veil.opacity = 0.3, glass.transmission = 1, wax.subsurface = 1}}
                object = [{{shape = "plane", material = "floor", scale = 8}}, {{{}, translate = [0, {}, 0]}}])",
                                            thing, height),
                                {"light_model.ambient=1", "trace.samples=64"}));
        };
        EXPECT_THAT(lifted(0), isNear(lifted(0.001), 0.012)) << thing;
    }
}

TEST_F(Traced, ACausticIsAsSharpAmongOtherGlassAsAlone) {
    const Scene alone = stage(R"(
        camera = {position = [0, 0.5, 2.5], target = [0, 0, 0]}
        light = [{direction = [0, -1, 0], diffuse = 0.02}]
        material = {floor.kd = 0.2, glass.transmission = 1}
        object = [{shape = "plane", material = "floor", scale = 200}, {shape = "sphere", material = "glass", scale = 0.7, translate = [0, 1.1, 0]}])",
                              {"render.resolution=101x101", "trace.samples=4"});
    const double focus = pipeline.probe(alone, {50, 50}).color.g;
    ASSERT_GT(focus, 10 * 0.02 * 0.2);

    Scene objects = alone;
    const Mesh ball = makeShape(Shape::Sphere, 48);
    Mesh merged;
    std::vector<glm::dvec3> positions;
    for (int i = 0; i < 30; ++i) {
        const glm::dvec3 place = i == 0 ? glm::dvec3{0, 1.1, 0} : glm::dvec3{4 * i - 60, 1.1, 15 + 7 * (i % 4)};
        if (i > 0) objects.objects.emplace_back(alone.objects[1]).translate = place;
        for (const Index end : std::span{ball.faceStarts}.subspan(1))
            merged.faceStarts.push_back(static_cast<Index>(merged.positions.indices.size()) + end);
        for (const Index index : ball.positions.indices)
            merged.positions.indices.push_back(static_cast<Index>(positions.size()) + index);
        for (const glm::vec3& position : ball.positions.values) positions.push_back(place + 0.7 * glm::dvec3{position});
    }
    setPositions(merged, positions);
    Scene oneMesh = alone;
    oneMesh.objects[1] = objectOf(merged, "glass");
    for (const Scene& scene : {objects, oneMesh}) EXPECT_NEAR(pipeline.probe(scene, {50, 50}).color.g / focus, 1, 0.2);
}

TEST_F(Traced, MaterialsShareATabulatedBrdfUnlessItTellsThemApart) {
    Scratch folder;
    const Path own = folder.write(
        "own.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) { return slPhong(m, n, l, v); }");
    const trace::Input input = pipeline.traceInput(stage(R"(
        material = {a = {kd = 0.1, ks = 1, shininess = 9}, b = {kd = 0.9, ks = 1, shininess = 9}, c = {ks = 1, shininess = 9.1}}
        object = [{shape = "cube", material = "a"}, {shape = "cube", material = "b"}, {shape = "cube", material = "c"}])",
                                                         {"render.reflection=" + own.string()}));
    EXPECT_EQ(input.materials.at(0).table, input.materials.at(1).table);
    EXPECT_NE(input.materials.at(0).table, input.materials.at(2).table);
}

TEST(TabulatedBrdfs, EachCoarserLevelIsFarSmallerAndStillHoldsAHighlight) {
    using trace::TabulatedBrdf;
    const sl::SlMaterial material{.shininess = 40, .ks = glm::dvec3{1}};
    const glm::dvec3 n{0, 0, 1};
    const auto evaluate = [&](std::span<const TabulatedBrdf::DirectionPair> pairs) {
        std::vector<sl::SlReflectance> values;
        for (const auto& [l, v] : pairs) values.push_back(sl::slBlinnPhong(material, n, l, v));
        return values;
    };
    const glm::dvec3 l = trace::sphericalDirection(0.8, 0);
    const glm::dvec3 v = trace::sphericalDirection(0.9, 0.45);
    for (std::size_t level = 1; level < TabulatedBrdf::levels; ++level) {
        EXPECT_LE(4 * TabulatedBrdf::byteSize(level), TabulatedBrdf::byteSize(level - 1));
        EXPECT_THAT(TabulatedBrdf(evaluate, level).eval(n, l, v).specular,
                    isNear(sl::slBlinnPhong(material, n, l, v).specular, 0.01));
    }
}

} // namespace
} // namespace shadelab::tests
