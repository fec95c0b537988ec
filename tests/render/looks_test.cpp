#include "support/checks.hpp"

#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/back_to_back.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::tests {
namespace {

/// A square that fills a picture of 8 by 8, seen from the front. Its material is `m`.
class Looks : public Drawing {
protected:
    Scene scene(const std::vector<std::string>& settings = {}) const {
        Scene made = sceneOf(R"(
            render = {resolution = [8, 8], samples = 1, shading = "unlit", background = [0, 0, 1]}
            camera = {position = [0, 0, 5], target = [0, 0, 0], projection = "orthographic", height = 2})");
        made.materials["m"] = material;
        made.objects = {objectOf(mesh, "m")};
        return changed(made, settings);
    }

    /// The red level in the middle of each quarter of the picture's width, near its foot.
    std::vector<double> reds(const std::vector<std::string>& settings = {}) {
        const Image image = draw(scene(settings));
        return {colorAt(image, 0, 6).r, colorAt(image, 2, 6).r, colorAt(image, 5, 6).r, colorAt(image, 7, 6).r};
    }

    static std::shared_ptr<const Texture> row(const std::vector<std::uint8_t>& rgba) {
        Image image{static_cast<int>(rgba.size() / 4), 1};
        image.rgba = rgba;
        return std::make_shared<const Texture>("row", image);
    }

    Looks() { mesh.uvs = {{{0, 0}, {1, 0}, {1, 1}, {0, 1}}, {0, 1, 2, 3}}; }

