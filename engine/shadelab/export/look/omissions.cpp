#include <shadelab/core/text.hpp>
#include <shadelab/export/look/omissions.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>

#include <set>

namespace shadelab::look {
namespace {

void addSceneOmissions(const Scene& scene, const Look& look, const Variables& v, std::vector<std::string>& warnings) {
    const RenderSettings& render = scene.render;
    const View& view = scene.view;
    const bool hasEnvironment = scene.environment.map != "none" && (v.isOn("lit") || scene.environment.visible);
    const bool hasOverlays = view.edges || view.hardEdges || view.normals || view.groups || view.grid;
    if (isRayTraced(render)) {
        warnings.push_back(fmt::format("the shading '{}' cannot be written as shaders, so these use Phong shading, "
                                       "with no shadows or indirect light",
                                       shadingMethod(render.shading).name));
    }
    for (const auto& [applies, warning] : {
             std::pair{render.shadows && v.isOn("lights") && !isRayTraced(render), "the shaders leave out the shadows"},
             {hasEnvironment, "the shaders leave out the environment map and its light"},
             {render.occlusion && v.isOn("lit"), "the shaders leave out the ambient occlusion"},
             {render.ground, "the ground is left out"},
             {hasOverlays, "the view's overlays, such as edges, normals and the grid, are left out"},
             {!view.variable.empty(), "the shaders draw the colour, and not view.variable"},
             {!scene.panes.empty(), "the panes are left out, and the shaders have the scene's own mode"},
             {v.isOn("facets"),
              "a shader cannot see a whole polygon, so this flat shading lights each triangle at its last vertex, "
              "with the triangle's normal; only render.flat=last-vertex is exported exactly"},
             {look.variant.screenInterpolation && v.isOn("es"),
              "GLSL ES has no screen-space interpolation, so the shaders interpolate with perspective"},
             {look.hasUnshadedLines && v.isOn("lit"),
              "the shaders are made for the polygons, and do not shade the points and lines as the scene does"},
             {v.isOn("toneMap") && look.anySurface(&Surface::blended),
              "the shaders apply the tone map before blending, and the scene applies it after"},
         }) {
        if (applies) warnings.emplace_back(warning);
    }
}

template <class Predicate>
void addMaterialOmission(const Look& look, std::string_view what, const Predicate& hasIt,
                         std::vector<std::string>& warnings) {
    std::set<std::string> names;
    for (const Surface& surface : look.surfaces) {
        if (hasIt(surface)) names.insert(surface.name);
    }
    if (names.empty()) return;
    const std::string others = names.size() > 1 ? " and " + counted(names.size() - 1, "other") : "";
    warnings.push_back(
        fmt::format("the shaders leave out the {} of material '{}'{}", what, excerpt(*names.begin()), others));
}

} // namespace

std::vector<std::string> omissionsOf(const Scene& scene, const Look& look, const Variables& features) {
    std::vector<std::string> warnings;
    addSceneOmissions(scene, look, features, warnings);
    const auto add = [&](bool matters, std::string_view what, bool (*hasIt)(const Surface&)) {
        if (matters) addMaterialOmission(look, what, hasIt, warnings);
    };
    add(true, "glass", [](const Surface& s) { return s.variant.glass; });
    add(isRayTraced(scene.render), "subsurface scattering",
        [](const Surface& s) { return s.material.subsurface != glm::dvec3{0}; });
    add(features.isOn("lights"), "height map",
        [](const Surface& s) { return s.variant.bump == render::BumpKind::Heights; });
    add(features.isOn("ambient") && !features.isOn("occlusionMap"), "occlusion map",
        [](const Surface& s) { return s.isLit() && s.variant.occlusionMap; });
    add(features.isOn("ggx"), "specular tint and weight", [](const Surface& s) {
        return s.variant.specularTintMap ||
               s.material.dielectricSpecular.value_or(DielectricSpecular{}) != DielectricSpecular{};
    });
    add(features.isOn("perVertex") && features.isOn("encodesColors"), "linear interpolation of the vertex colours",
        [](const Surface& s) { return !s.isLit() && s.variant.vertexColor != VertexColor::None; });
    const auto twoFaced = std::ranges::find_if(look.surfaces, [](const Surface& s) { return !s.back.empty(); });
    if (twoFaced != look.surfaces.end()) {
        warnings.push_back(fmt::format("the shaders take one material, so a back material such as '{}' needs a second "
                                       "draw, with the front faces culled",
                                       excerpt(twoFaced->back)));
    }
    return warnings;
}

} // namespace shadelab::look
