// How the inputs that describe lights are grouped into slots.

#include "program/guessed_program.hpp"

namespace shadelab::tests {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;
using ::testing::SizeIs;

std::vector<LightType> slotKindsOf(const ShaderProgram& program) {
    std::vector<LightType> kinds;
    kinds.reserve(program.slots.size());
    for (const program::LightSlot& slot : program.slots) kinds.push_back(slot.kind);
    return kinds;
}

TEST(GuessedSlots, ParallelArraysAndNumberedNamesMakeOneSlotForEachLight) {
    const ShaderProgram arrays =
        guessedLighting("uniform vec3 lightPositions[3], lightColors[3];",
                        "for (int i = 0; i < 3; ++i) c += lightColors[i] * dot(n, lightPositions[i] - p);");
    EXPECT_THAT(arrays.slots, SizeIs(3));
    EXPECT_EQ(inputCalled(arrays, "lightColors[2]").slot, 2U);

    const ShaderProgram numbered =
        guessedLighting("uniform vec3 light0Pos, light1Pos, light1Color, light0Color;",
                        "c = light0Color * dot(n, light0Pos - p) + light1Color * dot(n, light1Pos - p);");
    EXPECT_THAT(numbered.slots, SizeIs(2));
    EXPECT_EQ(inputCalled(numbered, "light1Color").slot, 1U);
}

TEST(GuessedSlots, OnlyTheElementsThatALoopReachesAreSlots) {
    const ShaderProgram program =
        guessedLighting("uniform vec3 lightPos[16];", "for (int i = 0; i < 2; i++) c += dot(n, lightPos[i] - p);");
    EXPECT_THAT(program.slots, SizeIs(2));
    EXPECT_FALSE(inputCalled(program, "lightPos[2]").affectsPicture);
    EXPECT_THAT(
        guessedLighting("uniform vec3 lightPos[16];", "for (int i = 0; i < 16; i++) c += dot(n, lightPos[i] - p);")
            .slots,
        SizeIs(16));
}

TEST(GuessedSlots, ACountIsThatOfTheArrayWhichItBounds) {
    const ShaderProgram program =
        guessedLighting("uniform vec3 sunDirections[2], lampPositions[2]; uniform int numSuns, numLights;",
                        "for (int i = 0; i < 2; ++i) { if (i >= numSuns) break; c += dot(n, -sunDirections[i]); }"
                        "for (int i = 0; i < numLights; ++i) c += dot(n, lampPositions[i] - p);");
    using enum LightType;
    EXPECT_THAT(slotKindsOf(program), ElementsAre(Directional, Directional, Point, Point));
    expectGuesses(program, {{"numSuns", "light_count.directional"}, {"numLights", "light_count.point"}});
}

TEST(GuessedSlots, KeysWhoseNamesDifferJoinTheLightThatLacksThem) {
    const ShaderProgram program =
        guessedLighting("uniform vec3 lightPos, spotDir, lightColor; uniform float cutoff, linear;",
                        "vec3 l = normalize(lightPos - p); if (dot(-l, spotDir) > cutoff) c = lightColor * dot(n, l) / "
                        "(1.0 + linear * distance(lightPos, p));");
    EXPECT_THAT(slotKindsOf(program), ElementsAre(LightType::Spot));
    expectGuesses(
        program,
        {{"spotDir", "light.N.direction"}, {"cutoff", "light.N.cos_cutoff"}, {"linear", "light.N.linear_attenuation"}});
}

TEST(GuessedSlots, AStructThatIsLitFromIsALightWhateverItIsCalled) {
    const ShaderProgram program =
        guessedLighting("uniform struct Bulb { vec3 pos, col; } front, back;",
                        "c = front.col * dot(n, front.pos - p) + back.col * dot(n, back.pos - p);");
    expectGuesses(program, {{"back.pos", "light.N.position"}, {"back.col", "light.N.diffuse"}});
    EXPECT_EQ(inputCalled(program, "back.col").slot, 1U);
}

TEST(GuessedSlots, EveryVariableOfTheFixedPipelinesLightingIsFed) {
    const ShaderProgram program = guessedProgram(R"(#version 120
        void main() {
            vec3 n = gl_NormalMatrix * gl_Normal * gl_NormalScale, p = vec3(gl_ModelViewMatrix * gl_Vertex);
            gl_LightSourceParameters light = gl_LightSource[1];
            vec3 l = normalize(light.position.xyz - p * light.position.w);
            float cone = light.spotCutoff > 90.0 ? 1.0 : step(light.spotCosCutoff, dot(-l, light.spotDirection));
            gl_FrontColor = gl_FrontLightModelProduct.sceneColor + gl_LightModel.ambient * gl_BackMaterial.ambient +
                            gl_FrontLightProduct[1].diffuse * cone * dot(n, l) / light.constantAttenuation +
                            light.specular * pow(dot(n, light.halfVector.xyz), gl_FrontMaterial.shininess) +
                            gl_TextureMatrix[0] * gl_MultiTexCoord0 + gl_Fog.density * gl_Fog.color + gl_Point.size;
            gl_Position = ftransform();
        })",
                                                 "#version 120\nvoid main() { gl_FragColor = gl_Color; }");
    EXPECT_THAT(guessesOf(program), Each(::testing::Pair(::testing::_, ::testing::Ne(""))));
    expectGuesses(program, {{"gl_LightSource[1].spotCutoff", "light.N.cutoff"},
                            {"gl_LightSource[1].halfVector", "light.N.half_vector"},
                            {"gl_FrontLightModelProduct.sceneColor", "product.scene"},
                            {"gl_LightModel.ambient", "light_model.ambient"}});
    ASSERT_THAT(program.slots, SizeIs(1));
    EXPECT_TRUE(program.slots[0].takes(LightType::Directional));
    EXPECT_EQ(program.lightSpace, ProgramLightSpace::Eye);
}

