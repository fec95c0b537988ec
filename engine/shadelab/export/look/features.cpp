#include <shadelab/core/text.hpp>
#include <shadelab/export/look/features.hpp>
#include <shadelab/export/look/literals.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <functional>
#include <optional>

namespace shadelab::look {
namespace {

using render::CoverageSource;

bool isBlack(const glm::dvec3& color) {
    return color == glm::dvec3{0};
}

/// The GLSL for the coordinates at which a surface's map is read.
std::string coordinatesOf(const Surface& surface, std::size_t role) {
    const TextureMap& map = surface.map(role);
    std::string uv = map.secondUvs && surface.variant.secondUvs ? "secondUv" : "uv";
    if (map.rotation != 0) {
        const glm::dvec2 axis{std::cos(glm::radians(map.rotation)), std::sin(glm::radians(map.rotation))};
        uv = fmt::format("mat2({}, {}, {}, {}) * {}", glslFloat(map.scale.x * axis.x), glslFloat(map.scale.x * axis.y),
                         glslFloat(-map.scale.y * axis.y), glslFloat(map.scale.y * axis.x), uv);
    } else if (map.scale != glm::dvec2{1}) {
        uv = fmt::format("vec2({}, {}) * {}", glslFloat(map.scale.x), glslFloat(map.scale.y), uv);
    }
    if (map.offset == glm::dvec2{0}) return uv;
    return fmt::format("{} + vec2({}, {})", uv, glslFloat(map.offset.x), glslFloat(map.offset.y));
}

class FeatureFinder {
public:
    FeatureFinder(const Scene& scene, const Look& look)
        : scene_{scene}, look_{look}, model_{reflectionModel(look.variant.reflection)} {}

    Features run(bool es) && {
        findShading(es);
        findTerms();
        findVertexColors();
        findMaps();
        findOpacity();
        findInputs();
        findOutput();
        return {std::move(v_), std::move(warnings_)};
    }

private:
    /// What a surface needs a constant of the shaders to be, or nothing if it does not care.
    using Wish = std::function<std::optional<std::string>(const Surface&)>;

    /// The commonest wish, or an empty text if there is none. A warning names a surface that does not get its own.
    std::string agreed(std::string_view what, const Wish& wishOf) {
        std::map<std::string, std::vector<const Surface*>> wishes;
        for (const Surface& surface : look_.surfaces) {
            if (const std::optional<std::string> wish = wishOf(surface)) wishes[*wish].push_back(&surface);
        }
        if (wishes.empty()) return "";
        const auto best = std::ranges::max_element(wishes, {}, [](const auto& entry) { return entry.second.size(); });
        if (wishes.size() > 1) {
            const auto other = best == wishes.begin() ? std::next(best) : wishes.begin();
            warnings_.push_back(fmt::format("the materials differ in {}, and the shaders have only that of '{}', so "
                                            "'{}' is drawn wrongly",
                                            what, excerpt(best->second[0]->name), excerpt(other->second[0]->name)));
        }
        return best->first;
    }

    /// Whether any lit surface has this colour, from its material or its vertices.
    [[nodiscard]] bool hasColor(glm::dvec3 Material::* color) const {
        return look_.anySurface(
            [&](const Surface& s) { return s.isLit() && (!isBlack(s.material.*color) || replaces(s, color)); });
    }

