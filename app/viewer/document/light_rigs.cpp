// The intensities are chosen so that a white diffuse surface under the default ambient light stays just below 1,
// wherever the camera sees it.

#include "viewer/document/light_rigs.hpp"

#include "viewer/document/light_edits.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/geometry/vectors.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

namespace shadelab::viewer {
namespace {

constexpr glm::dvec3 neutralLight{1};
constexpr glm::dvec3 warmLight{1, 0.94, 0.84};
constexpr glm::dvec3 coolLight{0.8, 0.88, 1};

/// One light of a rig. The angles are in degrees: the azimuth from the camera towards its right, and the elevation
/// above the horizon.
struct RigLight {
    const char* name = "";
    double azimuth = 0;
    double elevation = 0;
    glm::dvec3 color = neutralLight;
    double intensity = 1;
    bool hasHighlight = true; ///< a light that stands in for a broad source has none
    LightType type = LightType::Directional;
    double distance = 1; ///< in scene radii
};

Light placeRigLight(const RigStage& stage, const RigLight& wanted) {
    const double azimuth = glm::radians(wanted.azimuth);
    const double elevation = glm::radians(wanted.elevation);
    const glm::dvec3 toLight{std::sin(azimuth) * std::cos(elevation), std::sin(elevation),
                             std::cos(azimuth) * std::cos(elevation)};
    Light light = lightAimedAt(stage.bounds, wanted.type, stage.worldFromStage * toLight, wanted.distance);
    light.name = wanted.name;
    light.diffuse = wanted.color;
    light.specular = wanted.hasHighlight ? wanted.color : glm::dvec3{0};
    light.intensity = wanted.intensity;
    return light;
}

std::vector<Light> threePointRig(const RigStage& stage) {
    return {placeRigLight(stage, {"Key", -42, 35, warmLight, 0.72}),
            placeRigLight(stage, {"Fill", 60, 8, coolLight, 0.26}),
            placeRigLight(stage, {"Back", 140, 35, neutralLight, 0.5})};
}

std::vector<Light> headlightRig(const RigStage& /*stage*/) {
    return {{.space = LightSpace::Camera, .specular = glm::dvec3{0.4}, .intensity = 0.78, .name = "Headlight"}};
}

std::vector<Light> sunAndSkyRig(const RigStage& stage) {
    return {placeRigLight(stage, {"Sun", 50, 40, {1, 0.88, 0.68}, 0.72}),
            placeRigLight(stage, {"Sky", -70, 45, {0.45, 0.65, 1}, 0.34, false}),
            placeRigLight(stage, {"Ground bounce", -20, -55, {1, 0.85, 0.65}, 0.16, false})};
}

std::vector<Light> rimRig(const RigStage& stage) {
    return {placeRigLight(stage, {"Left rim", -116, 20, coolLight, 0.8}),
            placeRigLight(stage, {"Right rim", 116, 20, warmLight, 0.8}),
            placeRigLight(stage, {"Fill", 12, 25, neutralLight, 0.1, false})};
}

std::vector<Light> twoLampRig(const RigStage& stage) {
    constexpr double distance = 1.6;
    std::vector lamps{
        placeRigLight(stage, {"Warm lamp", -55, 25, {1, 0.68, 0.38}, 0.95, true, LightType::Point, distance}),
        placeRigLight(stage, {"Cool lamp", 65, 15, {0.38, 0.62, 1}, 0.85, true, LightType::Point, distance})};
    // At the scene's centre, each lamp is down to about 60%.
    const double reach = distance * stage.bounds.radius();
    for (Light& lamp : lamps) lamp.attenuation = {1, 0, roundToDigits(0.6 / (reach * reach), 3)};
    return lamps;
}

std::vector<Light> stageSpotRig(const RigStage& stage) {
    constexpr double distance = 2.4;
    Light spot = placeRigLight(stage, {"Stage spot", -25, 52, warmLight, 0.74, true, LightType::Spot, distance});
    // The cone just encloses the scene's bounding sphere, and its outer quarter is the penumbra.
    spot.cutoff = std::ceil(glm::degrees(std::asin(1 / distance)));
    spot.innerCutoff = std::round(0.75 * spot.cutoff);
    return {spot, placeRigLight(stage, {"Fill", 45, 5, coolLight, 0.12, false})};
}

RigStage stageFacing(const Bounds& bounds, const Viewpoint& view) {
    constexpr glm::dvec3 up{0, 1, 0};
    const glm::dvec3 cameraRight = glm::transpose(glm::dmat3{view.eyeFromWorld})[0];
    const glm::dvec3 right = normalizeOr(glm::dvec3{cameraRight.x, 0, cameraRight.z}, {1, 0, 0});
    return {.bounds = bounds, .worldFromStage = {right, up, glm::cross(right, up)}};
}

} // namespace

std::span<const LightRig> lightRigs() {
    static constexpr std::array rigs{
        LightRig{"Three-point", "A warm key light, a cool fill from the other side, and a back light.", threePointRig},
        LightRig{"Headlight", "One light that shines from the camera, and follows it.", headlightRig},
        LightRig{"Sun and sky", "A warm sun, blue fill from the sky, and a little bounce from below.", sunAndSkyRig},
        LightRig{"Rim", "Two lights from behind, which outline the silhouette.", rimRig},
        LightRig{"Two lamps", "A warm and a cool point light, which fade with distance.", twoLampRig},
        LightRig{"Stage spot", "A soft-edged spot from above. It switches the ground and the shadows on.", stageSpotRig,
                 true},
        LightRig{"Default lights", "The key, fill and rim lights that a model opens with. They follow the camera.",
                 [](const RigStage&) { return defaultLights(); }}};
    return rigs;
}

std::string applyLightRig(Scene& scene, const LightRig& rig, const Viewpoint& view) {
    glm::dvec3& intensity = scene.environment.intensity;
    const double peak = std::max({intensity.r, intensity.g, intensity.b});
    const bool dims = scene.environment.map != "none" && peak > rigEnvironmentIntensity &&
                      std::ranges::none_of(scene.lights, &Light::enabled);
    if (dims) intensity = intensity / peak * rigEnvironmentIntensity;

    replaceLights(scene, rig.lights(stageFacing(sceneBounds(scene), view)));
    if (rig.needsFloor) scene.render.ground = scene.render.shadows = true;
    return dims ? fmt::format("The environment's intensity is now {}, so that the lights show", rigEnvironmentIntensity)
                : "";
}

} // namespace shadelab::viewer
