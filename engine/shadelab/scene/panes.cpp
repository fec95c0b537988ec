#include <shadelab/core/fail.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/pane_overrides.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/settings.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace shadelab {
namespace {

void visitFilesOfMode(std::string& mode, const std::function<void(FileKind, std::filesystem::path&)>& visit) {
    RenderSettings render;
    applyMode(render, mode);
    if (render.reflection == Reflection::Custom) {
        visit(FileKind::Reflection, render.reflectionFile);
        mode = modeName(render);
    } else if (!render.vertexShader.empty() && (render.vertexShader == mode || render.fragmentShader == mode)) {
        // One file stays one file: only once it has been located can a `.glsl` file be known to hold a reflection.
        Path file = mode;
        visit(FileKind::Shader, file);
        mode = genericText(file);
    } else if (!render.vertexShader.empty()) {
        visit(FileKind::Shader, render.vertexShader);
        visit(FileKind::Shader, render.fragmentShader);
        mode = modeName(render);
    }
}

/// The default panes are flat, Gouraud and Phong shading with the scene's reflection, and then another reflection.
void fillWithDefaultPanes(std::vector<Pane>& panes, std::size_t count, const RenderSettings& render) {
    const auto modeWith = [&](Shading shading, Reflection reflection) {
        return modeName({.shading = shading, .reflection = reflection, .reflectionFile = render.reflectionFile});
    };
    const Reflection other = render.reflection == Reflection::BlinnPhong ? Reflection::Phong : Reflection::BlinnPhong;
    const std::array modes{modeWith(Shading::Flat, render.reflection), modeWith(Shading::Gouraud, render.reflection),
                           modeWith(Shading::Phong, render.reflection), modeWith(Shading::Phong, other)};
    // Two panes are Gouraud and Phong. A mode that one of the scene's own panes has is passed over.
    for (std::size_t next = panes.size() + (count == 2 ? 1 : 0); panes.size() < count; ++next) {
        const std::string& mode = modes.at(next % modes.size());
        if (std::ranges::count(panes, mode, &Pane::mode) == 0) panes.push_back({.mode = mode});
    }
}

} // namespace

std::size_t paneCount(Layout layout) {
    if (layout == Layout::Single) return 1;
    return layout == Layout::Four ? 4 : 2;
}

std::vector<Pane> shownPanes(const Scene& scene) {
    if (scene.view.layout == Layout::Single) return {Pane{}};
    const std::size_t count = paneCount(scene.view.layout);
    std::vector<Pane> panes = scene.panes;
    if (panes.size() < count) fillWithDefaultPanes(panes, count, scene.render);
    panes.resize(count);
    return panes;
}

void visitFiles(Pane& pane, const std::function<void(FileKind, std::filesystem::path&)>& visit) {
    if (!pane.mode.empty()) visitFilesOfMode(pane.mode, visit);
    for (std::string& assignment : pane.set) {
        const auto [key, value] = at(assignment, [&] { return splitSetting(assignment); });
        const std::filesystem::path written = unquote(value);
        std::filesystem::path file = written;
        if (key == "render.reflection" && isReflectionFile(file.string())) visit(FileKind::Reflection, file);
        if (matchesGlob(key, "render.*_shader") && !file.empty()) visit(FileKind::Shader, file);
        if (matchesGlob(key, "object.*.file") && !file.empty()) visit(FileKind::Model, file);
        if (matchesGlob(key, "material.*_map") && !file.empty()) visit(FileKind::Image, file);
        if (key == "environment.map" && isSkyFile(lowerCase(file.string()))) visit(FileKind::Sky, file);
        if (file != written) assignment = fmt::format("{}={}", key, genericText(file));
    }
}

RenderSettings paneRender(const Scene& scene, const Pane& pane) {
    Scene scratch{.render = scene.render};
    if (!pane.mode.empty()) applyMode(scratch.render, pane.mode);
    for (const std::string& assignment : pane.set) {
        if (splitSetting(assignment).key.starts_with("render.")) applySetting(scratch, assignment);
    }
    return scratch.render;
}

std::vector<Object> paneObjects(const Scene& scene, const Pane& pane) {
    Scene scratch{.objects = scene.objects};
    for (const std::string& assignment : pane.set) {
        if (splitSetting(assignment).key.starts_with("object."))
            at(assignment, [&] { applySetting(scratch, assignment); });
    }
    return scratch.objects;
}

void setPaneMode(Pane& pane, const RenderSettings& render) {
    pane.mode = modeName(render);
    std::erase_if(pane.set, [](const std::string& assignment) {
        const std::string_view key = splitSetting(assignment).key;
        return key == "render.shading" || key == "render.reflection" || matchesGlob(key, "render.*_shader");
    });
}

Scene paneScene(Scene scene, const Pane& pane) {
    return PaneOverrides{pane}.applyTo(std::move(scene));
}

// In the plane of incidence, the angle between N and H is half of the angle between R and V.
double matchingBlinnExponent(double phongExponent) {
    constexpr double maxShininess = 1e6; // the upper limit of the `shininess` key
    if (phongExponent <= 0) return 0;
    const double halfAngle = std::acos(std::pow(0.5, 1 / phongExponent)) / 2;
    return std::min(std::log(0.5) / std::log(std::cos(halfAngle)), maxShininess);
}

std::string paneLabel(const Scene& scene, const Pane& pane) {
    if (!pane.label.empty()) return pane.label;
    RenderSettings render = paneRender(scene, pane);
    for (Path* file : {&render.reflectionFile, &render.vertexShader, &render.fragmentShader}) *file = file->filename();
    const bool matched = pane.matchExponent && render.reflection == Reflection::BlinnPhong;
    const std::string mode = modeName(render) + (matched ? ", matched" : "");
    return pane.normals ? fmt::format("{}, {} normals", mode, std::get<std::string>(valueOf(pane, "normals"))) : mode;
}

} // namespace shadelab