    void findShading(bool es) {
        const ShadingMethod& method = shadingMethod(look_.variant.shading);
        const bool lit = look_.anySurface(&Surface::isLit);
        const bool lights = !look_.lightArrays.empty();
        const bool facets = method.isLitPerPolygon() && !look_.variant.lastVertex;
        v_.setFlag("es", es);
        v_.setFlag("lit", lit);
        v_.setFlag("lights", lights);
        v_.setFlag("someUnlit", lit && look_.anySurface(std::not_fn(&Surface::isLit)));
        v_.setFlag("perVertex", lit && method.isLitInVertexShader() && !facets);
        v_.setFlag("lastVertex", look_.variant.lastVertex);
        v_.setFlag("facets", lights && facets);
        v_.setFlag("normals", lights && !facets);
        v_.setFlag("twoSided",
                   lights && (facets || look_.anySurface(std::not_fn(&Surface::culled))) && scene_.lightModel.twoSided);
        v_.setFlag("localViewer", look_.variant.localViewer);
        v_.setFlag("renormalize", look_.variant.renormalize);
        v_.setFlag("modelViewNormals", scene_.render.normalMatrix == NormalMatrix::ModelView);
        v_.setFlag("mirrored", look_.hasMirroredMesh);
        v_.setFlag("points", look_.hasPoints);
        v_.set("linear", look_.variant.screenInterpolation && !es ? "noperspective " : "");
        v_.set("smooth", look_.variant.lastVertex ? "flat " : v_.text("linear"));
    }

    void findTerms() {
        const bool lights = v_.isOn("lights");
        // With a ks of 0, a microfacet model still reflects at grazing angles.
        const bool specular = model_.specularLobe != SpecularLobe::None &&
                              (!model_.hasSpecularExponent() || hasColor(&Material::ks)) &&
                              look_.anyLight([](const Light& light) { return !isBlack(light.specular); });
        const bool lambert = model_.lambertianDiffuse && !specular;
        const bool lightAmbient = look_.anyLight([](const Light& light) { return !isBlack(light.ambient); });
        const bool ambient = hasColor(&Material::ka) && (lightAmbient || !isBlack(look_.ambient));
        const bool emission = look_.showsEmission && hasColor(&Material::ke);
        const bool isAllBlack = v_.isOn("lit") && !lights && !ambient && !emission; // one term stays, to say so
        v_.setFlag("specular", specular);
        v_.setFlag("lambert", lambert);
        v_.setFlag("viewer", lights && !lambert);
        v_.setFlag("ggx", lights && model_.metallicRoughness);
        v_.setFlag("emission", emission);
        v_.setFlag("ambient", ambient || isAllBlack);
        v_.setFlag("sceneAmbient", (ambient && !isBlack(look_.ambient)) || isAllBlack);

        const bool readsShininess = v_.isOn("viewer") && (model_.hasSpecularExponent() || look_.variant.custom);
        const auto hasNoShininess = [](const Surface& s) {
            return s.material.shininess == 0 && (!isBlack(s.material.ks) || replaces(s, &Material::ks));
        };
        v_.setFlag("zeroShininess", readsShininess && look_.anySurface(hasNoShininess));
    }

    void findVertexColors() {
        const auto usesColors = [](const Surface& s) { return s.variant.vertexColor != VertexColor::None; };
        const auto differs = [&](const Surface& s) {
            return s.variant.vertexColor != look_.surfaces[0].variant.vertexColor;
        };
        v_.setFlag("colors", look_.anySurface(usesColors));
        v_.setFlag("colorRoles", look_.anySurface(differs));
        v_.set("encodesColors", agreed("whether their vertex colours are linear", [&](const Surface& s) {
                   return usesColors(s) ? std::optional<std::string>{s.variant.encodesColors ? "on" : ""}
                                        : std::nullopt;
               }));
    }

    [[nodiscard]] bool readsMap(const Surface& s, std::size_t role) const {
        const render::Variant& variant = s.variant;
        switch (role) {
        case DiffuseRole:
            return variant.coverage == CoverageSource::DiffuseAlpha ||
                   (variant.diffuseMap && (!s.isLit() || v_.isOn("lights") || v_.isOn("ambient")));
        case SpecularRole: return variant.specularMap && v_.isOn("specular");
        case EmissiveRole: return variant.emissiveMap && v_.isOn("emission");
        case OpacityRole:
            return variant.coverage == CoverageSource::OpacityAlpha || variant.coverage == CoverageSource::OpacityGrey;
        case NormalRole: return variant.bump == render::BumpKind::Normals && v_.isOn("normals");
        case RoughnessRole: return variant.roughnessMap && v_.isOn("viewer") && model_.usesRoughness;
        case MetallicRole: return variant.metallicMap && v_.isOn("ggx");
        default: return variant.occlusionMap && v_.isOn("ambient") && !v_.isOn("perVertex");
        }
    }

