#include "viewer/panels/pane_mode.hpp"

#include "viewer/document/program_placement.hpp"
#include "viewer/widgets/labels.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <tuple>

namespace shadelab::viewer {
namespace {

// Phong is the name of both a shading and a reflection, so the labels say which is meant.
std::string labelOfShading(const ShadingMethod& method) {
    if (method.id == Shading::Traced) return "Path traced";
    if (method.id == Shading::Program) return "Your shader";
    return labelOfChoice(method.name) + (method.isLit() && !method.rayTraced ? " shading" : "");
}

std::string labelOfReflection(Reflection reflection, const Path& file) {
    if (reflection == Reflection::Custom) return decodeText(file.filename().string());
    return reflection == Reflection::Phong ? "Phong reflection" : labelOfChoice(reflectionModel(reflection).name);
}

std::string labelOfNormals(std::optional<NormalSource> source) {
    if (!source) return "Default normals";
    switch (*source) {
    case NormalSource::Auto: return "Automatic normals";
    case NormalSource::File: return "File's normals";
    case NormalSource::Groups: return "Smoothing groups";
    case NormalSource::Angle: return "Crease angle";
    case NormalSource::Smooth: return "Smooth normals";
    case NormalSource::Faceted: break;
    }
    return "Face normals";
}

std::string labelOfReflectionOrProgram(const RenderSettings& render, bool matchesExponent) {
    if (drawsProgram(render)) return decodeText(programFilesOf(render).fragment.filename().string());
    const bool isMatched = matchesExponent && render.reflection == Reflection::BlinnPhong;
    return labelOfReflection(render.reflection, render.reflectionFile) + (isMatched ? ", matched" : "");
}

/// A pane's shading, reflection and normals, as its header has them. One that does not apply is empty.
using ModeParts = std::array<std::string, 3>;

ModeParts partsOfMode(const Pane& pane, const RenderSettings& render) {
    const ShadingMethod& shading = shadingMethod(render.shading);
    return {drawsProgram(render) ? labelOfReflectionOrProgram(render, false) : labelOfShading(shading),
            shading.isLit() && !drawsProgram(render) ? labelOfReflectionOrProgram(render, pane.matchExponent) : "",
            pane.normals ? labelOfNormals(pane.normals) : ""};
}

} // namespace

std::vector<std::string> paneNames(PaneSet& panes) {
    const std::span<const PaneOverrides> shown = panes.overrides();
    std::vector<ModeParts> modes;
    modes.reserve(shown.size());
    for (const PaneOverrides& own : shown) modes.push_back(partsOfMode(own.pane(), own.renderSettings(panes.scene())));

    std::vector<std::string> names;
    names.reserve(shown.size());
    for (std::size_t i = 0; i < shown.size(); ++i) {
        std::vector<std::string> telling;
        for (std::size_t part = 0; part < modes[i].size(); ++part) {
            const std::string& label = modes[i].at(part);
            const auto differs = [&](const ModeParts& other) { return other.at(part) != label; };
            if (!label.empty() && (modes.size() == 1 || std::ranges::any_of(modes, differs))) telling.push_back(label);
        }
        if (telling.empty()) telling.push_back(fmt::format("Pane {}", i + 1));
        const std::string& title = shown[i].pane().label;
        names.push_back(title.empty() ? fmt::format("{}", fmt::join(telling, ", ")) : title);
    }
    return names;
}

std::string PaneMode::idOf(std::string_view list) const {
    return fmt::format("##{} of pane {}", list, pane_);
}

std::string PaneMode::shadingLabel() const {
    return labelOfShading(shadingMethod(render_.shading));
}

std::string PaneMode::reflectionLabel() const {
    return labelOfReflectionOrProgram(render_, isMatched_);
}

std::string PaneMode::normalsLabel() const {
    return labelOfNormals(normals_);
}

// A pane's own label described its old mode, so it goes.
void PaneMode::storeMode() {
    if (scene_.view.layout == Layout::Single) {
        scene_.render = render_;
        return;
    }
    Pane& pane = editablePanes(scene_)[pane_];
    setPaneMode(pane, render_);
    pane.label.clear();
}

void PaneMode::chooseShading() {
    std::vector<std::string> labels;
    std::vector<std::string> helps;
    for (const ShadingMethod& method : shadingMethods()) {
        labels.push_back(labelOfShading(method));
        helps.emplace_back(method.description);
    }
    const auto chosen =
        combo(idOf("shading").c_str(), shadingLabel(), labels, "The shading: where the lighting is evaluated.", helps);
    if (!chosen || shadingMethods()[*chosen].id == render_.shading) return;
    if (shadingMethods()[*chosen].id == Shading::Program) return programs_.chooseLatest(pane_);
    render_.shading = shadingMethods()[*chosen].id;
    storeMode();
}

void PaneMode::chooseReflection() {
    if (drawsProgram(render_)) return programs_.showSelector(render_, pane_);
    std::vector<std::pair<Reflection, Path>> choices;
    for (const ReflectionModel& model : reflectionModels()) {
        if (model.id != Reflection::Custom) choices.emplace_back(model.id, Path{});
    }
    for (const auto& [file, loaded] : scene_.reflections) choices.emplace_back(Reflection::Custom, file);
    std::vector<std::string> labels;
    labels.reserve(choices.size());
    for (const auto& [reflection, file] : choices) labels.push_back(labelOfReflection(reflection, file));

    const auto chosen = combo(idOf("reflection").c_str(), reflectionLabel(), labels,
                              "The reflection model (BRDF) that the shading evaluates.");
    if (!chosen || choices[*chosen] == std::pair{render_.reflection, render_.reflectionFile}) return;
    std::tie(render_.reflection, render_.reflectionFile) = choices[*chosen];
    storeMode();
}

void PaneMode::chooseNormals() {
    using enum NormalSource;
    constexpr std::array<std::optional<NormalSource>, 7> sources{std::nullopt, Auto,   File,   Groups,
                                                                 Angle,        Smooth, Faceted};
    std::vector<std::string> labels(sources.size());
    std::ranges::transform(sources, labels.begin(), labelOfNormals);
    const auto chosen =
        combo(idOf("normals").c_str(), normalsLabel(), labels,
              "Where this pane's normals come from. By default each object has those that the Objects tab gives it.");
    if (!chosen || sources.at(*chosen) == normals_) return;
    Pane& pane = editablePanes(scene_)[pane_];
    pane.normals = sources.at(*chosen);
    pane.label.clear();
}

} // namespace shadelab::viewer
