#include "viewer/panels/inactive_keys.hpp"

#include "viewer/document/scene_presets.hpp"
#include "viewer/panels/inactive_program_keys.hpp"
#include "viewer/panels/key_rules.hpp"

#include <shadelab/scene/binding.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/shadow_catcher.hpp>
#include <shadelab/scene/shown_terms.hpp>
#include <shadelab/scene/texture.hpp>

#include <algorithm>
#include <optional>

namespace shadelab::viewer {
namespace {

constexpr std::string_view unlitShading = "Unlit shading computes no light. Choose another shading.";
constexpr std::string_view noHighlight = "This reflection has no highlight. Choose Phong or Blinn-Phong.";
constexpr std::string_view otherTerm = "Another term is shown alone. Switch that off in the Explain menu.";

constexpr std::string_view notTraced = "The path tracer computes this itself. Choose another shading.";

bool isTraced(const Scene& scene) {
    return isRayTraced(scene.render);
}

bool isUnlit(const Scene& scene) {
    return !shadingMethod(scene.render.shading).isLit();
}

bool anyLightHas(const Scene& scene, glm::dvec3 Light::* color) {
    const bool sky = (scene.environment.map != "none" || isTraced(scene)) && color != &Light::ambient;
    return sky || std::ranges::any_of(scene.lights, [&](const Light& light) {
               return light.enabled && light.intensity * (light.*color) != glm::dvec3{0};
           });
}

bool isBlack(const TextureMap& map) {
    return map.texture && map.texture->black;
}

/// Calls `visit` with the name of each front and back material of a visible mesh, and with that mesh.
void forEachVisibleMaterial(const Scene& scene, const std::function<void(const std::string&, const Mesh&)>& visit) {
    for (const Object& object : scene.objects) {
        if (!object.visible) continue;
        for (const Part& part : object.model->parts) {
            for (Index slot = 0; slot < part.materials.size(); ++slot) {
                const std::string& front = materialName(object, part, slot);
                const std::string& back = scene.materials.at(front).back;
                visit(front, part.geometry->mesh());
                if (!back.empty()) visit(back, part.geometry->mesh());
            }
        }
    }
}

std::string whyLitKeyIsInactive(const Scene& scene, const std::string& name, const Material& m,
                                const MaterialUsage& usage, std::string_view key) {
    const ReflectionModel& model = reflectionModel(scene.render.reflection);
    const bool builtIn = model.id != Reflection::Custom;
    const auto replaced = [&](VertexColor one) {
        const bool both = m.vertexColor == VertexColor::AmbientAndDiffuse &&
                          (one == VertexColor::Ambient || one == VertexColor::Diffuse);
        return usage.allColored && (m.vertexColor == one || both);
    };
    constexpr std::string_view byVertices =
        "The mesh's own colours replace it. Set Vertex colour to None, under Surface.";
    const bool noSpecular = m.ks == glm::dvec3{0} && (!usage.anyColored || m.vertexColor != VertexColor::Specular);
    const TextureMaps& given = scene.materials.at(name).maps;
    const auto isForGgx = [&](const TextureMap& map) { return map.texture && !map.file && !model.metallicRoughness; };
    constexpr std::string_view onlyGgx =
        "The model's map is made for PBR, so only GGX applies it. Choose GGX, or Modern.";
    return firstThatHolds(
        key, {
                 {"roughness_map", isForGgx(given.roughness), onlyGgx},
                 {"metallic_map", isForGgx(given.metallic), onlyGgx},
                 {"occlusion_map", isForGgx(given.occlusion), onlyGgx},
                 {"ka occlusion_map", isTraced(scene), notTraced},
                 {"subsurface", !isTraced(scene),
                  "Only the path tracer simulates subsurface scattering. Choose Path traced."},
                 {"ka", isTermHidden(scene, Term::Ambient), otherTerm},
                 {"kd", isTermHidden(scene, Term::Diffuse) && (!model.metallicRoughness || m.metallic == 0), otherTerm},
                 {"ks specular_map", isTermHidden(scene, Term::Specular), otherTerm},
                 {"ke emissive_map", isTermHidden(scene, Term::Emission), otherTerm},
                 {"ka", replaced(VertexColor::Ambient), byVertices},
                 {"kd", replaced(VertexColor::Diffuse), byVertices},
                 {"ks", replaced(VertexColor::Specular), byVertices},
                 {"ke", replaced(VertexColor::Emission), byVertices},
                 {"ka kd", usage.allMapped && isBlack(m.maps.diffuse),
                  "The diffuse map is black, and multiplies it. Switch that map off, under Maps."},
                 {"ks shininess", usage.allMapped && isBlack(m.maps.specular) && model.hasSpecularExponent(),
                  "The specular map is black, and multiplies the highlight. Switch that map off, under Maps."},
                 {"ke", usage.allMapped && isBlack(m.maps.emissive),
                  "The emissive map is black, and multiplies it. Switch that map off, under Maps."},
                 {"metallic metallic_map", !model.metallicRoughness, "Only GGX has a metallic parameter. Choose GGX."},
                 {"ks specular_map", model.metallicRoughness,
                  "GGX takes its highlight from the IOR, or from a metal's kd. Choose another reflection."},
                 {"metallic_map", m.metallic == 0, "It multiplies metallic, which is 0. Raise that."},
                 {"ka kd", m.transmission == 1 && !m.tinted,
                  "Clear glass scatters no light. Lower the transmission, under Glass."},
                 {"ka", builtIn && scene.lightModel.ambient == glm::dvec3{0} && !anyLightHas(scene, &Light::ambient),
                  "There is no ambient light. Raise it under Lights, Light model."},
                 {"kd", builtIn && !anyLightHas(scene, &Light::diffuse) && !m.tinted,
                  "No light has a diffuse colour. Switch one on, in the Lights tab."},
                 {"ks specular_map", model.specularLobe == SpecularLobe::None, noHighlight},
                 {"shininess", model.isLambertian(), noHighlight},
                 {"ks specular_map", builtIn && !anyLightHas(scene, &Light::specular),
                  "No light has a specular colour. Give one some, in the Lights tab."},
                 {"shininess specular_map", model.hasSpecularExponent() && noSpecular,
                  "ks is 0, so there is no highlight. Raise ks."},
                 {"shininess", builtIn && !model.hasSpecularExponent() && scene.materials.at(name).roughness,
                  "This reflection uses the roughness instead, because that is set. Edit the roughness."},
                 {"shininess", model.metallicRoughness && m.roughness,
                  "GGX uses the model's own roughness instead. Edit the roughness."},
                 {"roughness roughness_map", !model.usesRoughness,
                  "This reflection has no roughness. Choose a microfacet model, such as GGX or Cook-Torrance."},
                 {"emissive_map", m.ke == glm::dvec3{0}, "It multiplies ke, which is 0. Raise ke."},
                 {"normal_map", !shadingMethod(scene.render.shading).isLitPerPixel(),
                  "Only Phong shading has a normal for each pixel. Choose Phong shading."},
             });
}

} // namespace

MaterialUsage usageOf(const Scene& scene, const std::string& material) {
    MaterialUsage usage;
    forEachVisibleMaterial(scene, [&](const std::string& name, const Mesh& mesh) {
        if (name != material) return;
        usage.any = true;
        usage.anyMapped = usage.anyMapped || !mesh.uvs.empty();
        usage.allMapped = usage.allMapped && !mesh.uvs.empty();
        usage.anyColored = usage.anyColored || !mesh.colors.empty();
        usage.allColored = usage.allColored && !mesh.colors.empty();
    });
    return usage;
}

std::string firstVisibleMaterial(const Scene& scene) {
    std::optional<std::string> first;
    forEachVisibleMaterial(scene, [&](const std::string& name, const Mesh&) {
        if (!first || name < *first) first = name;
    });
    return first.value_or(scene.materials.begin()->first);
}

std::string whyMaterialKeyIsInactive(const Scene& scene, const std::string& material, const MaterialUsage& usage,
                                     std::string_view key) {
    if (!scene.materials.contains(material)) return {};
    const Material m = drawnMaterial(scene, scene.materials.at(material));
    if (drawsProgram(scene.render) && usage.any) return whyProgramIgnoresMaterialKey(scene, m, usage, key);
    constexpr std::string_view lit = "subsurface ka ks ke shininess roughness metallic specular_map emissive_map "
                                     "normal_map roughness_map metallic_map occlusion_map";
    std::string why = firstThatHolds(
        key,
        {
            {"", !usage.any, "No visible object has this material. Show one that has it, in the Objects tab."},
            {"", scene.view.groups,
             "The smoothing groups' colours hide the materials. Switch them off in the Show menu."},
            {"diffuse_map specular_map emissive_map opacity_map normal_map roughness_map metallic_map occlusion_map",
             !usage.anyMapped, "Its meshes have no texture coordinates, so no map can be applied."},
            {lit, isUnlit(scene), unlitShading},
            {lit, m.unlit, "The material is unlit. Switch that off, under Surface."},
            {"vertex_color", !usage.anyColored, "Its meshes have no colours of their own."},
            {"back", !scene.lightModel.twoSided,
             "Back faces show the front's colour. Switch Two-sided on, under Lights, Light model."},
            {"absorption frost thin tinted", m.transmission == 0, "None of it is glass. Raise the transmission."},
            {"ior", m.transmission == 0 && !reflectionModel(scene.render.reflection).metallicRoughness,
             "None of it is glass. Raise the transmission, or choose GGX."},
            {"absorption", m.thin, "Thin glass has no depth to absorb in. Switch Thin-walled off."},
        });
    const bool isLit = !isUnlit(scene) && !m.unlit;
    return why.empty() && isLit ? whyLitKeyIsInactive(scene, material, m, usage, key) : why;
}

std::string whyLightKeyIsInactive(const Scene& scene, std::size_t light, std::string_view key) {
    if (light >= scene.lights.size()) return {};
    if (std::string why = whyProgramIgnoresLightKey(scene, light, key); !why.empty()) return why;
    const Light& own = scene.lights[light];
    const bool isOurs = !drawsProgram(scene.render);
    const ReflectionModel& model = reflectionModel(scene.render.reflection);
    const auto shines = [](const auto& entry) {
        return entry.second.ks != glm::dvec3{0} || entry.second.vertexColor == VertexColor::Specular;
    };
    return firstThatHolds(
        key,
        {
            {"", isUnlit(scene), unlitShading},
            {"", !own.enabled && key != "enabled", "The light is off. Tick it in the list."},
            {"", own.intensity == 0 && key != "intensity", "Its intensity is 0. Raise that."},
            {"position attenuation range smooth_range", own.type == LightType::Directional,
             "A directional light is infinitely far away. Make it a point or a spot."},
            {"smooth_range", !own.range, "The light has no range. Give it one."},
            {"direction", own.type == LightType::Point, "A point light shines in all directions. Make it a spot."},
            {"cutoff inner_cutoff exponent", own.type != LightType::Spot, "Only a spot has a cone. Make it a spot."},
            {"ambient", isTraced(scene), notTraced},
            {"ambient", isTermHidden(scene, Term::Ambient), otherTerm},
            {"diffuse", isTermHidden(scene, Term::Diffuse), otherTerm},
            {"specular", isTermHidden(scene, Term::Specular), otherTerm},
            {"specular", isOurs && model.specularLobe == SpecularLobe::None, noHighlight},
            {"specular", isOurs && model.hasSpecularExponent() && std::ranges::none_of(scene.materials, shines),
             "Every material's ks is 0. Raise one, in the Material tab."},
        });
}

std::string whyObjectKeyIsInactive(const Scene& scene, std::size_t object, std::string_view key) {
    if (object >= scene.objects.size()) return {};
    const Object& own = scene.objects[object];
    const NormalSource source = own.normals.source;
    const auto allParts = [&](const auto& holds) {
        return std::ranges::all_of(own.model->parts, [&](const Part& part) { return holds(part.geometry->mesh()); });
    };
    const bool fromFile =
        source == NormalSource::Auto && allParts([](const Mesh& mesh) { return !mesh.normals.empty(); });
    const bool byGroups = (source == NormalSource::Auto || source == NormalSource::Groups) &&
                          allParts([](const Mesh& mesh) { return mesh.smoothing != Smoothing::None; });
    return firstThatHolds(key, {
                                   {"", !own.visible, "The object is hidden. Tick it in the list."},
                                   {"normals crease_angle weighting",
                                    isUnlit(scene) && !scene.view.normals && !scene.view.hardEdges, unlitShading},
                                   {"crease_angle weighting", fromFile || source == NormalSource::File,
                                    "The normals come with the model. Set Normals to By angle."},
                                   {"crease_angle weighting", source == NormalSource::Faceted,
                                    "Each face has its own normal. Set Normals to By angle."},
                                   {"crease_angle", byGroups || source == NormalSource::Smooth,
                                    "These normals do not use the crease angle. Set Normals to By angle."},
                               });
}

std::string whyEnvironmentKeyIsInactive(const Scene& scene, std::string_view key) {
    if (std::string why = whyProgramIgnoresEnvironmentKey(scene, key); !why.empty()) return why;
    const Environment& environment = scene.environment;
    return firstThatHolds(
        key,
        {
            {"intensity rotate", environment.map == "none", "There is no environment map. Choose a map."},
            {"visible", environment.map == "none" && !isTraced(scene), "There is no environment map. Choose a map."},
            {"rotate", environment.map == "white",
             "A white environment is the same in every direction. Choose another map."},
            {"visible", scene.render.transparent && (!scene.render.ground || environment.map == "none"),
             "The background is transparent. Switch that off in the Render tab."},
            {"intensity rotate", isUnlit(scene) && !environment.visible, unlitShading},
        });
}

std::string whySceneKeyIsInactive(const Scene& scene, std::string_view key) {
    if (std::string why = whyProgramIgnoresSceneKey(scene, key); !why.empty()) return why;
    const ShadingMethod& shading = shadingMethod(scene.render.shading);
    return firstThatHolds(
        key,
        {
            {"reflection ambient local_viewer shadows normal_matrix occlusion occlusion_radius", !shading.isLit(),
             unlitShading},
            {"shadows occlusion occlusion_radius samples interpolation renormalize normal_matrix", isTraced(scene),
             notTraced},
            {"ground", !shading.isLit() && scene.environment.visible && scene.environment.map != "none",
             "Over a visible environment it shows only shadows, and unlit shading has none. Choose another shading."},
            {"reflection occlusion_radius local_viewer interpolation renormalize",
             drawsProgram(scene.render) && groundIsShadowCatcher(scene),
             "Your program draws the objects, and over a visible environment the ground shows only shadows."},
            {"occlusion_radius", !scene.render.occlusion, "SSAO is off. Tick it."},
            {"occlusion occlusion_radius",
             scene.environment.map == "none" && scene.lightModel.ambient == glm::dvec3{0} &&
                 !anyLightHas(scene, &Light::ambient),
             "It darkens only ambient and environment light, and there is none. Choose a map, or raise the "
             "ambient light."},
            {"background",
             scene.render.transparent ||
                 (scene.environment.visible && (scene.environment.map != "none" || isTraced(scene))),
             "It is transparent, or the environment shows in its place. Untick Transparent, or the environment's "
             "Visible."},
            {"flat", !shading.isLitPerPolygon(), "It is for flat shading. Choose Flat shading."},
            {"renormalize", !shading.isLitPerPixel(), "Only Phong shading interpolates normals. Choose Phong shading."},
            {"interpolation local_viewer", scene.camera.projection == Projection::Orthographic,
             "An orthographic camera has no perspective. Press 5."},
            {"local_viewer", reflectionModel(scene.render.reflection).isLambertian(), noHighlight},
            {"ambient", isTermHidden(scene, Term::Ambient), otherTerm},
        });
}

InactiveReasons inactiveReasons(PaneSet& panes, const std::string& prefix, const InactiveKeyRule& rule) {
    const auto reasonFor = [&panes, prefix, rule](std::string_view key) {
        const std::span<const PaneOverrides> overrides = panes.overrides();
        std::string reason;
        std::string programsReason; // it also explains why a limit has switched a light off in the other panes
        for (std::size_t i = 0; i < overrides.size(); ++i) {
            const bool followsScene = prefix.starts_with("material.") && isClassicPane(overrides[i].pane());
            if (!followsScene && overrides[i].setsKey(prefix + std::string{key})) {
                reason = "Each pane has its own value for this. Choose the layout One.";
            } else if (panes.view(i).hasPicture()) {
                reason = rule(panes.view(i).scene(), key);
                if (drawsProgram(panes.view(i).scene().render)) programsReason = reason;
            } else if (i == 0) { // so that controls do not flicker while the first picture is drawn
                reason = rule(panes.scene(), key);
            }
            if (reason.empty()) return reason;
        }
        return programsReason.empty() ? reason : programsReason;
    };
    // A rule may visit every object.
    return [&panes, prefix, reasonFor](std::string_view key) {
        return panes.remembered(prefix + std::string{key}, [&] { return reasonFor(key); });
    };
}

} // namespace shadelab::viewer
