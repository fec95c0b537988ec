// Our driver allows far more than OpenGL 4.1 promises, so what the shaders use is counted.

#include "support/checks.hpp"

#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/glsl/checker.hpp>
#include <shadelab/glsl/parser.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

namespace shadelab::tests {
namespace {

/// What one stage needs. Inputs and outputs are counted in vectors, as by a driver that packs none.
struct Needs {
    int samplers = 0;
    int blocks = 0;
    int blockBytes = 0;
    int looseUniforms = 0;
    int inputs = 0;
    int outputs = 0;
};

int vectorsIn(const glsl::Type& type) {
    if (type.isArray()) return type.length() * vectorsIn(type.element());
    if (type.structure == nullptr) return type.columns;
    int sum = 0;
    for (const glsl::Member& member : type.structure->members) sum += vectorsIn(member.type);
    return sum;
}

void countDeclared(const std::string& text, Needs& needs) {
    glsl::Tokens tokens = glsl::tokensOf(text);
    std::erase_if(tokens, [](const glsl::SourceToken& token) { return token.text.starts_with('#'); });
    glsl::Module module;
    glsl::Checker checker{module, {}};
    for (glsl::Statement& item : glsl::parse(tokens)) {
        if (item.kind != glsl::Statement::Kind::Function) checker.add(std::move(item));
    }
    for (const glsl::Variable& variable : module.variables) {
        if (variable.storage == glsl::Variable::Storage::Input) needs.inputs += vectorsIn(variable.type);
        if (variable.storage == glsl::Variable::Storage::Output) needs.outputs += vectorsIn(variable.type);
    }
}

// Linked alone, a stage keeps all that any partner could ask of it.
void countActive(GLenum stage, const std::string& text, Needs& needs) {
    const char* source = text.c_str();
    const GLuint program = glCreateShaderProgramv(stage, 1, &source);
    GLint uniforms = 0;
    glGetProgramiv(program, GL_ACTIVE_UNIFORMS, &uniforms);
    glGetProgramiv(program, GL_ACTIVE_UNIFORM_BLOCKS, &needs.blocks);
    const auto ofUniform = [&](GLuint index, GLenum what) {
        GLint value = 0;
        glGetActiveUniformsiv(program, 1, &index, what, &value);
        return value;
    };
    const std::set<GLint> samplers{GL_SAMPLER_2D,       GL_SAMPLER_3D,     GL_SAMPLER_2D_ARRAY_SHADOW,
                                   GL_SAMPLER_2D_ARRAY, GL_SAMPLER_BUFFER, GL_SAMPLER_2D_MULTISAMPLE};
    for (GLint i = 0; i < uniforms; ++i) {
        int& count = samplers.contains(ofUniform(i, GL_UNIFORM_TYPE)) ? needs.samplers : needs.looseUniforms;
        if (ofUniform(i, GL_UNIFORM_BLOCK_INDEX) < 0) count += ofUniform(i, GL_UNIFORM_SIZE);
    }
    for (GLint i = 0; i < needs.blocks; ++i) {
        GLint bytes = 0;
        glGetActiveUniformBlockiv(program, i, GL_UNIFORM_BLOCK_DATA_SIZE, &bytes);
        needs.blockBytes = std::max(needs.blockBytes, bytes);
    }
    glDeleteProgram(program);
}

// The minimums are those of the specification's tables of implementation-dependent values.
Needs expectWithinMinimums(GLenum stage, const std::string& text) {
    Needs needs;
    countDeclared(text, needs);
    countActive(stage, text, needs);
    EXPECT_LE(needs.samplers, 16);
    EXPECT_LE(needs.blocks, 12);
    EXPECT_LE(needs.blockBytes, 16384);
    EXPECT_LE(16 * needs.looseUniforms, 1024) << "components, were each a mat4";
    EXPECT_LE(needs.inputs, stage == GL_VERTEX_SHADER ? 16 : 15) << "attributes, or varyings";
    EXPECT_LE(needs.outputs, stage == GL_VERTEX_SHADER ? 15 : 8) << "varyings, or draw buffers";
    return needs;
}

render::Variant withEverything(render::PassKind pass, Shading shading) {
    render::Variant variant{.pass = pass, .shading = shading, .reflection = Reflection::Ggx};
    variant.lights.fill(render::LightKind::Spot);
    variant.shadows.fill(render::ShadowKind::Cube);
    for (bool* flag :
         {&variant.environment, &variant.ssao, &variant.instanced, &variant.twoSided, &variant.diffuseMap,
          &variant.specularMap, &variant.emissiveMap, &variant.roughnessMap, &variant.metallicMap,
          &variant.occlusionMap, &variant.secondUvs, &variant.vertexAlpha, &variant.cutout, &variant.glass})
        *flag = true;
    variant.vertexColor = VertexColor::Multiply;
    variant.bump = render::BumpKind::Normals;
    variant.coverage = render::CoverageSource::OpacityAlpha;
    return variant;
}

using Minimums = Drawing;

TEST_F(Minimums, HoldForEveryShaderWithEveryMapEightShadowsGlassAndASky) {
    using render::PassKind;
    std::vector<render::Variant> variants;
    for (const ShadingMethod& shading : shadingMethods()) {
        if (!shading.vertexShader.empty() && shading.id != Shading::Phong)
            variants.push_back(withEverything(PassKind::Forward, shading.id));
    }
    for (int pass = 0; pass < static_cast<int>(PassKind::Count); ++pass)
        variants.push_back(withEverything(static_cast<PassKind>(pass), Shading::Phong));
    Needs most;
    for (const render::Variant& variant : variants) {
        SCOPED_TRACE(
            fmt::format("pass {}, shading {}", static_cast<int>(variant.pass), static_cast<int>(variant.shading)));
        const auto [vertex, fragment] = render::shaderTexts(variant);
        expectWithinMinimums(GL_VERTEX_SHADER, vertex.text);
        const Needs needs = expectWithinMinimums(GL_FRAGMENT_SHADER, fragment.text);
        most = {std::max(most.samplers, needs.samplers), std::max(most.blocks, needs.blocks),  0, 0,
                std::max(most.inputs, needs.inputs),     std::max(most.outputs, needs.outputs)};
    }
    // That the counting works, and that a texture unit or a varying more would be too many.
    EXPECT_EQ(most.samplers, 16);
    EXPECT_EQ(most.inputs, 15);
    EXPECT_EQ(most.blocks, 6);
    EXPECT_EQ(most.outputs, 7);
}

TEST_F(Minimums, MoreSamplesThanTheDriverHasGetAWarning) {
    Scene scene = sceneOf("object = [{shape = 'cube'}]", {"render.resolution=16x16", "render.samples=1"});
    draw(scene);
    EXPECT_THAT(pipeline.warnings, IsEmpty());
    scene.render.samples = 16;
    draw(scene);
    EXPECT_EQ(pipeline.warnings.size(), scene.render.samples > gl::capabilities().maxSamples ? 1U : 0U);
}

class FarScenes : public Drawing {
protected:
    /// A red ball just in front of a green one, with something else far away.
    glm::dvec3 subjectBeside(const std::string& other, const std::vector<std::string>& settings) {
        return middleOf(sceneOf(R"(
            render = {resolution = [9, 9], samples = 1}
            trace.samples = 2
            camera = {position = [0, 1, 6], target = [0, 0, 0], fov = 10, height = 2}
            material = {red = {kd = [1, 0, 0], unlit = true}, green = {kd = [0, 1, 0], unlit = true}}
            object = [{shape = "sphere", material = "green", scale = 0.999}, {shape = "sphere", material = "red"}, )" +
                                    other + "]",
                                settings));
    }

