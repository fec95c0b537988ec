#include "support/checks.hpp"

#include <shadelab/io/scene_loading.hpp>
#include <shadelab/scene/diagnostics/warnings.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/texture.hpp>

namespace shadelab::tests {
namespace {

class MapKeys : public ::testing::Test {
protected:
    MapKeys() {
        for (const char* name : {"in/own.png", "in/maps/other.png"}) folder.write(name, pngOf(1, {{9, 8, 7, 255}}));
        folder.write("in/a.mtl", "newmtl m\nKd 1 1 1\nmap_Kd -s 2 2 own.png");
        folder.write("in/a.obj", "mtllib a.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl m\nf 1/1 2/1 3/1");
    }
    Scene load(const std::string& keys) {
        return loadScene(folder.write("in/s.toml", "object = [{file = 'a.obj'}]\n" + keys)).scene;
    }
    static TextureMap diffuseOf(const Scene& scene) {
        return drawnMaterial(scene, scene.materials.at("m")).maps.diffuse;
    }

    Scratch folder;
};

TEST_F(MapKeys, SwapAnImageInItsPlaceAndAreSavedRelativeToTheScene) {
    saveScene(folder / "s.toml", load("material.m.diffuse_map = 'MAPS\\Other.png'"));
    EXPECT_THAT(readText(folder / "s.toml"), HasSubstr("diffuse_map = \"in/maps/other.png\""));
    const Scene scene = loadScene(folder / "s.toml").scene;
    EXPECT_EQ(diffuseOf(scene).texture->name, "other.png");
    EXPECT_EQ(diffuseOf(scene).scale.x, 2);
    EXPECT_THAT(filesOf(scene), Contains(folder / "in/maps/other.png"));
}

TEST_F(MapKeys, AnEmptyPathMeansNoneEvenWhenSaved) {
    saveScene(folder / "s.toml", changed(load(""), {"material.m.diffuse_map="}));
    EXPECT_EQ(diffuseOf(loadScene(folder / "s.toml").scene).texture, nullptr);
}

TEST_F(MapKeys, APaneMayHaveItsOwn) {
    const Scene scene = load("pane = [{set = ['material.m.diffuse_map=maps/other.png']}]");
    EXPECT_EQ(diffuseOf(scene).texture->name, "own.png");
    EXPECT_EQ(diffuseOf(paneScene(scene, scene.panes[0])).texture->name, "other.png");
}

TEST_F(MapKeys, AMissingImageIsNamedWithItsLine) {
    EXPECT_THAT(refusal([&] { load("\nmaterial.m.normal_map = 'gone.png'"); }),
                AllOf(HasSubstr("s.toml:3"), HasSubstr("gone.png")));
}

TEST_F(MapKeys, AMapThatCannotShowSaysWhy) {
    for (const auto& [role, factor] :
         {std::pair<std::string, std::string>{"specular", "ks"}, {"emissive", "ke"}, {"metallic", "metallic"}}) {
        const Scene scene = load("material.m." + role + "_map = 'own.png'");
        EXPECT_THAT(warningsOf(changed(scene, {"material.m." + factor + "=0"})),
                    ElementsAre(AllOf(HasSubstr(role + "_map does nothing"), HasSubstr(factor + " is 0"))));
        EXPECT_THAT(warningsOf(changed(scene, {"material.m." + factor + "=1"})), IsEmpty());
    }
    EXPECT_THAT(warningsOf(load("render.reflection = 'ggx'\nmaterial.m = {ks = 1, specular_map = 'own.png'}")),
                ElementsAre(HasSubstr("specular_map does nothing under ggx")));
}

TEST_F(MapKeys, AMeshWithNoCoordinatesSaysThatItsMapIsNotDrawn) {
    folder.write("in/a.obj", "v 0 0 0\nv 1 0 0\nv 0 1 0\nusemtl m\nf 1 2 3");
    EXPECT_THAT(warningsOf(load("material.m.diffuse_map = 'own.png'")), Contains(HasSubstr("no texture coordinates")));
}

} // namespace
} // namespace shadelab::tests
