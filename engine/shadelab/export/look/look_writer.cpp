#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/export/look/features.hpp>
#include <shadelab/export/look/literals.hpp>
#include <shadelab/export/look/look_writer.hpp>
#include <shadelab/export/look/omissions.hpp>
#include <shadelab/export/look/snippet.hpp>
#include <shadelab/glsl/dialects.hpp>
#include <shadelab/glsl/validation.hpp>
#include <shadelab/scene/custom_reflection.hpp>
#include <shadelab/scene/program_files.hpp>

namespace shadelab::look {
namespace {

/// What follows `#version`.
std::string versionFor(const std::string& dialect) {
    const std::string version = dialect.empty() ? "330" : glsl::versionNamed(dialect);
    if (version != "330" && version != "300 es")
        fail("--dialect: export writes GLSL '330' or '300 es', and not '{}'", excerpt(dialect));
    return version == "330" ? "330 core" : version;
}

/// A user's reflection may rely on a later GLSL, such as on the implicit conversions that GLSL ES lacks.
void requireValid(const std::string& shader, glsl::Stage stage, const Path& reflection, const std::string& version) {
    const std::vector<std::string> lines = split(shader, '\n');
    glsl::ShaderText text;
    text.text = shader;
    text.files = {reflection};
    text.lines.resize(lines.size());
    for (std::size_t i = 0; i < lines.size(); ++i) text.lines[i].line = static_cast<int>(i) + 1;
    const glsl::Verdict verdict = glsl::validate(text, stage, true);
    if (verdict.errors.empty()) return;

    // The line's number is one of a file that is never written, so the line is quoted instead.
    std::string_view cause = verdict.firstError;
    takeWord(cause); // ERROR:
    if (verdict.origin.line == 0)
        fail("{}: it cannot be exported as GLSL {}: {}", reflection.string(), version, trim(cause));
    takeWord(cause);
    fail("{}: the line '{}' cannot be exported as GLSL {}: {}", reflection.string(),
         excerpt(trim(lines.at(static_cast<std::size_t>(verdict.origin.line) - 1))), version, trim(cause));
}

} // namespace
} // namespace shadelab::look

namespace shadelab {

ExportedFiles encodeLook(const Scene& scene, const Path& path, const ExportOptions& options) {
    const std::string version = look::versionFor(options.dialect);
    if (drawsProgram(scene.render)) {
        fail("{}: the scene is drawn by your own shaders already; to export a built-in shading, choose it with --mode",
             path.string());
    }
    const look::Look drawn = look::lookOf(scene);
    if (drawn.surfaces.empty()) fail("{}: the scene shows no object, so it has no look to export", path.string());

    const Path vertexPath = Path{path}.replace_extension(".vert");
    const Path snippetPath = Path{path}.replace_extension(".uniforms.hpp");
    for (const Path& partner : {vertexPath, snippetPath}) {
        if (isFile(partner) && !isFile(path))
            fail("{}: this would also replace {}; choose another name", path.string(), partner.string());
    }
    auto [variables, disagreements] = look::featuresOf(scene, drawn, version.ends_with("es"));
    variables.set("version", version);
    variables.set("vertexFile", look::commentText(vertexPath.filename().string()));
    variables.set("fragmentFile", look::commentText(path.filename().string()));
    variables.set("snippetFile", look::commentText(snippetPath.filename().string()));
    const look::Shaders shaders = look::shadersOf(scene, drawn, variables);
    if (drawn.variant.custom) {
        look::requireValid(shaders.vertex, glsl::Stage::Vertex, drawn.variant.custom->file, version);
        look::requireValid(shaders.fragment, glsl::Stage::Fragment, drawn.variant.custom->file, version);
    }

    ExportedFiles exported{
        .files = {{vertexPath, shaders.vertex},
                  {path, shaders.fragment},
                  {snippetPath, look::snippetOf(scene, drawn, shaders, path.stem().string(), variables)}},
        .warnings = look::omissionsOf(scene, drawn, variables)};
    exported.warnings.insert(exported.warnings.end(), disagreements.begin(), disagreements.end());
    for (std::string& warning : exported.warnings) warning.insert(0, path.filename().string() + ": ");
    return exported;
}

} // namespace shadelab
