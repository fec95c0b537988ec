// Sound shaders of many kinds pass, and each classic mistake is one finding that names its cause and its line.

#include "check/tutorial_program.hpp"

#include <shadelab/check/examination.hpp>

namespace shadelab::tests {
namespace {

using check::Verdict;

ShaderEdits operator+(ShaderEdits first, const ShaderEdits& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

ShaderEdits withExponent(const std::string& exponent) {
    return {{"32.0", exponent}};
}

ShaderEdits withHalfVector(const std::string& half = "normalize(L + V)") {
    return {{"dot(reflect(-L, N), V)", "dot(N, " + half + ")"}};
}

ShaderEdits withOutput(const std::string& color) {
    return {{"vec4(color, 1.0)", "vec4(" + color + ", 1.0)"}};
}

ShaderEdits withGamma() {
    return withOutput("pow(color, vec3(1.0 / 2.2))");
}

ShaderEdits withoutHighlight() {
    return {{"dot(N, L) > 0.0", "false"}};
}

ShaderEdits withUngatedHighlight() {
    return {{"dot(N, L) > 0.0", "true"}};
}

ShaderEdits withDiffuse(const std::string& term) {
    return {{"max(dot(N, L), 0.0)", term}};
}

ShaderEdits withConstantLightColor() {
    return {{"uniform vec3 lightColor;", "const vec3 lightColor = vec3(0.9);"}};
}

ShaderEdits withConstantLightPosition() {
    return {{"uniform vec3 lightPos;", "const vec3 lightPos = vec3(3.0, 4.0, 5.0);"}};
}

/// GGX with Smith's and Schlick's terms, an inverse-square falloff, Reinhard's tone map and a gamma.
ShaderEdits withMicrofacets(const std::string& leastCosine) {
    return ShaderEdits{{"vec3 color = (0.1 + diffuse + 0.5 * specular) * lightColor * objectColor;",
                        "vec3 H = normalize(L + V); float a = 0.1, k = 0.2, least = " + leastCosine + R"(;
    float nl = max(dot(N, L), least), nv = max(dot(N, V), least), nh = max(dot(N, H), 0.0);
    float d = nh * nh * (a * a - 1.0) + 1.0, D = a * a / (3.14 * d * d);
    float G = nl / (nl * (1.0 - k) + k) * nv / (nv * (1.0 - k) + k);
    float F = 0.04 + 0.96 * pow(clamp(1.0 - dot(H, V), 0.0, 1.0), 5.0);
    vec3 f = (1.0 - F) * objectColor / 3.14 + D * G * F / (4.0 * nl * nv + 0.0001);
    vec3 color = 0.03 * objectColor + f * nl * lightColor * 20.0 / dot(lightPos - P, lightPos - P);)"}} +
           withOutput("pow(color / (color + 1.0), vec3(1.0 / 2.2))");
}

ShaderEdits withTangentSpace() {
    return {{"out vec3 P;", "in vec3 aTangent; uniform vec3 lightPos, viewPos; out vec3 P, toLight, toViewer;"},
            {"gl_Position =", R"(vec3 T = normalize(mat3(model) * aTangent);
    T = normalize(T - dot(T, normal) * normal);
    mat3 tangentFromWorld = transpose(mat3(T, cross(normal, T), normal));
    toLight = tangentFromWorld * (lightPos - P);
    toViewer = tangentFromWorld * (viewPos - P);
    gl_Position =)"},
            {"in vec3 P;", "in vec3 toLight, toViewer; uniform sampler2D normalMap;"},
            {"normalize(normal);", "normalize(texture(normalMap, vec2(0.5)).rgb * 2.0 - 1.0);"},
            {"normalize(lightPos - P)", "normalize(toLight)"},
            {"normalize(viewPos - P)", "normalize(toViewer)"}};
}

ShaderEdits withGouraudShading() {
    return withoutHighlight() + withDiffuse("lit") +
           ShaderEdits{{"out vec3 P;", "uniform vec3 lightPos; out float lit; out vec3 P;"},
                       {"in vec3 P;", "in float lit; in vec3 P;"},
                       {"gl_Position =", "lit = max(dot(normal, normalize(lightPos - P)), 0.0); gl_Position ="}};
}

class Laws : public ::testing::Test {
protected:
    check::Report examined(const ShaderEdits& edits, check::Request request = {}) {
        request.files = writeEditedProgram(folder, "mine", edits);
        return check::examine(request);
    }

    OffscreenContext context;
    Scratch folder;
};

struct SoundShader {
    std::string name;
    ShaderEdits edits;
    std::string mode;
    std::vector<std::string> untried{};
};

class SoundShaders : public Laws, public ::testing::WithParamInterface<SoundShader> {};

INSTANTIATE_TEST_SUITE_P(
    Check, SoundShaders,
    ::testing::ValuesIn(std::vector<SoundShader>{
        {"Plain", {}, "phong:phong"},
        {"BroadBlinn", withHalfVector() + withExponent("2.0"), "phong:blinn-phong"},
        {"NarrowWithGamma", withExponent("256.0") + withGamma(), "phong:phong"},
        {"Gouraud", withGouraudShading(), "gouraud:lambert", {"unit-normals", "highlight"}},
        {"Derivatives",
         {{"normalize(normal);", "normalize(cross(dFdx(P), dFdy(P)));"}},
         "flat:phong",
         {"unit-normals"}},
        {"TangentSpace", withTangentSpace(), "phong:phong"},
        {"Microfacets", withMicrofacets("0.0"), "phong:other"},
        {"MicrofacetsWithAFloorOnTheCosine", withMicrofacets("0.001") + withConstantLightColor(), "phong:other"},
        {"OrenNayar",
         withoutHighlight() + withDiffuse("max(dot(N, L), 0.0) * (0.7 + 0.4 * max(dot(L, V) - dot(N, L) * dot(N, V), "
                                          "0.0) / max(max(dot(N, L), dot(N, V)), 0.001))"),
         "phong:other",
         {"highlight"}},
        {"Toon", withDiffuse("ceil(max(dot(N, L), 0.0) * 3.0) / 3.0"), "phong:other"},
        {"RimAndSkyBehindAGamma",
         withOutput("pow(color + 0.2 + 0.15 * N.y + pow(1.0 - clamp(dot(N, V), 0.0, 1.0), 3.0), vec3(0.45))"),
         "phong:phong"},
        {"Fog", withOutput("mix(vec3(0.6), color, exp(-0.2 * distance(viewPos, P)))"), "phong:phong"},
        {"BrightAndClamped", withOutput("min(color * 90.0 / dot(lightPos - P, lightPos - P), 1.0)"), "phong:phong"},
        {"Spot",
         ShaderEdits{{"out vec4", "uniform vec3 spotDirection; out vec4"}} +
             withOutput("color * step(acos(dot(-L, normalize(spotDirection))), 0.2)"),
         "phong:phong"},
        {"ConstantLight",
         withConstantLightPosition(),
         "phong:other",
         {"viewpoint", "facing", "dark-side", "highlight"}},
    }),
    [](const auto& test) { return test.param.name; });

TEST_P(SoundShaders, PassAndAreClassified) {
    const check::Report report = examined(GetParam().edits);
    EXPECT_TRUE(report.passed) << report.error;
    EXPECT_THAT(lawsThatAre(Verdict::Broken, report), IsEmpty());
    EXPECT_EQ(lawsThatAre(Verdict::NotTried, report), GetParam().untried);
    EXPECT_EQ(report.shading + ":" + report.reflection, GetParam().mode);
}

struct ShaderMistake {
    std::string name;
    ShaderEdits edits;
    std::string law;
    std::string cause;
    std::string place;
};

class ShaderMistakes : public Laws, public ::testing::WithParamInterface<ShaderMistake> {};

ShaderEdits withNormal(const std::string& normal) {
    return {{"normalize(mat3(transpose(inverse(model))) * aNormal)", normal}};
}

INSTANTIATE_TEST_SUITE_P(
    Check, ShaderMistakes,
    ::testing::ValuesIn(std::vector<ShaderMistake>{
        {"NormalAsPoint", withNormal("vec3(model * vec4(aNormal, 1.0))"), "placement", "w = 1", "mine.vert:9"},
        {"PositionAsDirection",
         {{"vec3(model * vec4(aPos, 1.0))", "mat3(model) * aPos"}},
         "placement",
         "w = 0",
         "mine.vert:8"},
        {"PositionInModelSpace",
         {{"vec3(model * vec4(aPos, 1.0))", "aPos"}},
         "placement",
         "left in model space",
         "mine.vert:8"},
        {"NoNormalMatrixUnderAConstantLight", withNormal("mat3(model) * aNormal") + withConstantLightPosition(),
         "scaling", "inverse transpose", "mine.vert:9"},
        {"EyeSpaceNormal", withNormal("mat3(transpose(inverse(view * model))) * aNormal"), "viewpoint",
         "eye-space normal", "mine.frag:1"},
        {"NeverNormalized",
         withNormal("mat3(transpose(inverse(model))) * aNormal") + ShaderEdits{{"normalize(normal);", "normal;"}},
         "unit-normals", "Call normalize", "mine.frag:12"},
        {"ReversedLight", {{"lightPos - P", "P - lightPos"}}, "facing", "wrong way", "mine.frag:10"},
        {"AbsoluteCosine", withDiffuse("abs(dot(N, L))") + withoutHighlight(), "dark-side", "abs", "mine.frag:12"},
        {"NegativeLightOfConstantColor", withDiffuse("dot(N, L)") + withConstantLightColor(), "dark-side",
         "takes light away", "mine.frag:12"},
        {"NarrowHighlightBehind", withUngatedHighlight() + withExponent("256.0"), "dark-side", "dot(N, L) > 0.0",
         "mine.frag:14"},
        {"BroadHighlightBehind", withUngatedHighlight() + withHalfVector() + withExponent("2.0"), "dark-side",
         "dot(N, L) > 0.0", "mine.frag:14"},
        {"ReflectSign", ShaderEdits{{"(-L", "(L"}} + withExponent("256.0") + withGamma(), "highlight", "reflect(-L, N)",
         "mine.frag:13"},
        {"ReflectArguments", {{"(-L, N)", "(N, L)"}}, "highlight", "incident direction first", "mine.frag:13"},
        {"MeanHalfVector", withHalfVector("(L + V) * 0.5") + withExponent("2.0"), "highlight", "not normalised",
         "mine.frag:13"},
        {"LongHalfVector", withHalfVector("L + V") + withExponent("16.0") + withOutput("min(color, 1.0)"), "highlight",
         "not normalised", "mine.frag:13"},
        {"DivisionByZero", withOutput("color * diffuse / (diffuse * dot(V, V))"), "finite", "divided by zero",
         "mine.frag:16"},
    }),
    [](const auto& test) { return test.param.name; });

TEST_P(ShaderMistakes, AreOneFindingWithItsCauseAndLine) {
    const check::Report report = examined(GetParam().edits);
    EXPECT_FALSE(report.passed);
    ASSERT_THAT(lawsThatAre(Verdict::Broken, report), ElementsAre(GetParam().law)) << report.error;
    const check::LawResult law = lawNamed(GetParam().law, report);
    EXPECT_THAT(law.message, HasSubstr(GetParam().cause));
    EXPECT_THAT(law.place.value().text(), HasSubstr(GetParam().place));
    EXPECT_THAT(law.pictures, IsEmpty());
}

TEST_F(Laws, TwoMistakesInOneHighlightAreTwoFindings) {
    const check::Report report = examined(withUngatedHighlight() + ShaderEdits{{"(-L", "(L"}});
    EXPECT_THAT(lawsThatAre(Verdict::Broken, report), ElementsAre("dark-side", "highlight"));
    EXPECT_THAT(lawNamed("dark-side", report).message, HasSubstr("dot(N, L) > 0.0"));
}

TEST_F(Laws, AConsequencePointsToItsCause) {
    const check::Report report = examined({{"lightPos - P", "P - lightPos"}});
    EXPECT_THAT(lawNamed("dark-side", report).message, HasSubstr("while 'facing' is broken"));
}

TEST_F(Laws, AProgramThatDoesNotLightDoesNotPass) {
    for (const char* color : {"vec3(0.5)", "P", "N * 0.5 + 0.5"}) {
        const check::Report report = examined(withOutput(color) + withConstantLightPosition());
        EXPECT_FALSE(report.passed) << color;
        EXPECT_THAT(lawsThatAre(Verdict::Holds, report), ElementsAre("finite")) << color;
        EXPECT_EQ(report.shading, "unlit");
    }
}

TEST_F(Laws, AnAllowedLawIsBrokenButPasses) {
    const check::Report report = examined(withDiffuse("dot(N, L) * 0.5 + 0.5"), {.allowed = {"dark-side"}});
    EXPECT_TRUE(report.passed);
    EXPECT_THAT(lawsThatAre(Verdict::Broken, report), ElementsAre("dark-side"));
}

TEST_F(Laws, AMissingInputExcusesOnlyTheLawsThatDependOnIt) {
    const ShaderEdits unknownCamera{{"out vec4", "uniform vec3 qq; out vec4"}, {"viewPos - P", "qq.zyx * qq - P"}};
    const check::LawResult viewpoint = lawNamed("viewpoint", examined(unknownCamera));
    EXPECT_EQ(viewpoint.verdict, Verdict::NotTried);
    EXPECT_THAT(viewpoint.message, HasSubstr("'qq'"));

    const ShaderEdits unknownGain =
        ShaderEdits{{"out vec4", "uniform float zz; out vec4"}} + withOutput("color * (1.0 + zz)");
    EXPECT_THAT(lawsThatAre(Verdict::Broken, examined(unknownGain + withNormal("mat3(model) * aNormal"))),
                ElementsAre("scaling"));
}

TEST_F(Laws, EachKindOfLightIsTried) {
    const check::Report report = examined(ShaderEdits{{"out vec4", "uniform vec3 sunDirection, sunColor; out vec4"}} +
                                          withOutput("color + sunColor * dot(N, normalize(-sunDirection))"));
    EXPECT_THAT(lawsThatAre(Verdict::Broken, report), ElementsAre("dark-side"));
    EXPECT_THAT(lawNamed("dark-side", report).message, HasSubstr("under a directional light"));
}

TEST_F(Laws, ASecondLightOfTheSameKindIsTried) {
    const auto withSecondLight = [](const std::string& toLight) {
        return ShaderEdits{{"out vec4", "uniform vec3 lightPos2, lightColor2; out vec4"}} +
               withOutput("color + lightColor2 * max(dot(N, normalize(" + toLight + ")), 0.0)");
    };
    EXPECT_TRUE(examined(withSecondLight("lightPos2 - P")).passed);
    const check::Report report = examined(withSecondLight("P - lightPos2"));
    EXPECT_THAT(lawsThatAre(Verdict::Broken, report), ElementsAre("facing"));
    EXPECT_THAT(lawNamed("facing", report).message, HasSubstr("'lightPos2'"));
}

TEST_F(Laws, ASpotLightMustNotShineBackwards) {
    const check::Report report = examined(ShaderEdits{{"out vec4", "uniform vec3 spotDirection; out vec4"}} +
                                          withOutput("color * step(0.9, dot(L, spotDirection))"));
    EXPECT_THAT(lawsThatAre(Verdict::Broken, report), ElementsAre("facing"));
    EXPECT_THAT(lawNamed("facing", report).message, HasSubstr("dot(-L, direction)"));
}

TEST_F(Laws, AVectorThatIsNotNormalisedIsOneFindingAtItsLine) {
    const check::Report ofLight = examined({{"normalize(lightPos - P)", "lightPos - P"}});
    EXPECT_THAT(lawsThatAre(Verdict::Broken, ofLight), ElementsAre("facing"));
    EXPECT_THAT(lawNamed("facing", ofLight).message, HasSubstr("L is not a unit vector"));
    EXPECT_EQ(lawNamed("facing", ofLight).place.value().line, 10);
    const check::Report ofView = examined({{"normalize(viewPos - P)", "viewPos - P"}});
    EXPECT_THAT(lawsThatAre(Verdict::Broken, ofView), ElementsAre("highlight"));
    EXPECT_THAT(lawNamed("highlight", ofView).message, HasSubstr("V is not a unit vector"));
    EXPECT_THAT(lawsThatAre(Verdict::Broken, examined({{"normalize(viewPos - P)", "normalize(viewPos)"}})),
                ElementsAre("viewpoint"));
}

TEST_F(Laws, AShortRangeIsNoMistake) {
    const check::Report report = examined(withOutput("0.1 + color * max(1.0 - distance(lightPos, P) / 1.99, 0.0)"));
    EXPECT_THAT(lawsThatAre(Verdict::Broken, report), IsEmpty());
    EXPECT_THAT(lawNamed("facing", report).message, HasSubstr("does not reach"));
    EXPECT_THAT(report.warnings, IsEmpty());
}

TEST_F(Laws, ASpecularTermThatMakesNoHighlightGetsAWarning) {
    EXPECT_THAT(examined({{"reflect(-L, N)", "normalize(dot(N, L) * N - L)"}}).warnings,
                Contains(HasSubstr("mine.frag:14: this looks like a specular term")));
}

TEST_F(Laws, AProgramThatDrawsNothingIsAnError) {
    EXPECT_THAT(examined({{"result =", "if (P.x < 99.0) discard; result ="}}).error, HasSubstr("draws nothing"));
}

} // namespace
} // namespace shadelab::tests
