#include "viewer/panels/term_factors.hpp"

#include "viewer/document/light_edits.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/drawn_material.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/scene/shading_methods.hpp>
#include <shadelab/scene/shown_terms.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

/// Returns nothing if the reflection's term is not a cosine or a power of one.
std::optional<Factor> cosineOf(Reflection reflection, Term term, const glm::dvec3& n, const glm::dvec3& l,
                               const glm::dvec3& v) {
    const ReflectionModel& model = reflectionModel(reflection);
    if (term == Term::Diffuse && model.lambertianDiffuse) return Factor{"N·L", std::max(glm::dot(n, l), 0.0)};
    if (term == Term::Specular && model.specularLobe == SpecularLobe::Phong)
        return Factor{"(R·V)", std::max(glm::dot(glm::reflect(-l, n), v), 0.0)};
    if (term == Term::Specular && model.specularLobe == SpecularLobe::BlinnPhong)
        return Factor{"(N·H)", std::max(glm::dot(n, normalizeOr(l + v, {})), 0.0)};
    return std::nullopt;
}

/// The material's colour for the term, with what multiplies or replaces it.
std::vector<Factor> surfaceFactors(const Material& material, const render::Probe& probe, Term term, int channel) {
    const auto index = static_cast<std::size_t>(term) - 1;
    constexpr std::array names{"ka", "kd", "ks", "ke"};
    constexpr std::array replacers{VertexColor::Ambient, VertexColor::Diffuse, VertexColor::Specular,
                                   VertexColor::Emission};
    const bool scattered = term == Term::Ambient || term == Term::Diffuse;
    std::vector<Factor> factors{
        {names.at(index), std::array{material.ka, material.kd, material.ks, material.ke}.at(index)[channel]}};
    if (probe.vertexColor) {
        const Factor own{"vertex colour", (*probe.vertexColor)[channel]};
        if (material.vertexColor == replacers.at(index) ||
            (scattered && material.vertexColor == VertexColor::AmbientAndDiffuse))
            factors = {own};
        if (scattered && material.vertexColor == VertexColor::Multiply) factors.push_back(own);
    }
    const glm::dvec3 map =
        std::array{probe.diffuseMap, probe.diffuseMap, probe.specularMap, probe.emissiveMap}.at(index);
    if (map != glm::dvec3{1}) factors.push_back({"map", map[channel]});
    if (scattered && material.transmission > 0) factors.push_back({"(1 − transmission)", 1 - material.transmission});
    return factors;
}

double productOf(std::span<const Factor> factors) {
    double product = 1;
    for (const Factor& factor : factors) product *= std::pow(factor.value, factor.exponent.value_or(1));
    return product;
}

/// If the reflection's own factor is not a cosine, this leaves it out and returns its name: D or S.
std::string addLightFactors(std::vector<Factor>& factors, const Scene& scene, const render::Probe& probe, Term term,
                            std::size_t index, int channel) {
    const Light& light = scene.lights.at(index);
    const render::LightTerms& terms = probe.lights.at(index);
    factors.push_back({"light", light.intensity * std::array{light.ambient, light.diffuse, light.specular}.at(
                                                      static_cast<std::size_t>(term) - 1)[channel]});
    if (terms.attenuation != 1) factors.push_back({"attenuation", terms.attenuation});
    if (terms.spot != 1) factors.push_back({"spot", terms.spot});
    if (term == Term::Ambient) return {};
    if (terms.visibility != 1) factors.push_back({"visibility", terms.visibility});
    const auto cosine = cosineOf(scene.render.reflection, term, probe.normal, terms.toLight, probe.toViewer);
    if (!cosine) return term == Term::Diffuse ? "D" : "S";
    factors.push_back(*cosine);
    if (term == Term::Specular) factors.back().exponent = scene.materials.at(probe.material).shininess;
    if (term == Term::Specular && terms.nDotL <= 0) factors.push_back({"facing", 0});
    return {};
}

std::string superscript(double exponent) {
    constexpr std::array digits{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    if (exponent != std::round(exponent)) return fmt::format("^{:.4g}", exponent);
    std::string text;
    for (const char digit : fmt::format("{:.0f}", std::abs(exponent)))
        text += digits.at(static_cast<std::size_t>(digit - '0'));
    return text;
}

} // namespace

std::vector<Factor> termFactors(const Scene& scene, const render::Probe& probe, Term term,
                                std::optional<std::size_t> light, int channel) {
    const auto found = scene.materials.find(probe.material);
    if (probe.sources.size() != 1 || found == scene.materials.end() || scene.view.groups) return {};
    const Material material = drawnMaterial(scene, found->second);
    if (material.unlit || !shadingMethod(scene.render.shading).isLit() || isTermHidden(scene, term) ||
        (scene.view.light && !light))
        return {};
    std::vector<Factor> factors = surfaceFactors(material, probe, term, channel);
    double value = (term == Term::Emission ? probe.emission : probe.ambient)[channel];
    if (!light && term == Term::Ambient) factors.push_back({"ambient light", scene.lightModel.ambient[channel]});
    if (term == Term::Ambient && probe.occlusion < 1) factors.push_back({"AO", probe.occlusion});
    const std::string rest = light ? addLightFactors(factors, scene, probe, term, *light, channel) : "";
    if (light) {
        const render::LightTerms& terms = probe.lights.at(*light);
        value =
            std::array{terms.ambient, terms.diffuse, terms.specular}.at(static_cast<std::size_t>(term) - 1)[channel];
    }
    if (rest == "S") factors.erase(factors.begin()); // S already includes ks
    const double product = productOf(factors);
    if (!rest.empty()) factors.push_back({rest, product != 0 ? value / product : 0});
    // Flat and Gouraud shading clamp at the vertex. The margins allow for the shader's single precision.
    if (rest.empty() && shadingMethod(scene.render.shading).isLitInVertexShader() && value < 0.999 * product - 1e-4)
        factors.push_back({"clamp", value / product});
    return factors;
}

