#include "viewer/document/program_placement.hpp"

#include "viewer/document/light_limit.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/named_files.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/modes.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

bool mentionsName(const Path& file, std::string_view name) {
    if (!isFile(file)) return false;
    const std::string text = readText(file);
    const std::vector<glsl::Token> tokens = glsl::tokenize(text);
    return std::ranges::find(tokens, name, &glsl::Token::text) != tokens.end();
}

/// Whether a call that the stage can reach passes the test.
bool anyCallOf(const program::Stage& stage, std::string_view function,
               const std::function<bool(const glsl::Expression&)>& passes = {}) {
    bool found = false;
    stage.forEachPiece([&](const glsl::Statement& piece) {
        forEachExpression(piece, [&](const glsl::Expression& node) {
            found = found ||
                    (node.kind == glsl::Expression::Kind::Call && node.text == function && (!passes || passes(node)));
        });
    });
    return found;
}

Reflection likelyReflectionOf(const program::Stage& stage) {
    const auto takesSum = [](const glsl::Expression& call) {
        return !call.operands.empty() && call.operands[0].kind == glsl::Expression::Kind::Binary &&
               call.operands[0].text == "+";
    };
    if (!anyCallOf(stage, "pow")) return anyCallOf(stage, "dot") ? Reflection::Lambert : Reflection::Phong;
    // The half vector is the only sum that the classic models normalise.
    const bool hasHalfVector = !anyCallOf(stage, "reflect") && anyCallOf(stage, "normalize", takesSum);
    return hasHalfVector ? Reflection::BlinnPhong : Reflection::Phong;
}

/// Nothing is added to a program's output, so a fair comparison leaves these out of both panes.
std::vector<std::string> settingsForPlainLighting(const Scene& scene) {
    const RenderSettings& render = scene.render;
    std::vector<std::string> settings;
    for (const auto& [applies, setting] : {std::pair{render.shadows, "render.shadows=false"},
                                           {render.occlusion, "render.occlusion=false"},
                                           {scene.environment.map != "none", "environment.map=none"},
                                           {render.exposure != 0, "render.exposure=0"},
                                           {render.toneMap != ToneMap::Clamp, "render.tone_map=clamp"},
                                           {render.srgb, "render.srgb=false"}}) {
        if (applies) settings.emplace_back(setting);
    }
    return settings;
}

RenderSettings withProgram(RenderSettings render, const ProgramFiles& files) {
    render.shading = Shading::Program;
    render.vertexShader = files.vertex;
    render.fragmentShader = files.fragment;
    return render;
}

} // namespace

bool isShaderStage(const Path& file) {
    if (extensionOf(file) == ".glsl" && isFile(file)) {
        if (mentionsName(file, "main")) return true;
        if (mentionsName(file, "SlReflectance")) return false;
    }
    return isVertexShaderName(file) || isFragmentShaderName(file) || isGeometryOrTessellationName(file);
}

ProgramFiles programOfStages(std::span<const Path> stages) {
    std::string mode;
    for (const Path& stage : stages) mode += (mode.empty() ? "" : "+") + stage.string();
    std::optional<ProgramFiles> files = programFilesIn(mode);
    if (!files)
        fail("{}: its name does not tell which file is its partner. Drop the vertex and the fragment shader together",
             stages.front().filename().string());
    // Files such as `vertex.glsl` are dropped in no particular order.
    const bool namesTell = isVertexShaderName(files->vertex) || isFragmentShaderName(files->fragment);
    if (!namesTell && mentionsName(files->fragment, "gl_Position")) std::swap(files->vertex, files->fragment);
    return *files;
}

std::string referenceModeFor(const ShaderProgram& program) {
    const bool lightsVertices = !anyCallOf(program.fragment, "dot") && anyCallOf(program.vertex, "dot");
    return modeName({.shading = lightsVertices ? Shading::Gouraud : Shading::Phong,
                     .reflection = likelyReflectionOf(lightsVertices ? program.vertex : program.fragment)});
}

void showBesideReference(Scene& scene, const ProgramFiles& files) {
    // Corrections that were made for another program would overrule this one's guesses.
    if (std::ranges::count(namedPrograms(scene), files) == 0 && !namedPrograms(scene).empty()) {
        scene.inputs.clear();
        scene.render.lightSpace = ProgramLightSpace::Auto;
    }
    scene.render = withProgram(scene.render, files);
    scene.panes = {{.mode = modeName(scene.render)},
                   {.mode = referenceModeFor(*scene.programs.at({files.vertex, files.fragment}))}};
    for (Pane& pane : scene.panes) pane.set = settingsForPlainLighting(scene);
    if (paneCount(scene.view.layout) != 2) scene.view.layout = Layout::Two;
    setLightLimit(scene, true);
}

void showInPane(Scene& scene, const ProgramFiles& files, std::optional<std::size_t> pane) {
    if (!pane || scene.view.layout == Layout::Single || *pane >= paneCount(scene.view.layout)) {
        scene.render = withProgram(scene.render, files);
        return;
    }
    const bool isFirstProgram =
        std::ranges::none_of(scene.panes, [&](const Pane& own) { return drawsProgram(paneRender(scene, own)); });
    Pane& edited = editablePanes(scene)[*pane];
    setPaneMode(edited, withProgram(scene.render, files));
    edited.label.clear();
    edited.matchExponent = false;
    if (isFirstProgram && std::ranges::none_of(scene.panes, limitsLights)) setLightLimit(scene, true);
}

std::span<Pane> editablePanes(Scene& scene) {
    const std::size_t count = paneCount(scene.view.layout);
    if (scene.panes.size() < count) scene.panes = shownPanes(scene);
    return std::span{scene.panes}.first(count);
}

} // namespace shadelab::viewer
