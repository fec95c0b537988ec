// The guesses at colours, maps and settings.

#include "program/guessed_program.hpp"

namespace shadelab::tests {
namespace {

/// `d` is the diffuse cosine, and `s` the highlight.
ShaderProgram programColoredBy(std::string_view declarations, std::string_view color) {
    return guessedLighting(
        fmt::format("uniform vec3 lightPos, viewPos; uniform float q; {}", declarations),
        fmt::format("vec3 l = normalize(lightPos - p); float d = max(dot(n, l), 0.0);"
                    "float s = pow(max(dot(reflect(-l, n), normalize(viewPos - p)), 0.0), q); c = {};",
                    color));
}

TEST(GuessedColors, AColourThatStandsAloneIsTheProductOfTheLightsAndTheMaterials) {
    expectGuesses(programColoredBy("uniform vec3 ambientColor, diffuseColor, specColor;",
                                   "ambientColor + d * diffuseColor + s * specColor"),
                  {{"ambientColor", "product.N.ambient"},
                   {"diffuseColor", "product.N.diffuse"},
                   {"specColor", "product.N.specular"}});
}

TEST(GuessedColors, AColourWithNoOwnerIsTheOneThatItsTermLacks) {
    expectGuesses(programColoredBy("uniform vec3 ambientColor, ka, diffuse, lightColor;",
                                   "ambientColor * ka + d * diffuse * lightColor"),
                  {{"ambientColor", "light.N.ambient"},
                   {"ka", "material.ka"},
                   {"diffuse", "material.kd"},
                   {"lightColor", "light.N.diffuse"}});
}

TEST(GuessedColors, AMaterialsAmbientColourThatNothingScalesGetsTheAmbientLightToo) {
    expectGuesses(programColoredBy("uniform vec3 ka;", "ka + d"), {{"ka", "product.N.ambient"}});
    expectGuesses(programColoredBy("uniform vec3 ka;", "0.2 * ka + d"), {{"ka", "material.ka"}});
}

TEST(GuessedColors, ANumberTakesTheMeanOfAColourUnlessItsTermIsComplete) {
    expectGuesses(
        programColoredBy("uniform vec3 lightColor, objectColor; uniform float ambientStrength, specularStrength;",
                         "(ambientStrength + d + specularStrength * s) * lightColor * objectColor"),
        {{"objectColor", "material.kd"},
         {"ambientStrength", "product.N.ambient.mean"},
         {"specularStrength", "material.ks.mean"}});
    expectGuesses(programColoredBy("uniform vec3 diffuseColor; uniform float Kd;", "Kd * d * diffuseColor"),
                  {{"diffuseColor", "product.N.diffuse"}, {"Kd", "1"}});
}

TEST(GuessedColors, TheHighlightsExponentIsTheShininessWhateverItIsCalled) {
    expectGuesses(programColoredBy("", "vec3(s)"), {{"q", "material.shininess"}});
}

TEST(GuessedColors, ASecondColourInAProductIsATint) {
    expectGuesses(programColoredBy("uniform vec3 color, tint, kd, lightColor, lightDiffuse;",
                                   "d * color * tint * kd * lightColor * lightDiffuse"),
                  {{"kd", "material.kd"},
                   {"color", "1"},
                   {"tint", "1"},
                   {"lightDiffuse", "light.N.diffuse"},
                   {"lightColor", "1"}});
}

TEST(GuessedColors, APlainColourIsSpecularOnlyBesideADiffuseOne) {
    expectGuesses(programColoredBy("uniform vec3 color, highlightColor;", "d * color + s * highlightColor"),
                  {{"color", "material.kd"}, {"highlightColor", "material.ks"}});
    expectGuesses(
        programColoredBy("uniform vec3 color, lightColor;", "((d > 0.5 ? 1.0 : 0.3) + s) * color * lightColor"),
        {{"color", "material.kd"}, {"lightColor", "light.N.diffuse"}});
}

TEST(GuessedColors, APatternsColourIsLeftToTheUser) {
    expectGuesses(
        programColoredBy("uniform vec3 baseColor, stripeColor;", "d * mix(baseColor, stripeColor, fract(p.x))"),
        {{"baseColor", "material.kd"}, {"stripeColor", ""}});
}

TEST(GuessedColors, TheOneFactorThatATermLacksNeedsNoTellingName) {
    expectGuesses(programColoredBy("uniform vec3 kd, Il; uniform float strength;", "Il * (d * kd + strength * s)"),
                  {{"Il", "light.N.diffuse"}, {"strength", "material.ks.mean"}});
}

TEST(GuessedColors, AMeaninglessNameGetsNoGuess) {
    expectGuesses(programColoredBy("uniform vec3 kd, qq; uniform float zz;", "d * (kd + qq) * zz"),
                  {{"qq", ""}, {"zz", ""}});
}

TEST(GuessedSettings, MapsAndTheirSwitches) {
    const ShaderProgram program = guessedLighting(
        "uniform sampler2D texture_diffuse1, specMap, second, depthMap; uniform bool useTexture, hasNormalMap;",
        "vec3 m = hasNormalMap ? texture(second, p.xy).rgb * 2.0 - 1.0 : n;"
        "if (useTexture && p.z < texture(depthMap, p.xy).r) c = texture(texture_diffuse1, p.xy).rgb * m.z + "
        "texture(specMap, p.xy).r;");
    expectGuesses(program, {{"texture_diffuse1", "material.diffuse_map"},
                            {"specMap", "material.specular_map"},
                            {"second", "material.normal_map"},
                            {"depthMap", "shadow_map"},
                            {"useTexture", "material.has_diffuse_map"},
                            {"hasNormalMap", "material.has_normal_map"}});
}

TEST(GuessedSettings, AHarmlessValueDoesNotReplaceAnInitialiser) {
    expectGuesses(guessedLighting("uniform float exposure, gamma = 2.0, fogDensity;",
                                  "c = pow(n * exposure, vec3(gamma + fogDensity));"),
                  {{"exposure", "1"}, {"gamma", ""}, {"fogDensity", "0"}});
}

TEST(GuessedSettings, AnInputThatCannotReachThePictureIsMarked) {
    const ShaderProgram program = guessedLighting("uniform float unused, used, limit;",
                                                  "float lost = unused; c += used; if (p.x > limit) discard;");
    EXPECT_FALSE(inputCalled(program, "unused").affectsPicture);
    EXPECT_TRUE(inputCalled(program, "used").affectsPicture);
    EXPECT_TRUE(inputCalled(program, "limit").affectsPicture);
}

TEST(GuessedSettings, AProgramThatIsTooLargeToFollowIsGuessedByItsNames) {
    std::string functions = "uniform vec3 lightPos, kd; vec3 f0(vec3 x) { return x * kd + lightPos; }";
    for (int i = 1; i <= 40; ++i)
        functions += fmt::format("vec3 f{0}(vec3 x) {{ return f{1}(x) + f{1}(-x); }}", i, i - 1);
    const ShaderProgram program = guessedLighting(functions, "c = f40(n);");
    expectGuesses(program, {{"model", "world_from_model"}, {"lightPos", "light.N.position"}, {"kd", "material.kd"}});
    EXPECT_TRUE(inputCalled(program, "kd").affectsPicture);
}

} // namespace
} // namespace shadelab::tests