    const std::array<std::string, 2> others{"{shape = 'cube', translate = [1e6, 0, -1e6]}",
                                            "{shape = 'plane', scale = 1e6, translate = [0, -1, 0]}"};
};

TEST_F(FarScenes, ADistantObjectOrAWideFloorLeavesTheSubjectWhole) {
    for (const std::string& other : others) {
        for (const char* projection : {"camera.projection=perspective", "camera.projection=orthographic"}) {
            for (const char* shading : {"render.shading=phong", "render.shading=traced"})
                EXPECT_EQ(subjectBeside(other, {projection, shading}), glm::dvec3(255, 0, 0))
                    << other << projection << shading;
        }
    }
    EXPECT_THAT(pipeline.warnings, IsEmpty());
}

TEST_F(FarScenes, WhatTheirSizeSpoilsIsNamed) {
    subjectBeside(others[1], {"render.shadows=true", "camera.near=1e-3"});
    EXPECT_THAT(pipeline.warnings, ElementsAre(HasSubstr("shadow maps are too coarse"), HasSubstr("too deep")));
    pipeline.warnings.clear();
    subjectBeside(others[1], {"render.occlusion=true", "material.red.transmission=1"});
    EXPECT_THAT(pipeline.warnings, ElementsAre(HasSubstr("occlusion_radius"), HasSubstr("through glass")));
}

} // namespace
} // namespace shadelab::tests
