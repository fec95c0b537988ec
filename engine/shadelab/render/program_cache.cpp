#include <shadelab/program/rewrite/shown_variable.hpp>
#include <shadelab/render/blocks.hpp>
#include <shadelab/render/program_cache.hpp>

namespace shadelab::render {
namespace {

gl::Program compileVariant(const Variant& variant) {
    const auto [vertex, fragment] = shaderTexts(variant);
    if (variant.pass != PassKind::Forward || variant.shownVariable.empty()) return linkVariant(vertex, fragment);
    const program::Stage vertexStage = program::stageOfBuiltIn(vertex, glsl::Stage::Vertex);
    const program::Stage fragmentStage = program::stageOfBuiltIn(fragment, glsl::Stage::Fragment);
    program::StageCode vertexCode = program::codeOfBuiltIn(vertexStage);
    program::StageCode fragmentCode = program::codeOfBuiltIn(fragmentStage);
    program::showVariable(vertexCode, fragmentCode, variant.shownVariable);
    return linkVariant(vertexCode.text(), fragmentCode.text());
}

} // namespace

gl::Program linkVariant(const glsl::ShaderText& vertex, const glsl::ShaderText& fragment) {
    gl::Program program{vertex, fragment};
    program.use();
    program.assignTextureUnits();
    program.bindBlock("Frame", FrameBinding);
    program.bindBlock("Lights", LightsBinding);
    program.bindBlock("Material", MaterialBinding);
    program.bindBlock("Shadows", ShadowsBinding);
    program.bindBlock("Environment", EnvironmentBinding);
    program.bindBlock("Ssao", SsaoBinding);
    return program;
}

const gl::Program& ProgramCache::get(const Variant& variant) {
    return programs_.get(variant, [&] { return compileVariant(variant); });
}

} // namespace shadelab::render