TEST(GuessedSlots, UseTellsTheUnitOfACutoff) {
    const auto guessFor = [](std::string_view test) {
        return guessesOf(
            guessedLighting("uniform struct Spot { vec3 position, direction; float cutoff; } spot;",
                            fmt::format("float x = dot(normalize(p - spot.position), spot.direction); if ({}) c = n;",
                                        test)))["spot.cutoff"];
    };
    EXPECT_EQ(guessFor("x > spot.cutoff"), "light.N.cos_cutoff");
    EXPECT_EQ(guessFor("x > cos(spot.cutoff)"), "light.N.cutoff_radians");
    EXPECT_EQ(guessFor("acos(x) < spot.cutoff"), "light.N.cutoff_radians");
    EXPECT_EQ(guessFor("x > cos(spot.cutoff * 3.14159 / 180.0)"), "light.N.cutoff");
    EXPECT_EQ(guessFor("degrees(acos(x)) < spot.cutoff"), "light.N.cutoff");
}

TEST(GuessedSlots, ACutoffBesideAnOuterOneIsTheInner) {
    expectGuesses(
        guessedLighting(
            "uniform struct { vec3 position, direction; float cutOff, outerCutOff; } light;",
            "c += smoothstep(light.outerCutOff, light.cutOff, dot(normalize(p - light.position), light.direction));"),
        {{"light.cutOff", "light.N.cos_inner_cutoff"}, {"light.outerCutOff", "light.N.cos_cutoff"}});
}

TEST(GuessedSlots, ThePowersOfTheDistanceTellTheCoefficientsOfAttenuation) {
    for (const char* divisor : {"x + y * d + z * d * d", "pow(d, 2.0) * z + d * y + x", "x + d * (y + d * z)"}) {
        expectGuesses(
            guessedLighting("uniform vec3 lightPos; uniform float x, y, z;",
                            fmt::format("float d = length(lightPos - p); c += dot(n, lightPos - p) / ({});", divisor)),
            {{"x", "light.N.constant_attenuation"},
             {"y", "light.N.linear_attenuation"},
             {"z", "light.N.quadratic_attenuation"}});
    }
}

TEST(GuessedSlots, APositionWhoseWIsReadTakesDirectionalLightsToo) {
    const auto takesDirectional = [](std::string_view toLight) {
        return guessedLighting("uniform vec4 lightPos;", fmt::format("c += dot(n, {});", toLight))
            .slots.at(0)
            .takes(LightType::Directional);
    };
    EXPECT_TRUE(takesDirectional("lightPos.w == 0.0 ? lightPos.xyz : lightPos.xyz - p"));
    EXPECT_TRUE(takesDirectional("lightPos.xyz - p * lightPos.w"));
    EXPECT_FALSE(takesDirectional("lightPos.xyz - p"));
    EXPECT_FALSE(takesDirectional("lightPos.xyz / lightPos.w - p"));
}

TEST(GuessedSlots, TheCodesOfATypeFollowFromItsBranches) {
    const ShaderProgram program = guessedLighting(R"(
        struct Light { int type; vec3 position, direction; float cutoff; }; uniform Light lights[2];
        float lit(Light light) {
            vec3 l = normalize(light.position - p);
            switch (light.type) {
            case 0: return 0.0;
            case 7: l = -light.direction; break;
            case 3: if (dot(-l, light.direction) < light.cutoff) return 0.0;
            }
            return dot(n, l);
        })",
                                                  "for (int i = 0; i < 2; ++i) c += lit(lights[i]);");
    ASSERT_THAT(program.slots, SizeIs(2));
    EXPECT_THAT(program.slots[1].typeCodes, ElementsAre(7, 1, 3));
    EXPECT_THAT(program.slots[1].alsoTakes, Each(true));
}

TEST(GuessedSlots, AColourAloneTakesEveryKindOfLight) {
    const ShaderProgram program =
        guessedLighting("uniform vec3 lightColor;", "c = lightColor * dot(n, vec3(1, 2, 3) - p);");
    ASSERT_THAT(program.slots, SizeIs(1));
    EXPECT_THAT(program.slots[0].alsoTakes, Each(true));
}

} // namespace
} // namespace shadelab::tests
