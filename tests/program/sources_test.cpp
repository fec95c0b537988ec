#include "support/checks.hpp"

#include <shadelab/program/light_slots.hpp>

namespace shadelab::tests {
namespace {

program::Input uniformOfType(const char* type) {
    return {.name = "u", .type = glsl::builtInType(type).value()};
}

Scene sceneWithLights(const std::vector<LightType>& types) {
    Scene scene;
    scene.lights.clear();
    for (const LightType type : types) scene.lights.push_back({.type = type});
    return scene;
}

std::vector<std::size_t> lightsInSlots(const std::vector<LightType>& kinds, const Scene& scene) {
    std::vector<program::LightSlot> slots;
    slots.reserve(kinds.size());
    for (const LightType kind : kinds) slots.push_back({kind});
    return program::fillSlots(slots, std::vector(slots.size(), true), scene);
}

TEST(ProgramSources, EveryNameIsParsedBackToItsRow) {
    for (const program::SourceRow& row : program::sourceTable()) {
        const std::string name = program::Source{&row, 3}.name();
        EXPECT_EQ(program::parseSource(name).row, &row) << name;
        EXPECT_EQ(program::parseSource(name).name(), name);
    }
    EXPECT_THAT(refusal([] { program::parseSource("material.shinyness"); }),
                HasSubstr("did you mean 'material.shininess'"));
    EXPECT_THAT(refusal([] { program::parseSource("light.N.position"); }), HasSubstr("light.0.position"));
}

TEST(ProgramSources, ASourceFeedsOnlyItsOwnTypes) {
    const auto feeds = [](const char* source, const char* type) {
        return program::parseSource(source).canFeed(uniformOfType(type));
    };
    EXPECT_TRUE(feeds("material.kd", "vec4") && feeds("material.kd.mean", "float") && feeds("eye_from_model", "mat3"));
    EXPECT_TRUE(feeds("light_count", "int") && feeds("material.normal_map", "sampler2D") &&
                feeds("shadow_map", "samplerCubeShadow"));
    EXPECT_FALSE(feeds("material.kd", "float") || feeds("eye_from_model", "vec4") ||
                 feeds("material.shininess", "vec3"));
    EXPECT_FALSE(feeds("normal", "vec3") || feeds("material.diffuse_map", "samplerCube"));
}

TEST(ProgramSources, MatricesComposeAndInvert) {
    program::SourceContext context{.lights = {{}}, .worldFromModel = glm::dmat4{glm::dmat3{2}}};
    context.viewpoint.eyeFromWorld = context.viewpoint.clipFromEye = glm::dmat4{1};
    context.viewpoint.eyeFromWorld[3].z = -5;
    const auto apply = [&](const char* name) {
        return glm::dvec3{program::parseSource(name).value(context) * glm::dvec4{1}};
    };
    EXPECT_THAT(apply("eye_from_model"), isNear({2, 2, -3}));
    EXPECT_THAT(apply("model_from_clip"), isNear({0.5, 0.5, 3}));
}

TEST(LightSlots, LightsFillSlotsOfTheirOwnKindFirst) {
    using enum LightType;
    const Scene scene = sceneWithLights({Directional, Directional, Spot, Point});
    EXPECT_THAT(lightsInSlots({Directional, Point, Point, Point, Spot}, scene), ElementsAre(0, 3, 1, 4, 2));
    EXPECT_THAT(lightsInSlots({Point}, scene), ElementsAre(3));
    EXPECT_THAT(lightsInSlots({Directional}, sceneWithLights({Point})), ElementsAre(1));
    EXPECT_THAT(lightsInSlots({Spot}, sceneWithLights({Directional})), ElementsAre(0));
}

TEST(LightSlots, ALightThatIsOffTakesNoSlot) {
    Scene scene = sceneWithLights({LightType::Point, LightType::Point});
    scene.lights[0].enabled = false;
    EXPECT_THAT(lightsInSlots({LightType::Point}, scene), ElementsAre(1));
}

} // namespace
} // namespace shadelab::tests
