#include <shadelab/core/fail.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/settings.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab {
namespace {

void takePaneModels(Scene& scene) {
    std::map<std::string, ModelMaterial> before;
    for (Object& object : scene.objects) {
        const auto own =
            std::ranges::find_if(scene.paneModels, [&](const auto& model) { return isReadFor(*model, object); });
        if (own == scene.paneModels.end() || *own == object.model) continue;
        if (before.empty()) before = modelMaterials(scene);
        object.model = *own;
    }
    rebindObjects(scene, std::move(before));
}

} // namespace

std::size_t paneCount(Layout layout) {
    if (layout == Layout::Single) return 1;
    return layout == Layout::Four ? 4 : 2;
}

std::vector<Pane> shownPanes(const Scene& scene) {
    if (scene.view.layout == Layout::Single) return {Pane{}};
    const std::size_t count = paneCount(scene.view.layout);
    const std::vector<std::string> usual = count == 4
                                               ? std::vector<std::string>{"flat", "gouraud", "phong", "blinn-phong"}
                                               : std::vector<std::string>{"gouraud", "phong"};
    std::vector<Pane> panes = scene.panes;
    while (panes.size() < count) panes.push_back({.mode = usual[panes.size()]});
    panes.resize(count);
    return panes;
}

void visitFiles(Pane& pane, const std::function<void(FileKind, std::filesystem::path&)>& visit) {
    RenderSettings render;
    if (!pane.mode.empty()) applyMode(render, pane.mode);
    if (render.reflection == Reflection::Custom) {
        visit(FileKind::Reflection, render.reflectionFile);
        pane.mode = modeName(render);
    }
    for (std::string& assignment : pane.set) {
        const auto [key, value] = at(assignment, [&] { return splitSetting(assignment); });
        const std::filesystem::path written = unquote(value);
        std::filesystem::path file = written;
        if (key == "render.reflection" && isReflectionFile(file.string())) visit(FileKind::Reflection, file);
        if (matchesGlob(key, "object.*.file") && !file.empty()) visit(FileKind::Model, file);
        if (matchesGlob(key, "material.*_map") && !file.empty()) visit(FileKind::Image, file);
        if (key == "environment.map" && isSkyFile(lowerCase(file.string()))) visit(FileKind::Sky, file);
        if (file != written) assignment = fmt::format("{}={}", key, file.generic_string());
    }
}

RenderSettings paneRender(const Scene& scene, const Pane& pane) {
    Scene bare{.render = scene.render};
    if (!pane.mode.empty()) applyMode(bare.render, pane.mode);
    for (const std::string& assignment : pane.set) {
        if (splitSetting(assignment).key.starts_with("render.")) applySetting(bare, assignment);
    }
    return bare.render;
}

std::vector<Object> paneObjects(const Scene& scene, const Pane& pane) {
    Scene bare{.objects = scene.objects};
    for (const std::string& assignment : pane.set) {
        if (splitSetting(assignment).key.starts_with("object."))
            at(assignment, [&] { applySetting(bare, assignment); });
    }
    return bare.objects;
}

void setPaneMode(Pane& pane, const RenderSettings& render) {
    pane.mode = modeName(render);
    std::erase_if(pane.set, [](const std::string& assignment) {
        const std::string_view key = splitSetting(assignment).key;
        return key == "render.shading" || key == "render.reflection";
    });
}

Scene paneScene(Scene scene, const Pane& pane) {
    if (!pane.mode.empty()) applyMode(scene.render, pane.mode);
    if (pane.normals) {
        for (Object& object : scene.objects) object.normals.source = *pane.normals;
    }
    SettingSequence settings;
    for (const std::string& assignment : pane.set) {
        at(assignment, [&] { settings.apply(scene, assignment); });
        if (!splitSetting(assignment).key.starts_with("object.")) continue;
        takePaneModels(scene); // the next setting may name one of a new model's materials
    }
    if (pane.matchExponent && scene.render.reflection == Reflection::BlinnPhong) {
        for (auto& [name, material] : scene.materials) material.shininess = matchingBlinnExponent(material.shininess);
    }
    return scene;
}

// H turns away from N by half the angle that V turns away from R.
double matchingBlinnExponent(double phongExponent) {
    if (phongExponent <= 0) return 0;
    const double halfAngle = std::acos(std::pow(0.5, 1 / phongExponent)) / 2;
    return std::min(std::log(0.5) / std::log(std::cos(halfAngle)), 1e6);
}

std::string paneLabel(const Scene& scene, const Pane& pane) {
    if (!pane.label.empty()) return pane.label;
    RenderSettings render = paneRender(scene, pane);
    render.reflectionFile = render.reflectionFile.filename();
    const bool matched = pane.matchExponent && render.reflection == Reflection::BlinnPhong;
    const std::string mode = modeName(render) + (matched ? ", matched" : "");
    return pane.normals ? fmt::format("{}, {} normals", mode, std::get<std::string>(valueOf(pane, "normals"))) : mode;
}

} // namespace shadelab