    /// The value that the surfaces which read a map have for one of its settings.
    template <class Setting>
    std::string agreedForMap(std::size_t role, std::string_view setting, const Setting& settingOf) {
        return agreed(fmt::format("the {} of their {} maps", setting, mapRoleNames.at(role)), [&](const Surface& s) {
            return readsMap(s, role) ? std::optional<std::string>{settingOf(s)} : std::nullopt;
        });
    }

    void findMaps() {
        for (std::size_t role = 0; role < mapRoles.size(); ++role) {
            const std::string name = mapRoleNames.at(role);
            v_.set(name + "Uv",
                   agreedForMap(role, "texture coordinates", [&](const Surface& s) { return coordinatesOf(s, role); }));
            v_.setFlag(name + "Map", v_.isOn(name + "Uv"));
        }
        const auto strengthOf = [&](std::size_t role) {
            return agreedForMap(role, "strength", [&](const Surface& s) { return glslFloat(s.map(role).strength); });
        };
        const std::string normalStrength = strengthOf(NormalRole);
        v_.set("normalStrength", normalStrength == glslFloat(1) ? "" : normalStrength);
        v_.set("occlusionStrength", strengthOf(OcclusionRole));
        v_.setFlag("glossinessMap", false);
        if (v_.isOn("roughnessMap")) {
            v_.set("glossinessMap", agreed("whether they have a glossiness map", [](const Surface& s) {
                       return s.variant.roughnessMap && s.map(RoughnessRole).inverted ? "on" : "";
                   }));
        }
        const bool isTooSmooth =
            look_.anySurface([](const Surface& s) { return roughnessOf(s.material) < minRoughness; });
        const bool limitsRoughness =
            v_.isOn("viewer") && model_.usesRoughness && (isTooSmooth || v_.isOn("roughnessMap"));
        v_.set("leastRoughness", limitsRoughness ? glslFloat(minRoughness) : "");

        const bool colorMaps = v_.isOn("diffuseMap") || v_.isOn("specularMap") || v_.isOn("emissiveMap");
        const auto isUnmapped = [](const Surface& s) {
            return !s.variant.diffuseMap && !s.variant.specularMap && !s.variant.emissiveMap;
        };
        v_.setFlag("texel", v_.isOn("diffuseMap") &&
                                (v_.isOn("lights") || v_.isOn("ambient") || v_.isOn("someUnlit") || !v_.isOn("lit")));
        v_.setFlag("colorMaps", colorMaps);
        v_.setFlag("terms", v_.isOn("perVertex") && colorMaps);
        v_.setFlag("clamped", look_.variant.toneMap == ToneMap::Clamp);
        v_.setFlag("someMapped", v_.isOn("terms") && v_.isOn("clamped") && look_.anySurface(isUnmapped) &&
                                     (v_.isOn("specular") || v_.isOn("emission")));
    }

    /// The GLSL for the alpha of the maps, or nothing.
    std::string mapCoverage() {
        const std::string channel = agreedForMap(OpacityRole, "channel", [](const Surface& s) {
            return s.variant.coverage == CoverageSource::OpacityAlpha ? "a" : "r";
        });
        const std::string usesDiffuse = agreed("whether their diffuse map's alpha is an opacity", [](const Surface& s) {
            const bool isIgnored = s.variant.coverage == CoverageSource::None && s.blended && s.variant.diffuseMap &&
                                   s.map(DiffuseRole).texture->alpha != Coverage::Opaque;
            if (s.variant.coverage == CoverageSource::DiffuseAlpha) return std::optional<std::string>{"on"};
            return isIgnored ? std::optional<std::string>{""} : std::nullopt;
        });
        const bool fromDiffuse = !usesDiffuse.empty() && v_.isOn("diffuseMap");
        std::string diffuse = fmt::format("texture(diffuseMap, {}).a", v_.text("diffuseUv"));
        const std::string opacity = fmt::format("texture(opacityMap, {}).{}", v_.text("opacityUv"), channel);
        v_.setFlag("eitherAlpha", fromDiffuse && v_.isOn("opacityMap"));
        if (v_.isOn("eitherAlpha")) return fmt::format("(hasOpacityMap ? {} : {})", opacity, diffuse);
        if (fromDiffuse) return diffuse;
        return v_.isOn("opacityMap") ? opacity : "";
    }

