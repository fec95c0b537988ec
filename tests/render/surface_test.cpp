#include "support/checks.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/render/renderer.hpp>

namespace shadelab::tests {
namespace {

/// A square that fills the picture, under one white light from straight ahead and no other.
class Surface : public Drawing {
protected:
    Scene square(const std::string& mtl, const std::vector<std::string>& settings = {}, const std::string& color = "") {
        folder.write("m.mtl", "newmtl m\nKa 0\n" + mtl);
        std::string obj = "mtllib m.mtl\nusemtl m\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n";
        for (const char* corner : {"-1 -1", "1 -1", "1 1", "-1 1"})
            obj += std::string{"v "} + corner + " 0 " + color + "\n";
        folder.write("m.obj", obj);
        return changed(parseScene(R"(
            render = {resolution = [16, 16], samples = 1, background = [0, 0, 1]}
            camera = {position = [0, 0, 5], target = [0, 0, 0], projection = "orthographic", height = 2}
            light = [{direction = [0, 0, -1]}]
            object = [{file = "m.obj"}])",
                                  folder / "scene.toml"),
                       settings);
    }

    Scratch folder;
};

TEST_F(Surface, EachMapMultipliesItsOwnTermInEveryShading) {
    folder.write("red.png", pngOf(1, {{255, 0, 0, 255}}));
    folder.write("green.png", pngOf(1, {{0, 255, 0, 255}}));
    folder.write("blue.png", pngOf(1, {{0, 0, 255, 255}}));
    const Scene scene = square("Kd 0.8\nKs 0.4\nKe 0.2\nNs 5\nmap_Kd red.png\nmap_Ks green.png\nmap_Ke blue.png");
    for (const std::string shading : {"flat", "gouraud", "phong"})
        EXPECT_THAT(middleOf(changed(scene, {"render.shading=" + shading})), isNear({204, 102, 51}, 1)) << shading;
    EXPECT_THAT(middleOf(changed(scene, {"render.shading=unlit"})), isNear({204, 0, 0}, 1));
}

TEST_F(Surface, ATextureStandsUprightAndFollowsItsOptions) {
    folder.write("t.png", pngOf(2, {{255, 0, 0, 255}, {0, 255, 0, 255}, {0, 0, 0, 255}, {255, 255, 255, 255}}));
    EXPECT_EQ(colorAt(draw(square("map_Kd -clamp on t.png")), 1, 1), glm::dvec3(255, 0, 0));
    EXPECT_EQ(colorAt(draw(square("map_Kd -clamp on -o 0.7 0 t.png")), 1, 1), glm::dvec3(0, 255, 0));
    EXPECT_THAT(middleOf(square("map_Kd -s 300 300 t.png")), isNear({128, 128, 64}, 2)); // its smallest mipmap
}

TEST_F(Surface, SrgbDecodesTexturesAndEncodesTheResult) {
    folder.write("t.png", pngOf(1, {{188, 188, 188, 255}}));
    EXPECT_THAT(middleOf(square("Kd 0.5", {"render.srgb=true"})), isNear(glm::dvec3{188}, 1));
    EXPECT_THAT(middleOf(square("Kd 0.5\nmap_Kd t.png", {"render.srgb=true"})), isNear(glm::dvec3{137}, 1));
}

TEST_F(Surface, OpacityBlendsAndACutOutLeavesHoles) {
    EXPECT_THAT(middleOf(square("Kd 1 0 0\nd 0.25")), isNear({64, 0, 191}, 1));
    folder.write("t.png", pngOf(2, {{255, 0, 0, 255}, {255, 0, 0, 0}}));
    const Image image = draw(square("map_Kd t.png"));
    EXPECT_EQ(colorAt(image, 3, 8), glm::dvec3(255, 0, 0));
    EXPECT_EQ(colorAt(image, 12, 8), glm::dvec3(0, 0, 255));
}

TEST_F(Surface, VertexColoursReplaceWhatTheMaterialSays) {
    const auto with = [&](const std::string& what) {
        return middleOf(square("Kd 0.2", {"material.m.vertex_color=" + what}, "0.4 0 0"));
    };
    EXPECT_THAT(with("none"), isNear({51, 51, 51}, 1));
    EXPECT_THAT(with("diffuse"), isNear({102, 0, 0}, 1));
    EXPECT_THAT(with("ambient_and_diffuse"), isNear({122, 0, 0}, 1));
    EXPECT_THAT(with("emission"), isNear({153, 51, 51}, 1));
}

TEST_F(Surface, ANormalMapTiltsTowardsPlusUAndPlusV) {
    folder.write("n.png", pngOf(1, {{204, 128, 230, 255}})); // (0.6, 0, 0.8)
    EXPECT_THAT(pipeline.probe(square("norm n.png"), {8, 8}).normal, isNear({0.6, 0, 0.8}, 0.01));
    folder.write("n.png", pngOf(1, {{128, 204, 230, 255}}));
    EXPECT_THAT(pipeline.probe(square("norm n.png"), {8, 8}).normal, isNear({0, 0.6, 0.8}, 0.01));
}

TEST_F(Surface, ABumpMapTiltsAwayFromTheRise) {
    std::vector<glm::ivec4> ramp;
    ramp.reserve(16);
    for (int x = 0; x < 16; ++x) ramp.emplace_back(16 * x, 16 * x, 16 * x, 255);
    folder.write("h.png", pngOf(16, ramp));
    EXPECT_THAT(pipeline.probe(square("bump -bm 50 h.png"), {8, 8}).normal,
                isNear(glm::normalize(glm::dvec3{-1, 0, 1}), 0.02));
}

TEST_F(Surface, OneTermOrOneLightIsShownAlone) {
    const Scene scene =
        square("Ka 1 0 0\nKd 0 0.4 0\nKs 0 0 0.2\nNs 1\nKe 0.6 0 0", {"light.1.diffuse=0.5", "light.1.specular=0"});
    EXPECT_THAT(middleOf(changed(scene, {"view.term=ambient"})), isNear({51, 0, 0}, 1));
    EXPECT_THAT(middleOf(changed(scene, {"view.term=diffuse"})), isNear({0, 153, 0}, 1));
    EXPECT_THAT(middleOf(changed(scene, {"view.term=specular"})), isNear({0, 0, 51}, 1));
    EXPECT_THAT(middleOf(changed(scene, {"view.term=emission"})), isNear({153, 0, 0}, 1));
    EXPECT_THAT(middleOf(changed(scene, {"view.light=1"})), isNear({0, 51, 0}, 1));
}

TEST_F(Surface, ACustomReflectionWorksInEveryShadingWithItsParameters) {
    const Scene scene = square("Kd 1", {"render.reflection=" + sourceFile("tests/io/frozen/tint.glsl").string()});
    for (const std::string shading : {"flat", "gouraud", "phong"}) {
        EXPECT_THAT(
            middleOf(changed(scene, {"render.shading=" + shading, "reflection.gain=0.4", "reflection.tint=1,0.5,0"})),
            isNear({102, 51, 0}, 1));
    }
}

TEST_F(Surface, AMistakeInACustomReflectionNamesItsLine) {
    const Path file = folder.write(
        "own.glsl", "SlReflectance reflection(SlMaterial m, vec3 n, vec3 l, vec3 v) {\n    return oops;\n}");
    EXPECT_THAT(refusal([&] { draw(square("", {"render.reflection=" + file.string()})); }), HasSubstr("own.glsl:2"));
}

TEST_F(Surface, AntiAliasingBlendsAnEdge) {
    const Scene scene = square("Kd 1 0 0", {"object.0.translate=1.0625,0,0", "render.samples=4"});
    EXPECT_THAT(middleOf(scene), isNear({128, 0, 128}, 1));
}

TEST_F(Surface, TheClassicMistakesDoWhatTheyAreKnownFor) {
    const Scene ball = changed(square(""), {"object.0.file=", "object.0.shape=sphere", "object.0.segments=6"});
    EXPECT_NEAR(glm::length(pipeline.probe(ball, {9, 6}).normal), 1, 1e-5);
    EXPECT_LT(glm::length(pipeline.probe(changed(ball, {"render.renormalize=false"}), {9, 6}).normal), 0.95);

    // On x²/4 + z² = 1 the true normal is along (x/4, 0, z), and the mistaken one along (x, 0, z).
    const Scene egg = changed(ball, {"object.0.segments=256", "object.0.scale=2,1,1", "render.resolution=17x17"});
    const render::Probe right = pipeline.probe(egg, {15, 8});
    EXPECT_THAT(right.normal, isNear(glm::normalize(right.position * glm::dvec3{0.25, 1, 1}), 1e-3));
    EXPECT_THAT(pipeline.probe(changed(egg, {"render.normal_matrix=model-view"}), {15, 8}).normal,
                isNear(glm::normalize(right.position), 1e-3));

    // The square's middle, where its diagonals cross, is not the middle of its picture.
    const Scene floor = square(
        "", {"camera.projection=perspective", "camera.position=0,-2,1", "camera.up=0,0,1", "render.resolution=17x17"});
    EXPECT_THAT(pipeline.probe(floor, {8, 8}).position, isNear({0, 0, 0}, 1e-3));
    EXPECT_GT(pipeline.probe(changed(floor, {"render.interpolation=screen"}), {8, 8}).position.y, 0.3);
}

TEST_F(Surface, ThePublicRendererChecksTheScene) {
    Renderer renderer{context};
    Scene scene = square("Kd 0.2 0.4 0.6");
    EXPECT_EQ(colorAt(renderer.render(scene), 8, 8), glm::dvec3(51, 102, 153));
    scene.objects.push_back({.shape = Shape::Cube});
    EXPECT_THAT(refusal([&] { renderer.render(scene); }), HasSubstr("resolveScene"));
}

TEST_F(Surface, PhysicalMapsActAsGltfsDoAndOnlyUnderGgx) {
    folder.write("orm.png", pngOf(1, {{51, 204, 102, 255}}));
    folder.write("base.png", pngOf(1, {{255, 102, 51, 255}}));
    const std::string plain = "Ka 0.5\nKd 1\nmap_Kd base.png\n";
    for (const std::string shading : {"flat", "gouraud", "phong"}) {
        const std::vector<std::string> ggx{"render.reflection=ggx", "render.shading=" + shading};
        const glm::dvec3 mapped =
            middleOf(square(plain + "Pr 1\nPm 1\nmap_Pr orm.png\nmap_Pm orm.png\nmap_ao orm.png", ggx));
        EXPECT_THAT(mapped, isNear(middleOf(square("Ka 0.1 0.04 0.02\nKd 1 0.4 0.2\nPr 0.8\nPm 0.4", ggx)), 1))
            << shading;
    }
    const std::vector<std::string> rough{"render.reflection=cook-torrance"};
    EXPECT_EQ(middleOf(square(plain + "Pr 0.1\nmap_Pr orm.png\nmap_ao orm.png", rough)),
              middleOf(square(plain, rough)));
}

TEST_F(Surface, ABrdfFileIsAReflection) {
    const std::string text =
        "analytic\r\n::begin parameters\r\nfloat specular 0 1 0,6 # a comment\r\ncolor tint 1 .5 0\r\nbool half 0\r\n"
        "::end parameters\r\n::begin shader\r\nvec3 BRDF(vec3 L, vec3 V, vec3 N, vec3 X, vec3 Y) {\r\n"
        "return specular * tint / (half ? 6.2831853 : 3.14159265) * dot(cross(X, Y), N); }\r\n::end shader\r\n";
    const std::string use = "render.reflection=" + folder.write("a.BRDF", text).string();
    EXPECT_THAT(middleOf(square("", {use})), isNear({153, 76.5, 0}, 1));
    EXPECT_THAT(middleOf(changed(square("", {use}), {"reflection.half=true", "reflection.tint=1"})),
                isNear(glm::dvec3{76.5}, 1));
    EXPECT_THAT(middleOf(square("", {use, "light=[]", "environment.map=white"})), isNear({153, 76.5, 0}, 1));
    folder.write("a.BRDF", std::string{text}.replace(text.find("* tint"), 6, "* oops"));
    EXPECT_THAT(refusal([&] { draw(square("", {use})); }), HasSubstr("a.BRDF:9"));
    folder.write("a.BRDF", std::string{text}.replace(text.find("1 .5 0"), 6, "red"));
    EXPECT_THAT(refusal([&] { square("", {use}); }), HasSubstr("a.BRDF:4: a parameter is written"));
}

} // namespace
} // namespace shadelab::tests
