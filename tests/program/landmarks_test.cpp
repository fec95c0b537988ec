#include "program/guessed_program.hpp"

namespace shadelab::tests {
namespace {

std::string landmarkText(const std::optional<program::Place>& place) {
    return place ? fmt::format("{}:{}", place->file.filename().string(), place->line) : "";
}

TEST(Landmarks, EachStepOfPhongsModelIsFoundAtItsLine) {
    const program::Landmarks found = guessedLighting("uniform vec3 lightPos, viewPos;", R"(
        vec3 l = normalize(lightPos - p);
        vec3 v = normalize(viewPos - p);
        c += max(dot(normalize(n), l), 0.0);
        vec3 r = reflect(-l, n);
        float cosine = max(dot(r, v), 0.0);
        c += pow(cosine, 8.0);)")
                                         .landmarks;
    EXPECT_EQ(landmarkText(found.positionTransform), "a.vert:4");
    EXPECT_EQ(landmarkText(found.normalTransform), "a.vert:5");
    EXPECT_EQ(landmarkText(found.lightVector), "a.frag:3");
    EXPECT_EQ(landmarkText(found.viewVector), "a.frag:4");
    EXPECT_EQ(landmarkText(found.diffuseDot), "a.frag:5");
    EXPECT_EQ(landmarkText(found.specularDirection), "a.frag:6");
    EXPECT_EQ(landmarkText(found.unnormalizedNormal), "a.frag:6");
    EXPECT_EQ(landmarkText(found.specularPower), "a.frag:8");
    EXPECT_EQ(landmarkText(found.mixedSpaces), "");
    EXPECT_TRUE(found.usesReflect);
    EXPECT_FALSE(found.usesHalfVector);
}

TEST(Landmarks, InEyeSpaceTheViewVectorIsTheNegatedPoint) {
    const program::Landmarks found = guessedLighting("uniform vec3 lightPos;", R"(
        vec3 v = normalize(-p);
        vec3 h = normalize(normalize(lightPos - p) + v);
        c += dot(normalize(n), h);)",
                                                     eyeSpaceVertexShader)
                                         .landmarks;
    EXPECT_EQ(landmarkText(found.viewVector), "a.frag:3");
    EXPECT_EQ(landmarkText(found.specularDirection), "a.frag:4");
    EXPECT_EQ(landmarkText(found.unnormalizedNormal), "");
    EXPECT_TRUE(found.usesHalfVector);
}

TEST(Landmarks, TheLineWhereTwoSpacesMeetIsNamed) {
    const program::Landmarks found = guessedLighting("uniform vec3 lightPos; uniform mat4 view;", R"(
        vec3 turned = mat3(view) * n;
        c += dot(turned, lightPos - p);)")
                                         .landmarks;
    EXPECT_EQ(landmarkText(found.mixedSpaces), "a.frag:4");
    EXPECT_EQ(found.mixedSpacesText, "an eye-space normal meets a world-space light direction");
}

} // namespace
} // namespace shadelab::tests
