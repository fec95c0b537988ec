// A directional light in a slot that takes only points.

#include "program/guessed_program.hpp"

#include <shadelab/program/light_slots.hpp>

namespace shadelab::tests {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

/// What a program is given for a white directional light over a scene of radius 2.
struct DistantLightFed {
    Light light;
    double distance;
    std::vector<std::string> warnings;
    glm::dvec3 sceneAmbient;
};

/// `d` is the distance to the light, and `cosine` is N·L.
DistantLightFed distantLightFor(std::string_view color) {
    const ShaderProgram program = guessedLighting(
        "uniform vec3 lightPos, lightColor, lightAmbient, globalAmbient; uniform float linear;",
        fmt::format("vec3 l = lightPos - p; float d = length(l), cosine = max(dot(n, l / d), 0.0); c += {};", color));
    Scene scene;
    scene.lights = {Light{.ambient = glm::dvec3{0.1}}};
    scene.lightModel.ambient = glm::dvec3{0};
    const Viewpoint viewpoint{{0, 0, 5}, {0, 0, 0}, true, 1, 1, 10, glm::dmat4{1}, glm::dmat4{1}};
    const program::SourceContext context = sourceContextOf(program, program::bindInputs(program, scene), scene,
                                                           scene.lights, viewpoint, {{-2, 0, 0}, {2, 0, 0}});
    const Light& light = context.lights[0].light;
    return {light, glm::length(light.position), context.warnings, context.ambient};
}

TEST(DistantLight, AttenuationThatIsAnInputIsTurnedOff) {
    const DistantLightFed fed = distantLightFor("lightColor * cosine / (1.0 + linear * d)");
    EXPECT_GT(fed.distance, 1e4);
    EXPECT_EQ(fed.light.diffuse.x, 1);
    EXPECT_EQ(fed.light.attenuation.y, 0);
    EXPECT_THAT(fed.warnings, IsEmpty());
}

TEST(DistantLight, AHardCodedFalloffIsMadeUpForInTheColoursThatItDims) {
    const DistantLightFed square = distantLightFor("lightAmbient + 50.0 * lightColor / dot(l, l) * cosine");
    EXPECT_GT(square.distance, 1e3);
    EXPECT_NEAR(50 * square.light.diffuse.x / (square.distance * square.distance), 1, 1e-6);
    EXPECT_NEAR(square.light.ambient.x, 0.1, 1e-6);
    EXPECT_THAT(square.warnings, IsEmpty());

    const DistantLightFed all = distantLightFor("(lightAmbient + lightColor * cosine) * (1.0 / (1.0 + 0.25 * d * d))");
    const double divisor = 1 + 0.25 * all.distance * all.distance;
    EXPECT_NEAR(all.light.diffuse.x / divisor, 1, 1e-6);
    EXPECT_NEAR(all.light.ambient.x / divisor, 0.1, 1e-6);
}

TEST(DistantLight, ItsAmbientColourJoinsTheScenesIfThatIsTheOnlyAmbientInput) {
    EXPECT_EQ(distantLightFor("globalAmbient + lightColor * cosine / (d * d)").sceneAmbient.x, 0.1);
    EXPECT_EQ(distantLightFor("globalAmbient + lightAmbient + lightColor * cosine").sceneAmbient.x, 0);
}

TEST(DistantLight, ItsAxisIsFarEnoughFromItsRaysForAnArcCosine) {
    const Light light = distantLightFor("lightColor * cosine").light;
    const double cosine = glm::dot(light.direction, glm::normalize(-light.position));
    EXPECT_LT(cosine, 1 - 1e-6);
    EXPECT_GT(cosine, 1 - 1e-4);
}

TEST(DistantLight, ItStaysWithinAFixedRadius) {
    const DistantLightFed fed = distantLightFor("lightColor * cosine * clamp(1.0 - d / 20.0, 0.0, 1.0)");
    EXPECT_LT(fed.distance, 20);
    EXPECT_NEAR(fed.light.diffuse.x * (1 - fed.distance / 20), 1, 1e-6);
    EXPECT_THAT(fed.warnings, ElementsAre(HasSubstr("units away")));
}

TEST(DistantLight, AColourThatAlsoFeedsAnAmbientTermIsRaisedOnlyALittle) {
    const DistantLightFed fed = distantLightFor("0.1 * lightColor + lightColor * cosine / (1.0 + 0.01 * d * d)");
    EXPECT_LE(fed.light.diffuse.x, 1.5 + 1e-6);
    EXPECT_NEAR(fed.light.diffuse.x / (1 + 0.01 * fed.distance * fed.distance), 1, 0.05);
}

TEST(DistantLight, WithNoColourInputTheDistanceSetsTheBrightness) {
    EXPECT_NEAR(distantLightFor("100.0 * cosine / (d * d)").distance, 10, 1e-6);
    EXPECT_THAT(distantLightFor("cosine / (d * d)").warnings, ElementsAre(HasSubstr("leaves only 17%")));
}

} // namespace
} // namespace shadelab::tests
