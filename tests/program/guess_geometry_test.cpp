// The guesses at attributes, matrices, points and directions.

#include "program/guessed_program.hpp"

#include <shadelab/program/sources.hpp>

namespace shadelab::tests {
namespace {

constexpr std::string_view whiteFragmentShader = "void main() { gl_FragColor = vec4(1); }";

ShaderProgram programPlacedBy(std::string_view matrices, std::string_view clip) {
    return guessedProgram(
        fmt::format("attribute vec4 position; uniform mat4 {}; void main() {{ gl_Position = {}; }}", matrices, clip),
        whiteFragmentShader);
}

TEST(GuessedMatrices, NamesGiveTheirSpaces) {
    expectGuesses(programPlacedBy("uPMatrix, v_matrix, M", "uPMatrix * v_matrix * M * position"),
                  {{"M", "world_from_model"}, {"v_matrix", "eye_from_world"}, {"uPMatrix", "clip_from_eye"}});
    expectGuesses(programPlacedBy("cameraToClip, eye_from_object", "cameraToClip * (eye_from_object * position)"),
                  {{"eye_from_object", "eye_from_model"}, {"cameraToClip", "clip_from_eye"}});
}

TEST(GuessedMatrices, TheChainIsCompletedWhereNamesLeaveGaps) {
    expectGuesses(programPlacedBy("matrix", "matrix * position"), {{"matrix", "clip_from_model"}});
    expectGuesses(programPlacedBy("camera, transform", "camera * transform * position"),
                  {{"transform", "world_from_model"}, {"camera", "clip_from_world"}});
    expectGuesses(programPlacedBy("proj, model", "proj * model * position"),
                  {{"model", "eye_from_model"}, {"proj", "clip_from_eye"}});
    expectGuesses(programPlacedBy("viewProj, turn, stretch", "viewProj * turn * stretch * position"),
                  {{"stretch", "1"}, {"turn", "world_from_model"}, {"viewProj", "clip_from_world"}});
}

TEST(GuessedMatrices, AChainInTheWrongOrderIsFedAsItIsNamedWithAWarning) {
    const ShaderProgram program = programPlacedBy("model, view, proj", "model * view * proj * position");
    expectGuesses(program, {{"model", "world_from_model"}, {"view", "eye_from_world"}, {"proj", "clip_from_eye"}});
    EXPECT_THAT(program.warnings, ::testing::ElementsAre(::testing::HasSubstr(
                                      "a.vert:1: 'view' is applied to the position after 'proj'")));
}

TEST(GuessedMatrices, RowVectorsTakeTransposes) {
    expectGuesses(programPlacedBy("world, viewProj", "position * world * viewProj"),
                  {{"world", "world_from_model.transpose"}, {"viewProj", "clip_from_world.transpose"}});
}

TEST(GuessedMatrices, ASkinnedAndInstancedMeshIsDrawnAtRest) {
    const ShaderProgram program = guessedProgram(R"(
        in vec4 vertex, weights; in ivec4 joints; in mat4 instanceMatrix; uniform mat4 bones[40], viewProjection;
        void main() {
            mat4 skin = mat4(0);
            for (int i = 0; i < 4; ++i) skin += weights[i] * bones[joints[i]];
            gl_Position = viewProjection * instanceMatrix * skin * vertex;
        })",
                                                 whiteFragmentShader);
    expectGuesses(program, {{"vertex", "position"},
                            {"weights", "1,0,0,0"},
                            {"joints", "0"},
                            {"bones[39]", "1"},
                            {"instanceMatrix", "world_from_model"}});
}

TEST(GuessedMatrices, ANormalMatrixLeadsToTheSpaceOfTheLitPoint) {
    const auto guessFor = [](std::string_view matrix) {
        const std::string vertex = fmt::format(
            "in vec4 position; in vec3 normal; uniform mat4 mvp, {0}; uniform mat3 normalMatrix; out vec3 p, n;"
            "void main() {{ p = vec3({0} * position); n = normalMatrix * normal; gl_Position = mvp * position; }}",
            matrix);
        return guessesOf(
            guessedLighting("uniform vec3 lightPos;", "c += dot(n, lightPos - p);", vertex))["normalMatrix"];
    };
    EXPECT_EQ(guessFor("model"), "world_normal_matrix");
    EXPECT_EQ(guessFor("modelView"), "eye_normal_matrix");
}

TEST(GuessedAttributes, UseTellsThoseWhoseNamesDoNot) {
    const ShaderProgram program = guessedProgram(
        R"(
        in vec2 third; in vec3 second, first; uniform mat4 mvp; uniform mat3 turn; out vec3 n; out vec2 t;
        void main() { n = turn * second; t = third; gl_Position = mvp * vec4(first.x, first.y, first.z, 1); })",
        "in vec3 n; in vec2 t; uniform sampler2D picture; void main() { gl_FragColor = n.z * texture(picture, t); }");
    expectGuesses(program, {{"first", "position"},
                            {"second", "normal"},
                            {"third", "uv"},
                            {"turn", "eye_normal_matrix"},
                            {"picture", "material.diffuse_map"}});
}