    void findOpacity() {
        std::string coverage = mapCoverage();
        v_.set("vertexAlpha", agreed("whether their vertices' alpha is an opacity", [](const Surface& s) {
                   const bool matters = s.meshHasAlphas && (s.blended || s.variant.cutout);
                   return matters ? std::optional<std::string>{s.variant.vertexAlpha ? "on" : ""} : std::nullopt;
               }));
        if (v_.isOn("vertexAlpha")) coverage += coverage.empty() ? "color.a" : " * color.a";
        const bool cutout = !coverage.empty() && look_.anySurface([](const Surface& s) { return s.variant.cutout; });
        const bool blends =
            !coverage.empty() && look_.anySurface([](const Surface& s) { return s.blended && !s.variant.cutout; });
        v_.set("coverage", cutout || blends ? coverage : "");
        v_.setFlag("cutout", cutout);
        v_.setFlag("opacity", look_.anySurface([](const Surface& s) { return s.material.opacity < 1; }));

        std::vector<std::string_view> factors;
        if (v_.isOn("opacity")) factors.emplace_back("opacity");
        if (blends) factors.emplace_back(cutout ? "(alphaCutoff > 0.0 ? 1.0 : coverage)" : "coverage");
        v_.set("alpha", factors.empty() ? "1.0" : fmt::format("{}", fmt::join(factors, " * ")));
    }

    void findInputs() {
        std::vector<std::string> inFragment;
        std::vector<std::string> inVertex;
        bool secondUvs = false;
        for (std::size_t role = 0; role < mapRoles.size(); ++role) {
            const std::string name = mapRoleNames.at(role);
            if (!v_.isOn(name + "Map")) continue;
            const bool feedsBrdf = role == RoughnessRole || role == MetallicRole;
            if (feedsBrdf || (role == DiffuseRole && v_.isOn("ggx"))) inVertex.push_back(name + "Map");
            if (!feedsBrdf || !v_.isOn("perVertex")) inFragment.push_back(name + "Map");
            secondUvs |= v_.text(name + "Uv").find("secondUv") != std::string::npos;
        }
        v_.set("samplers", fmt::format("{}", fmt::join(inFragment, ", ")));
        v_.set("vertexSamplers", fmt::format("{}", fmt::join(inVertex, ", ")));
        v_.setFlag("maps", !inFragment.empty());
        v_.setFlag("uvs", !inFragment.empty() || !inVertex.empty());
        v_.setFlag("secondUvs", secondUvs);
        v_.setFlag("colorVarying", v_.isOn("vertexAlpha") || (v_.isOn("colors") && !v_.isOn("perVertex")));
        v_.setFlag("position", (v_.isOn("viewer") && v_.isOn("localViewer")) || look_.anyLight([](const Light& light) {
            return light.type != LightType::Directional;
        }));
    }

    void findOutput() {
        constexpr std::array toneMaps{"", "slNeutralToneMap", "slAcesToneMap"};
        v_.set("toneMap", toneMaps.at(static_cast<std::size_t>(look_.variant.toneMap)));
        v_.setFlag("srgb", look_.variant.srgb);
        v_.setFlag("exposed", scene_.render.exposure != 0);
        v_.set("exposure", glslFloat(std::exp2(scene_.render.exposure)));
        v_.set("white", glslFloat(std::exp2(-scene_.render.exposure)));
    }

    const Scene& scene_;
    const Look& look_;
    const ReflectionModel& model_;
    Variables v_;
    std::vector<std::string> warnings_;
};

} // namespace

Features featuresOf(const Scene& scene, const Look& look, bool es) {
    return FeatureFinder{scene, look}.run(es);
}

} // namespace shadelab::look
