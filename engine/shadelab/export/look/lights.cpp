#include <shadelab/export/look/lights.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace shadelab::look {
namespace {

/// The GLSL for each factor that scales a light.
std::vector<std::string> falloffsOf(const Variables& v) {
    constexpr const char* hard = "slRangeFactor(light.range, d)";
    constexpr const char* smooth = "slSmoothRangeFactor(light.range, d)";
    std::vector<std::string> factors;
    if (v.isOn("attenuated")) factors.emplace_back("slRadialAttenuation(light.attenuation, d)");
    if (v.isOn("hardRange") && v.isOn("smoothRange")) {
        factors.push_back(fmt::format("light.smoothRange ? {} : {}", smooth, hard));
    } else if (v.isOn("ranged")) {
        factors.emplace_back(v.isOn("smoothRange") ? smooth : hard);
    }
    if (v.isOn("spot")) {
        factors.push_back(
            fillTemplate("sl${soft ? Soft}SpotFactor(-dot(l, light.direction), light.cosCutoff, "
                         "${soft ? light.cosInnerCutoff, }${exponent ? light.exponent}${!exponent ? 0.0})",
                         v));
    }
    return factors;
}

} // namespace

Variables withLightVariables(Variables variables, const Look& look, const LightArray& array) {
    using enum render::LightKind;
    constexpr std::array types{"", "DirectionalLight", "PointLight", "SpotLight", "SoftSpotLight"};
    const auto anyOfKind = [&](const auto& predicate) {
        return std::ranges::any_of(look.lightArrays, [&](const LightArray& other) {
            return other.kind == array.kind && std::ranges::any_of(other.lights, predicate);
        });
    };
    const bool positional = array.kind != Directional;
    const bool spot = array.kind == Spot || array.kind == SoftSpot;
    Variables& v = variables;
    v.set("array", array.name);
    v.set("type", types.at(static_cast<std::size_t>(array.kind)));
    v.setFlag("positional", positional);
    v.setFlag("point", array.kind == Point);
    v.setFlag("spot", spot);
    v.setFlag("soft", array.kind == SoftSpot);
    v.setFlag("lightAmbient",
              v.isOn("ambient") && anyOfKind([](const Light& l) { return l.ambient != glm::dvec3{0}; }));
    v.setFlag("attenuated",
              positional && anyOfKind([](const Light& l) { return l.attenuation != glm::dvec3{1, 0, 0}; }));
    v.setFlag("hardRange", positional && anyOfKind([](const Light& l) { return l.range && !l.smoothRange; }));
    v.setFlag("smoothRange", positional && anyOfKind([](const Light& l) { return l.range && l.smoothRange; }));
    v.setFlag("ranged", v.isOn("hardRange") || v.isOn("smoothRange"));
    v.setFlag("distance", v.isOn("attenuated") || v.isOn("ranged"));
    v.setFlag("exponent", spot && anyOfKind([](const Light& l) { return exponentOf(l) != 0; }));

    const std::vector<std::string> factors = falloffsOf(v);
    std::string more;
    for (std::size_t i = 1; i < factors.size(); ++i)
        more += fmt::format("{}strength *= {};", i > 1 ? "\n" : "", factors[i]);
    v.set("strength", factors.empty() ? "" : factors[0]);
    v.set("moreStrength", more);
    return variables;
}

} // namespace shadelab::look
