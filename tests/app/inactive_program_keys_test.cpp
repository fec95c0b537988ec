#include "app/lit_program.hpp"
#include "viewer/panels/inactive_keys.hpp"

namespace shadelab::tests {
namespace {

using InactiveProgramKeys = LitProgram;

TEST_F(InactiveProgramKeys, AKeyIsInactiveExactlyWhenItChangesNothing) {
    openProgram();
    scene.lights[0] = {.type = LightType::Point, .position = {2, 2, 4}};
    const OffscreenContext context;
    render::Pipeline pipeline;
    const Image before = pipeline.render(scene);
    const auto expectTruth = [&](const std::string& table, const std::string& setting, const auto& whyInactive) {
        const std::string why = whyInactive(setting.substr(0, setting.find('=')));
        const Image after = pipeline.render(changed(scene, {table + "." + setting}));
        EXPECT_EQ(pixelsApart(before, after) == 0, !why.empty()) << table << "." << setting << ": " << why;
    };
    for (const char* setting : {"ka=1", "kd=1", "ks=1", "ke=1", "shininess=2", "roughness=1", "ior=2", "unlit=true"}) {
        expectTruth("material.m", setting, [&](const std::string& key) {
            return viewer::whyMaterialKeyIsInactive(scene, "m", viewer::usageOf(scene, "m"), key);
        });
    }
    for (const char* setting : {"diffuse=0.1", "specular=0", "position=0,3,1", "attenuation=3,0,0", "range=1"}) {
        for (const std::size_t light : {0U, 1U}) {
            expectTruth("light." + std::to_string(light), setting,
                        [&](const std::string& key) { return viewer::whyLightKeyIsInactive(scene, light, key); });
        }
    }
    for (const char* setting : {"reflection=lambert", "shadows=true", "exposure=1", "tone_map=aces", "occlusion=true"})
        expectTruth("render", setting,
                    [&](const std::string& key) { return viewer::whySceneKeyIsInactive(scene, key); });
}

TEST_F(InactiveProgramKeys, AKeyBecomesActiveOnceAnInputTakesIt) {
    openProgram();
    const auto whyFrostIsInactive = [](const Scene& drawn) {
        return viewer::whyMaterialKeyIsInactive(drawn, "m", viewer::usageOf(drawn, "m"), "frost");
    };
    EXPECT_THAT(whyFrostIsInactive(scene), HasSubstr("No input of your program takes this"));
    EXPECT_EQ(whyFrostIsInactive(changed(scene, {"input.knob=material.frost"})), "");
}

} // namespace
} // namespace shadelab::tests
