#include <shadelab/core/fail.hpp>
#include <shadelab/program/guess/guess_sources.hpp>
#include <shadelab/program/shader_program.hpp>

namespace shadelab {
namespace {

/// The two names may differ in the case of their letters, as they can where they were saved.
Path locateShader(const Path& file, const Path& partner, std::string_view stage) {
    if (isFile(file)) return file;
    if (auto found = findFile(file.parent_path(), file.filename().string())) return *found;
    if (isFile(partner) && partnerOf(partner) == file) {
        fail("{}: it has no partner: there is no {} shader {}. Name both files, as in A.vert+B.frag", partner.string(),
             stage, file.filename().string());
    }
    if (!isFile(partner)) fail("neither {} nor {} exists", file.string(), partner.string());
    return file; // reading it gives the reason
}

} // namespace

ShaderProgram readProgram(const ProgramFiles& files, const std::function<void(const Path&)>& beforeReading) {
    ShaderProgram made;
    const auto note = [&](const Path& file) {
        if (beforeReading) beforeReading(file);
        if (!isEmbedded(file)) made.files.push_back(file);
    };
    note(files.vertex);
    note(files.fragment);
    const Path vertex = locateShader(files.vertex, files.fragment, "vertex");
    const Path fragment = locateShader(files.fragment, files.vertex, "fragment");
    if (vertex != files.vertex) note(vertex);
    if (fragment != files.fragment) note(fragment);
    made.vertex = program::readStage(vertex, glsl::Stage::Vertex, note);
    made.fragment = program::readStage(fragment, glsl::Stage::Fragment, note);

    const Path geometry = geometryShaderBeside(vertex);
    const std::string leftOut = geometry.string() + ": a geometry stage cannot be drawn, so this file is left out";
    try {
        made.linkage = program::link(made.vertex, made.fragment);
    } catch (const InputError& error) {
        if (!isFile(geometry)) throw;
        fail("{}\n{}", error.what(), leftOut);
    }
    for (const auto* own : {&made.vertex.warnings, &made.fragment.warnings, &made.linkage.warnings})
        made.warnings.insert(made.warnings.end(), own->begin(), own->end());
    if (isFile(geometry)) made.warnings.push_back(leftOut);
    made.inputs = program::inputsOf(made.vertex, made.fragment);
    program::guessSources(made);
    return made;
}

} // namespace shadelab
