#include <shadelab/core/fail.hpp>
#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/fields.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/settings.hpp>

#include <cmath>

namespace shadelab {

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

Scene paneScene(Scene scene, const Pane& pane) {
    if (!pane.mode.empty()) applyMode(scene.render, pane.mode);
    if (pane.normals) {
        for (Object& object : scene.objects) object.normals.source = *pane.normals;
    }
    for (const std::string& assignment : pane.set) at(assignment, [&] { applySetting(scene, assignment); });
    if (!pane.set.empty()) bindObjects(scene);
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
    RenderSettings render = scene.render;
    if (!pane.mode.empty()) applyMode(render, pane.mode);
    render.reflectionFile = render.reflectionFile.filename();
    const bool matched = pane.matchExponent && render.reflection == Reflection::BlinnPhong;
    const std::string mode = modeName(render) + (matched ? ", matched" : "");
    return pane.normals ? fmt::format("{}, {} normals", mode, std::get<std::string>(valueOf(pane, "normals"))) : mode;
}

} // namespace shadelab
