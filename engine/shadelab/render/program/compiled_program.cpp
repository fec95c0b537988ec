#include <shadelab/program/rewrite/loops.hpp>
#include <shadelab/program/rewrite/shown_variable.hpp>
#include <shadelab/render/program/compiled_program.hpp>

namespace shadelab::render {
namespace {

void locateInputs(const ShaderProgram& source, CompiledProgram& compiled) {
    compiled.program.use();
    int nextUnit = gl::scratchUnit + 1;
    for (std::size_t i = 0; i < source.inputs.size(); ++i) {
        std::array<int, 2> locations{-1, -1};
        const std::array<std::string, 2> names = program::uniformsOf(source, i);
        for (std::size_t stage = 0; stage < names.size(); ++stage) {
            if (!names.at(stage).empty())
                locations.at(stage) = glGetUniformLocation(compiled.program.name(), names.at(stage).c_str());
        }
        const bool samples = source.inputs[i].type.isOpaque() && (locations[0] >= 0 || locations[1] >= 0);
        const int unit = samples ? nextUnit++ : 0;
        for (const int location : locations) {
            if (samples) glUniform1i(location, unit);
        }
        compiled.locations.push_back(locations);
        compiled.textureUnits.push_back(unit);
    }
}

} // namespace

ProgramTexts programTexts(const ProgramVariant& variant, const gl::Capabilities& driver) {
    using enum ProgramVariant::Purpose;
    program::ProgramCode code =
        program::translate(*variant.program, variant.attributes, driver.version, driver.extensions);
    if (!variant.shownVariable.empty()) program::showVariable(code.vertex, code.fragment, variant.shownVariable);
    const auto vertexLoops = variant.guarded[0] ? program::guardLoops(code.vertex) : std::vector<program::Place>{};
    const auto fragmentLoops = variant.guarded[1] ? program::guardLoops(code.fragment) : std::vector<program::Place>{};

    const bool ofVertices = variant.stage == glsl::Stage::Vertex;
    std::vector<program::RecordSite> sites;
    glsl::ShaderText fragment;
    if (ofVertices && variant.purpose == LoopTrial) {
        fragment = program::drawStoppedVertices(code.vertex);
    } else if (ofVertices && variant.purpose == Record) {
        sites = program::recordVertex(code.vertex);
        fragment = program::recordedVertexShader();
    } else {
        if (variant.purpose == LoopTrial) program::drawStoppedFragments(code.fragment);
        if (variant.purpose == Record) sites = program::recordFragment(code.fragment);
        fragment = code.fragment.text();
    }
    return {code.vertex.text(), std::move(fragment), ofVertices ? vertexLoops : fragmentLoops, std::move(sites)};
}

CompiledProgram compileProgram(const ProgramVariant& variant) {
    ProgramTexts texts = programTexts(variant, gl::capabilities());
    CompiledProgram compiled{.program = gl::Program{texts.vertex, texts.fragment},
                             .loops = std::move(texts.loops),
                             .sites = std::move(texts.sites)};
    locateInputs(*variant.program, compiled);
    return compiled;
}

} // namespace shadelab::render