std::vector<Factor> environmentFactors(const Scene& scene, const render::Probe& probe, Term term, int channel) {
    const auto found = scene.materials.find(probe.material);
    if (found == scene.materials.end() || scene.view.groups) return {};
    std::vector<Factor> factors = surfaceFactors(drawnMaterial(scene, found->second), probe, term, channel);
    if (term == Term::Specular) factors.erase(factors.begin());
    if (probe.occlusion < 1) factors.push_back({"AO", probe.occlusion});
    const double value = (term == Term::Specular ? probe.environmentSpecular : probe.environmentDiffuse)[channel];
    const double product = productOf(factors);
    factors.push_back(
        {term == Term::Specular ? "∫ environment · S" : "∫ environment · D", product != 0 ? value / product : 0});
    return factors;
}

std::string explainFinishing(const Scene& scene, const render::Probe& probe) {
    std::vector<std::string> steps;
    if (scene.render.exposure != 0) steps.push_back(fmt::format("exposed by {:+g} stops", scene.render.exposure));
    if (scene.render.toneMap != ToneMap::Clamp) {
        steps.emplace_back("tone mapped");
    } else if (std::max({probe.color.r, probe.color.g, probe.color.b}) >= 1) {
        steps.emplace_back("clamped at 1");
    }
    return steps.empty() ? "" : fmt::format("The sum of the terms is {}.", fmt::join(steps, " and "));
}

CatcherExplanation explainCaughtShadow(const Scene& scene, const render::Probe& probe) {
    const render::Probe::CaughtShadow shadow = probe.caughtShadow.value_or(render::Probe::CaughtShadow{});
    const ExplainedColor factor{"shadow", shadow.factor,
                                "The light that arrives here, divided by the light that would arrive with no objects."};
    CatcherExplanation explanation;
    if (scene.render.transparent) {
        explanation.rows = {{"colour", probe.color, "Over a transparent background, a shadow is black."}, factor};
        explanation.note = fmt::format("The ground shows only shadows: alpha = 1 - shadow = {:.3f}.", probe.opacity);
    } else {
        explanation.rows = {
            {"colour", probe.color, "The product of the two below, after the exposure and the clamp or tone map."},
            {"environment", shadow.behind, "The radiance of the environment behind the ground."},
            factor};
        explanation.note = fmt::format("The ground shows only shadows. Its colour is environment · shadow, {}{}.",
                                       scene.render.exposure != 0 ? "exposed and " : "",
                                       scene.render.toneMap == ToneMap::Clamp ? "clamped" : "tone mapped");
    }
    for (std::size_t i = 0; i < probe.lights.size(); ++i) {
        const render::LightTerms& light = probe.lights[i];
        if (!light.enabled || light.nDotL * light.attenuation * light.spot <= 0) continue;
        explanation.note +=
            scene.render.shadows || isRayTraced(scene.render)
                ? fmt::format(" {} is {:.0f}% blocked.", lightLabel(scene, i), 100 * (1 - light.visibility))
                : fmt::format(" {} is not blocked, because shadows are off.", lightLabel(scene, i));
    }
    return explanation;
}

std::string formatFactors(std::span<const Factor> factors) {
    std::vector<std::string> names;
    std::vector<std::string> values;
    for (const auto& [name, value, exponent] : factors) {
        names.push_back(name + (exponent ? "ⁿ" : ""));
        // A high power needs more digits of its base.
        values.push_back(
            fmt::format("{}{}", roundToDigits(value, exponent > 100 ? 5 : 3), exponent ? superscript(*exponent) : ""));
    }
    return factors.empty() ? "" : fmt::format("{} = {}", fmt::join(names, " · "), fmt::join(values, " · "));
}

std::string formatVertexCosines(const Scene& scene, const Viewpoint& view, const render::Probe& probe, Term term,
                                std::size_t light) {
    constexpr std::size_t maxListed = 4;
    const Light placed = inWorld(scene, scene.lights.at(light), view);
    std::string name;
    std::vector<std::string> values;
    for (const render::ProbeSource& source :
         std::span{probe.sources}.first(std::min<std::size_t>(probe.sources.size(), maxListed))) {
        const glm::dvec3 l = placed.type == LightType::Directional ? -placed.direction
                                                                   : normalizeOr(placed.position - source.position, {});
        const glm::dvec3 v = normalizeOr(
            view.position - (view.perspective && scene.lightModel.localViewer ? source.position : view.target), {});
        const auto cosine = cosineOf(scene.render.reflection, term, source.normal, l, v);
        if (!cosine || !scene.materials.contains(probe.material)) return {};
        const bool raised = term == Term::Specular;
        name = cosine->name + (raised ? "ⁿ" : "");
        const double exponent = raised ? scene.materials.at(probe.material).shininess : 1;
        values.push_back(fmt::format("{:.3f}", glm::dot(source.normal, l) > 0 ? std::pow(cosine->value, exponent) : 0));
    }
    return fmt::format("{} at each vertex: {}{}", name, fmt::join(values, ", "),
                       values.size() < probe.sources.size() ? ", ..." : "");
}

} // namespace shadelab::viewer
