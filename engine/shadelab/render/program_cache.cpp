#include <shadelab/render/blocks.hpp>
#include <shadelab/render/program_cache.hpp>

namespace shadelab::render {
namespace {

gl::Program compileVariant(const Variant& variant) {
    const auto [vertex, fragment] = shaderTexts(variant);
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

} // namespace

const gl::Program& ProgramCache::use(const Variant& variant) {
    const gl::Program& program = programs_.get(variant, [&] { return compileVariant(variant); });
    program.use();
    return program;
}

} // namespace shadelab::render