TEST(GuessedAttributes, ASecondPositionIsAnOffset) {
    expectGuesses(
        guessedProgram("in vec4 pos, vertexPos; void main() { gl_Position = vertexPos + pos; }", whiteFragmentShader),
        {{"vertexPos", "position"}, {"pos", "0"}});
}

TEST(GuessedVectors, LightsAreWantedInTheSpaceInWhichTheyAreUsed) {
    const auto spaceFor = [](std::string_view light, std::string_view vertex) {
        return guessedLighting("uniform vec3 lightPos; uniform mat4 view;", fmt::format("c += dot(n, {} - p);", light),
                               vertex)
            .lightSpace;
    };
    EXPECT_EQ(spaceFor("lightPos", worldSpaceVertexShader), ProgramLightSpace::World);
    EXPECT_EQ(spaceFor("lightPos", eyeSpaceVertexShader), ProgramLightSpace::Eye);
    EXPECT_EQ(spaceFor("vec3(view * vec4(lightPos, 1))", eyeSpaceVertexShader), ProgramLightSpace::World);
}

TEST(GuessedVectors, ALightThatIsMovedWithTheModelIsGivenInItsSpace) {
    const ShaderProgram program = guessedLighting("uniform vec4 lightPos; uniform mat4 modelView;",
                                                  "c += dot(n, vec3(modelView * lightPos) - p);", eyeSpaceVertexShader);
    expectGuesses(program, {{"lightPos", "light.N.position.in_model"}});

    program::SourceContext context{.lights = {{.light = {.position = {5, 0, 0}}}}};
    context.worldFromModel[3] = {1, 0, 0, 1};
    const program::Source source = program::parseSource("light.0.position.in_model");
    EXPECT_EQ(source.value(context)[0], glm::dvec4(4, 0, 0, 1));
    EXPECT_EQ(source.rate(), program::SourceRate::Instance);
}

TEST(GuessedVectors, TheCameraIsAtTheOriginOfEyeSpace) {
    const auto guessIn = [](std::string_view vertex) {
        return guessesOf(guessedLighting("uniform vec3 eyePos;", "c += dot(n, eyePos - p);", vertex))["eyePos"];
    };
    EXPECT_EQ(guessIn(worldSpaceVertexShader), "camera.position");
    EXPECT_EQ(guessIn(eyeSpaceVertexShader), "0,0,0");
}

TEST(GuessedVectors, TheSignAtTheNormalTellsWhichWayADirectionPoints) {
    const auto guessFor = [](std::string_view cosine) {
        return guessesOf(
            guessedLighting("uniform vec3 lightDir;", fmt::format("c += max({}, 0.0);", cosine)))["lightDir"];
    };
    EXPECT_EQ(guessFor("dot(n, normalize(lightDir))"), "light.N.to_light");
    EXPECT_EQ(guessFor("dot(gl_FrontFacing ? n : -n, lightDir)"), "light.N.to_light");
    EXPECT_EQ(guessFor("dot(normalize(-lightDir), n)"), "light.N.direction");
    EXPECT_EQ(guessFor("-dot(n, lightDir)"), "light.N.direction");
    EXPECT_EQ(guessFor("dot(n, lightDir * -1.0)"), "light.N.direction");
}

TEST(GuessedVectors, TheAxisOfAPatternIsNoLight) {
    expectGuesses(guessedLighting("uniform vec3 hatchDirection;", "c += fract(dot(p, hatchDirection));"),
                  {{"hatchDirection", ""}});
}

TEST(GuessedVectors, AForgottenTransformChangesNoGuess) {
    const auto programWith = [](std::string_view point, std::string_view normal) {
        const std::string vertex = fmt::format(
            "in vec4 position; in vec3 normal; uniform mat4 modelView, proj; uniform mat3 normalMatrix; out vec3 p, n;"
            "void main() {{ mat3 unused = normalMatrix; p = vec3({}); n = {}; gl_Position = proj * modelView * "
            "position; }}",
            point, normal);
        return guessedLighting("uniform vec3 lightPos;", "c += dot(n, lightPos - p);", vertex);
    };
    const ShaderProgram right = programWith("modelView * position", "normalMatrix * normal");
    for (const ShaderProgram& wrong :
         {programWith("position", "normalMatrix * normal"), programWith("modelView * position", "normal")}) {
        EXPECT_EQ(guessesOf(wrong), guessesOf(right));
        EXPECT_EQ(wrong.lightSpace, ProgramLightSpace::Eye);
    }
}

} // namespace
} // namespace shadelab::tests
