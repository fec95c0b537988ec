#include "support/checks.hpp"
#include "viewer/panels/inactive_keys.hpp"

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

class InactiveKeys : public Drawing {
protected:
    /// A key is called inactive exactly when setting it leaves the picture as it is.
    void expectTruth(const Scene& scene, const std::string& setting, const std::string& why) {
        EXPECT_EQ(pixelsApart(draw(scene), draw(changed(scene, {setting}))) == 0, !why.empty())
            << setting << ": " << why;
    }

    Scene ball = sceneOf(R"(
        render = {resolution = [48, 48], samples = 1}
        light = [{type = "spot", position = [1, 1, 4], direction = [-1, -1, -4], cutoff = 30, ambient = [0.1, 0.1, 0.1]}]
        material.m = {ka = 0.3, kd = 0.5, ks = 0.4, shininess = 20}
        object = [{shape = "sphere", material = "m"}])");
};

TEST_F(InactiveKeys, AMaterialsKeyIsInactiveWhenItChangesNothing) {
    for (const char* state : {"render.shading=phong", "render.shading=unlit", "render.reflection=lambert",
                              "render.reflection=cook-torrance", "render.reflection=ggx", "material.m.ks=0",
                              "view.term=diffuse", "light.0.specular=0", "light.0.diffuse=0", "view.groups=true"}) {
        SCOPED_TRACE(state);
        const Scene scene = changed(ball, {state});
        for (const auto& [key, value] : std::map<std::string, double>{
                 {"ka", 0.9}, {"kd", 0.2}, {"ks", 0.8}, {"ke", 0.2}, {"roughness", 0.9}, {"metallic", 1}, {"ior", 2}})
            expectTruth(scene, fmt::format("material.m.{}={}", key, value),
                        viewer::whyMaterialKeyIsInactive(scene, "m", viewer::usageOf(scene, "m"), key));
    }
}

TEST_F(InactiveKeys, TheMaterialTabStartsWithAMaterialThatShows) {
    ball.materials.emplace("a", Material{});
    EXPECT_EQ(viewer::firstVisibleMaterial(ball), "m");
    EXPECT_EQ(viewer::firstVisibleMaterial(changed(ball, {"object.0.visible=false"})), "a");
}

TEST_F(InactiveKeys, ALightsKeyIsInactiveWhenItChangesNothing) {
    for (const char* state : {"light.0.type=spot", "light.0.type=point", "light.0.type=directional",
                              "light.0.enabled=false", "render.reflection=oren-nayar", "material.m.ks=0"}) {
        SCOPED_TRACE(state);
        const Scene scene = changed(ball, {state});
        for (const auto& [key, value] : std::map<std::string, std::string>{{"position", "2,1,4"},
                                                                           {"direction", "-1,1,-2"},
                                                                           {"cutoff", "5"},
                                                                           {"exponent", "50"},
                                                                           {"attenuation", "2,0,0"},
                                                                           {"specular", "0"},
                                                                           {"intensity", "0.3"}})
            expectTruth(scene, fmt::format("light.0.{}={}", key, value), viewer::whyLightKeyIsInactive(scene, 0, key));
    }
}

TEST_F(InactiveKeys, ABlackMapIsNamedAsTheCause) {
    Scratch folder;
    const Scene scene =
        changed(ball, {"material.m.diffuse_map=" + folder.write("b.png", pngOf(1, {{0, 0, 0, 255}})).string()});
    const std::string why = viewer::whyMaterialKeyIsInactive(scene, "m", viewer::usageOf(scene, "m"), "kd");
    expectTruth(scene, "material.m.kd=1", why);
    EXPECT_THAT(why, HasSubstr("Switch that map off"));
}

TEST_F(InactiveKeys, ASkysKeyIsInactiveWhenItChangesNothing) {
    for (const char* state : {"environment.map=none", "environment.map=studio", "render.shading=traced"}) {
        SCOPED_TRACE(state);
        const Scene scene = changed(ball, {state, "trace.samples=1"});
        for (const auto& [key, value] : {std::pair{"visible", "true"}, {"intensity", "3"}, {"rotate", "90"}})
            expectTruth(scene, fmt::format("environment.{}={}", key, value),
                        viewer::whyEnvironmentKeyIsInactive(scene, key));
    }
}

} // namespace
} // namespace shadelab::tests