    Mesh mesh = meshOf({{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}}, {{0, 1, 2, 3}});
    Material material{.ka = glm::dvec3{1}, .kd = glm::dvec3{1}};
};

TEST_F(Looks, IntensityMultipliesEachOfALightsColours) {
    material = {.ka = {1, 0, 0}, .kd = {0, 1, 0}, .ks = {0, 0, 1}};
    EXPECT_THAT(middleOf(scene({"render.shading=phong", "light_model.ambient=0", "light=[]", "light.0.ambient=0.1",
                                "light.0.diffuse=0.2", "light.0.specular=0.3", "light.0.intensity=2"})),
                isNear({51, 102, 153}, 1));
}

TEST_F(Looks, AMapWrapsAndFiltersAsItSays) {
    using enum TextureMap::Wrap;
    material.maps.diffuse = {.texture = row({0, 0, 0, 255, 255, 0, 0, 255}), .scale = {2, 1}, .nearest = true};
    EXPECT_THAT(reds(), ElementsAre(0, 255, 0, 255));
    material.maps.diffuse.wrap = {Mirror, Repeat};
    EXPECT_THAT(reds(), ElementsAre(0, 255, 255, 0));
    material.maps.diffuse.wrap = {Clamp, Repeat};
    EXPECT_THAT(reds(), ElementsAre(0, 255, 255, 255));
}

TEST_F(Looks, AMapTurnsAndMayReadTheSecondCoordinates) {
    material.maps.diffuse = {.texture = row({0, 0, 0, 255, 255, 0, 0, 255}), .rotation = 90, .nearest = true};
    EXPECT_THAT(reds(), Each(255)) << "u is now -v, which is just below 0 at the foot";
    mesh.secondUvs = {{{0, 0.75}}, {0, 0, 0, 0}};
    material.maps.diffuse.secondUvs = true;
    EXPECT_THAT(reds(), Each(0));
}

TEST_F(Looks, AlphaIsIgnoredCutOrBlended) {
    using enum TextureMaps::Alpha;
    material.maps.diffuse = {.texture = row({255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 0, 255, 0, 0, 102}),
                             .nearest = true};
    material.maps.alpha = Opaque;
    EXPECT_THAT(reds(), Each(255));
    material.maps.alpha = Blend;
    EXPECT_THAT(reds(), ElementsAre(0, 0, 0, 102));
    material.maps.alpha = Mask;
    EXPECT_THAT(reds(), Each(0));
    material.maps.cutoff = 0.3;
    EXPECT_THAT(reds(), ElementsAre(0, 0, 0, 255));
}

TEST_F(Looks, AVertexHasAnAlphaToo) {
    mesh.alphas = {{glm::vec1{0.4F}}, {0, 0, 0, 0}};
    EXPECT_THAT(reds(), Each(255));
    material.maps.alpha = TextureMaps::Alpha::Blend;
    EXPECT_THAT(reds(), Each(102));
}

TEST_F(Looks, ShadowsAreRedrawnWhenTheVerticesAlphaStopsCutting) {
    mesh.alphas = {{glm::vec1{0.4F}}, {0, 0, 0, 0}};
    material.maps.alpha = TextureMaps::Alpha::Mask;
    const Scene cut = scene({"render.shading=phong", "render.shadows=true", "light=[]", "light.0.position=1,1,5"});
    draw(cut);
    const std::size_t redraws = pipeline.shadows.redraws();
    draw(changed(cut, {"material.m.vertex_color=none"}));
    EXPECT_EQ(pipeline.shadows.redraws(), redraws + 1);
}

TEST_F(Looks, ABumpImageIsNormalsOnlyIfItLooksLikeThem) {
    EXPECT_FALSE(isHeightMap({row({128, 128, 255, 255, 200, 128, 230, 255, 0, 0, 0, 255})}));
    EXPECT_TRUE(isHeightMap({row({110, 95, 80, 255})})) << "short vectors";
    EXPECT_TRUE(isHeightMap({row({220, 200, 170, 255})})) << "unit vectors that all lean one way";
    EXPECT_TRUE(isHeightMap({.texture = row({201, 201, 201, 255}), .normals = true}));
    EXPECT_FALSE(isHeightMap({.texture = row({110, 95, 80, 255}), .normals = true}));
}

TEST_F(Looks, AnUnlitMaterialShowsItsColourInEveryShading) {
    material = {.kd = glm::dvec3{0.4}, .unlit = true};
    for (const std::string shading : {"flat", "gouraud", "phong"}) {
        EXPECT_THAT(reds({"render.shading=" + shading}), Each(102));
        EXPECT_THAT(pipeline.probe(scene({"render.shading=" + shading}), {4, 4}).color, isNear(material.kd));
    }
}

TEST_F(Looks, AOneSidedMaterialHasNoBackEvenInAMirror) {
    material.oneSided = true;
    EXPECT_THAT(reds({"object.0.scale=-1,1,1"}), Each(255));
    EXPECT_THAT(reds({"object.0.rotate=0,180,0"}), Each(0));
}

TEST_F(Looks, LinearColoursLookTheSameWithAndWithoutSrgbUntilTheyAreEdited) {
    material.kd = glm::dvec3{124 / 255.0};
    material.encoded = {{material.ka, material.kd, material.ks, material.ke}};
    EXPECT_THAT(reds({"render.srgb=true"}), Each(124));
    EXPECT_THAT(reds({"render.srgb=true", "material.m.kd=0.2"}), Each(124));

    material = {.kd = {1, 0, 0}, .vertexColor = VertexColor::Multiply};
    mesh.colors = {{glm::vec3{0.2F}}, {0, 0, 0, 0}};
    mesh.linearColors = true;
    for (const char* srgb : {"render.srgb=true", "render.srgb=false"})
        EXPECT_THAT(middleOf(scene({srgb})), isNear({124, 0, 0}, 1));
}

TEST_F(Looks, PointsAndLinesAreDrawnInTheirOwnColours) {
    mesh = meshOf({{-0.5, -0.6, 0}, {0.9, -0.6, 0}}, {{0, 0, 0}});
    mesh.primitive = Primitive::Points;
    EXPECT_THAT(reds({"render.shading=flat", "render.shadows=true", "view.edges=true"}), ElementsAre(0, 255, 0, 0));
    mesh.positions.indices = {0, 1, 1};
    mesh.primitive = Primitive::Lines;
    EXPECT_THAT(reds({"render.shading=phong", "view.groups=false"}), ElementsAre(0, 255, 255, ::testing::_));
}

TEST_F(Looks, OfTwoFacesBackToBackTheOneThatFacesTheEyeShows) {
    Scratch folder;
    folder.write("a.mtl", "newmtl red\nKd 1 0 0\nnewmtl green\nKd 0 1 0\n");
    const std::string square = "mtllib a.mtl\nv -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nusemtl green\nf 1 2 3\nf 1 3 4\n";
    EXPECT_FALSE(hasFacesBackToBack(*loadScene(folder.write("a.obj", square)).scene.objects[0].model));
    const Scene twins = changed(loadScene(folder.write("a.obj", square + "usemtl red\nf 2 1 4\nf 2 4 3\n")).scene,
                                {"render.shading=unlit", "render.resolution=64x64", "render.samples=1",
                                 "render.background=0", "camera.position=0,0,5"});
    for (const int turn : {25, 70, 205, 250}) {
        const Image image = draw(changed(twins, {"object.0.rotate=15," + std::to_string(turn) + ",0"}));
        glm::dvec3 sum{0};
        for (int i = 0; i < 64 * 64; ++i) sum += colorAt(image, i % 64, i / 64);
        EXPECT_EQ(turn < 90 ? sum.r : sum.g, 0) << turn;
        EXPECT_GT(sum.r + sum.g, 0);
    }
}

TEST_F(Looks, ASolidTexelOfABlendedMeshHidesWhatIsBehindItInAnyOrder) {
    // From the left, the near square is solid red and then half clear. The far one, drawn after it, is solid green.
    material.maps = {
        .diffuse = {.texture = row({255, 0, 0, 255, 255, 0, 0, 128, 0, 255, 0, 255, 0, 255, 0, 255}), .nearest = true},
        .alpha = TextureMaps::Alpha::Blend};
    mesh = meshOf({{-1, -1, 0}, {1, -1, 0}, {1, 1, 0}, {-1, 1, 0}, {-1, -1, -1}, {1, -1, -1}, {1, 1, -1}, {-1, 1, -1}},
                  {{0, 1, 2, 3}, {4, 5, 6, 7}});
    mesh.uvs = {{{0, 0}, {0.5, 0}, {0.75, 0}}, {0, 1, 1, 0, 2, 2, 2, 2}};
    for (const char* shading : {"render.shading=unlit", "render.shading=gouraud", "render.shading=phong"}) {
        const Image image = draw(scene({shading, "light=[]", "light_model.ambient=1"}));
        EXPECT_THAT(colorAt(image, 1, 4), isNear({255, 0, 0}, 1)) << shading;
        EXPECT_THAT(colorAt(image, 6, 4), isNear({128, 127, 0}, 1)) << shading;
    }
}

} // namespace
} // namespace shadelab::tests
