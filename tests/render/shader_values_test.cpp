#include "program/program_fixture.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace shadelab::tests {
namespace {

class RecordedValues : public Drawing {
protected:
    /// The fragment shader's assignments, as `LINE NAME VALUE`.
    std::vector<std::string> assignmentsOf(const std::string& declarations, const std::string& body) {
        std::vector<std::string> lines;
        const Scene scene = ProgramOnDisk{plainVertexShader, fragmentShaderWith(declarations, body)}.in(balls);
        for (const program::RecordedValue& value : pipeline.shaderValues(scene, pixel).values) {
            if (!value.corner && value.kind == program::Write::Kind::Assignment)
                lines.push_back(
                    fmt::format("{} {} {}", value.place.line, value.name, fmt::join(value.components, " ")));
        }
        return lines;
    }

    glm::ivec2 pixel{44, 13};
    Scene balls = sceneOf(R"(
        render = {resolution = [64, 32], samples = 1}
        camera = {position = [0, 0, 5], target = [0, 0, 0]}
        material.m = {ks = 0.5, shininess = 9}
        object = [{shape = "sphere", material = "m", translate = [-1.2, 0, 0]},
                  {shape = "sphere", material = "m", translate = [1.2, 0, 0]}])");
};

const program::RecordedValue& lastValueNamed(const render::ShaderValues& found, const std::string& name) {
    const auto last =
        std::ranges::find(found.values.rbegin(), found.values.rend(), name, &program::RecordedValue::name);
    if (last == found.values.rend()) throw std::runtime_error{name + " was not recorded"};
    return *last;
}

glm::dvec3 vectorOfValue(const program::RecordedValue& value) {
    return {value.components.at(0), value.components.at(1), value.components.at(2)};
}

TEST_F(RecordedValues, EachAssignmentThatRanIsListedInOrder) {
    EXPECT_THAT(assignmentsOf("struct S { bool b; uint u; };",
                              "int sum = -3;\n"
                              "for (int i = 0; i < 2; i++) if (i == 1) sum *= 2; else continue;\n"
                              "if (sum > 0) sum = 99;\n"
                              "mat2 m = mat2(1, 2, 3, 4); S s = S(true, 4000000001u);\n"
                              "color.zw = color.xy = gl_FragCoord.xy;"),
                ElementsAre("5 sum -3", "6 i 0", "6 i 1", "6 sum -6", "6 i 2", "8 m 1 2 3 4", "8 s.b 1",
                            "8 s.u 4000000001", "9 color.xy 44.5 18.5", "9 color.zw 44.5 18.5"));
}

TEST_F(RecordedValues, ALongListIsCutShortAndSaysSo) {
    const ProgramOnDisk pair{plainVertexShader,
                             fragmentShaderWith("", "color = vec4(0); while (color.x < 1500) color.x++;")};
    const render::ShaderValues found = pipeline.shaderValues(pair.in(balls), pixel);
    EXPECT_TRUE(found.truncated);
    EXPECT_EQ(found.values.back().components[0], render::maxRecords - 1);
}

TEST_F(RecordedValues, TheProbeAndTheCornersAreOfTheSurfaceThatTheProgramDraws) {
    const ProgramOnDisk pair{plainVertexShader, fragmentShaderWith("", "color = vec4(p / 2, 1);")};
    const Scene scene = pair.in(balls);
    const render::Probe probe = pipeline.probe(scene, pixel);
    const render::Probe ours = pipeline.probe(balls, pixel);
    EXPECT_EQ(probe.object, 1);
    EXPECT_THAT(probe.position, isNear(ours.position, 1e-3));
    EXPECT_THAT(probe.color, isNear(ours.position / 2.0, 1e-3));
    std::vector<glm::dvec3> corners;
    for (const program::RecordedValue& value : pipeline.shaderValues(scene, pixel).values) {
        if (value.corner && value.name == "p") corners.push_back(vectorOfValue(value));
    }
    EXPECT_THAT(corners, ElementsAre(isNear(ours.outline[0]), isNear(ours.outline[1]), isNear(ours.outline[2])));
    EXPECT_FALSE(pipeline.probe(scene, {0, 0}).hit);
    EXPECT_THAT(pipeline.shaderValues(scene, {0, 0}).values, IsEmpty());
}

TEST_F(RecordedValues, OurOwnShadersGiveThePixelsColour) {
    for (const char* setting : {"render.shading=phong", "render.shading=gouraud", "render.shading=flat",
                                "render.reflection=sample:/toon.glsl"}) {
        const Scene scene = changed(balls, {setting});
        const render::ShaderValues found = pipeline.shaderValues(scene, pixel);
        EXPECT_THAT(255.0 * vectorOfValue(lastValueNamed(found, "fragment")),
                    isNear(colorAt(draw(scene), pixel.x, pixel.y), 1))
            << setting;
        EXPECT_EQ(lastValueNamed(found, "gl_Position").corner, 2) << setting;
    }
}

} // namespace
} // namespace shadelab::tests
