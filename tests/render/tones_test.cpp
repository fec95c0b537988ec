#include "support/checks.hpp"

#include <shadelab/core/srgb.hpp>
#include <shadelab/scene/tone_mapping.hpp>

namespace shadelab::tests {
namespace {

class Tones : public Drawing {
protected:
    static Scene glowing(const std::vector<std::string>& settings) {
        return sceneOf(R"(
            light = []
            render = {resolution = [32, 32], background = [0.2, 0.4, 0.6]}
            material.m = {ka = 0, ke = [3, 1, 0.2]}
            object = [{shape = "sphere", material = "m"}])",
                       settings);
    }
};

TEST_F(Tones, NothingIsClampedBeforeTheMapAndTheBackgroundStays) {
    for (const std::string map : {"clamp", "neutral", "aces"}) {
        for (const char* other : {"render.shading=phong", "render.shading=gouraud", "render.ground=true"}) {
            const Scene scene = glowing({"render.tone_map=" + map, "render.exposure=-2", "render.srgb=true", other});
            EXPECT_THAT(middleOf(scene), isNear(255.0 * srgbFromLinear(toneMapped(scene.render, {3, 1, 0.2})), 1))
                << map << other;
            EXPECT_THAT(colorAt(draw(scene), 0, 0), isNear({51, 102, 153}, 1));
        }
    }
}

TEST_F(Tones, OpacityBlendsLight) {
    const Scene scene =
        glowing({"render.tone_map=neutral", "material.m.opacity=0.5", "material.m.one_sided=true",
                 "object.1.shape=sphere", "object.1.scale=0.5", "object.1.material=inner", "material.inner.ka=1"});
    const glm::dvec3 behind = scene.lightModel.ambient;
    EXPECT_THAT(middleOf(scene), isNear(255.0 * toneMapped(scene.render, (behind + glm::dvec3{3, 1, 0.2}) / 2.0), 1));
}

TEST_F(Tones, TheLightItselfIsNeitherExposedNorClamped) {
    const FloatImage light = pipeline.renderRadiance(glowing({"render.exposure=3", "render.shading=gouraud"}));
    EXPECT_THAT(glm::dvec3{light.at(16, 16)}, isNear({3, 1, 0.2}));
    EXPECT_THAT(glm::dvec3{light.at(0, 0)}, isNear({0.2, 0.4, 0.6}));
}

TEST_F(Tones, AClearPictureLaidOverAColourIsThePictureOnThatColour) {
    for (const char* other : {"render.tone_map=clamp", "render.tone_map=neutral", "material.m.opacity=0.6"}) {
        Image clear = draw(glowing({other, "render.transparent=true"}));
        EXPECT_EQ(clear.pixel(0, 0)[3], 0);
        for (std::size_t i = 0; i < clear.rgba.size(); ++i) {
            const double alpha = clear.rgba[i | 3U] / 255.0;
            clear.rgba[i] = i % 4 == 3 ? 255
                                       : static_cast<std::uint8_t>(std::lround(alpha * clear.rgba[i] +
                                                                               (1 - alpha) * 51.0 * double(i % 4 + 1)));
        }
        EXPECT_EQ(pixelsApart(clear, draw(glowing({other})), 2), 0U) << other;
    }
}

} // namespace
} // namespace shadelab::tests
