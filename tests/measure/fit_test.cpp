#include "support/checks.hpp"

#include <shadelab/measure/fit.hpp>
#include <shadelab/measure/image_difference.hpp>

namespace shadelab::tests {
namespace {

class Fitting : public Drawing {
protected:
    Fit fit(const Scene& from, const FitRequest& request) {
        return fitMaterials(from, request, [&](const Scene& trial) {
            ++frames;
            return draw(trial);
        });
    }

    const Scene truth = sceneOf(R"(
        render.resolution = [160, 100]
        camera = {position = [0, 0, 5], target = [0, 0, 0]}
        light = [{direction = [1, -1, -1], diffuse = 0.6, specular = 0.6}]
        material.a = {ka = [0.5, 0.2, 0.1], kd = [0.7, 0.3, 0.1], ks = 0.8, shininess = 25}
        material.b = {ka = 0.3, kd = [0.1, 0.4, 0.6], shininess = 7}
        material.behind = {}
        object = [{shape = "sphere", material = "a", translate = [-1.1, 0, 0]}, {shape = "sphere", material = "b", translate = [1.1, 0, 0]},
                  {shape = "sphere", material = "behind", translate = [0, 0, 20]}])");
    const std::vector<std::string> forgotten{"material.*.ka=1", "material.*.kd=0", "material.*.ks=0.2",
                                             "material.*.shininess=90"};
    int frames = 0;
};

TEST_F(Fitting, FindsKnownMaterialsInFewFrames) {
    for (const std::string setting :
         {"render.reflection=phong", "render.srgb=true", "render.shading=gouraud", "render.reflection=cook-torrance"}) {
        const Scene scene = changed(truth, {setting});
        frames = 0;
        const Fit found = fit(changed(scene, forgotten), {draw(scene)});
        const Material& a = found.materials.at("a");
        EXPECT_THAT(a.kd, isNear({0.7, 0.3, 0.1}, 0.02)) << setting;
        EXPECT_NEAR(a.shininess, 25, 2) << setting;
        EXPECT_LT(found.rmseAfter, 0.004) << setting;
        EXPECT_LE(frames, 105) << setting;
        EXPECT_FALSE(found.materials.contains("behind"));
    }
}

TEST_F(Fitting, ChangesOnlyTheNamedKeysAndMaterials) {
    const Scene scene = changed(truth, {"material.*.kd=0.5"});
    const Fit found = fit(scene, {draw(truth), parseFitKeys("kd"), {"b"}});
    ASSERT_THAT(found.materials, SizeIs(1));
    Material wanted = scene.materials.at("b");
    wanted.kd = found.materials.at("b").kd;
    EXPECT_EQ(found.materials.at("b"), wanted);
    EXPECT_THAT(wanted.kd, isNear({0.1, 0.4, 0.6}, 0.01));
}

TEST_F(Fitting, SaysWhyItCannot) {
    EXPECT_THAT(refusal([&] { fit(truth, {Image{10, 10}}); }), AllOf(HasSubstr("10x10"), HasSubstr("160x100")));
    EXPECT_THAT(refusal([&] { fit(truth, {draw(truth), {}, {"behind"}}); }), HasSubstr("'behind' is not in view"));
    EXPECT_THAT(refusal([] { parseFitKeys("kd,ke"); }), HasSubstr("'ke'"));
}

TEST_F(Fitting, SeesThroughASkyAndAToneMap) {
    const Scene scene = changed(truth, {"environment.map=studio", "environment.intensity=0.3", "render.tone_map=aces",
                                        "render.srgb=true", "render.exposure=-1"});
    const Fit found = fit(changed(scene, forgotten), {draw(scene)});
    EXPECT_THAT(found.materials.at("a").kd, isNear({0.7, 0.3, 0.1}, 0.03));
    EXPECT_LT(found.rmseAfter, 0.004);
}

} // namespace
} // namespace shadelab::tests
