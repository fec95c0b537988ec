#include <shadelab/check/differences.hpp>
#include <shadelab/check/laws/laws.hpp>
#include <shadelab/check/photometer.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::check {
namespace {

/// How the light in front of a surface compares with the light at the opposite place behind it.
struct FacingVotes {
    int brighter = 0;
    int darker = 0;
    int equal = 0;
};

// Several directions vote, since a highlight that cannot be switched off may outshine the diffuse term in one.
FacingVotes voteOnFacing(const Photometer& meter, bool specular) {
    constexpr double view = 20;
    constexpr double tolerance = 0.02;
    FacingVotes votes;
    for (const Angles& angles :
         {Angles{view, view}, {view, 8, sideways}, {view, 30, 160}, {view, 45, sideways}, {view, 55, 150}}) {
        Shot shot = shotAt(angles);
        shot.specular = specular;
        const double front = meter.read(shot);
        const double back = meter.read(shot.litFrom(-shot.toLight));
        if (std::isnan(front - back)) continue;
        if (std::abs(front - back) <= std::max<double>(leastVisible, tolerance * std::abs(front))) {
            ++votes.equal;
        } else {
            ++(front > back ? votes.brighter : votes.darker);
        }
    }
    return votes;
}

/// A hard-coded range or cone may leave the measured point in the dark, which says nothing about the way it faces.
bool reachesPoint(const Photometer& meter) {
    const Shot shot = shotAt({.view = 20, .light = 20});
    const auto differs = [&](const Shot& other) {
        return std::abs(meter.read(shot) - meter.read(other)) > leastVisible;
    };
    return differs(shot.withBrightness(0)) || differs(shotAt({.view = 20, .light = 89}));
}

// The light is low, so that a clamp to 1 does not hide how N·L grows.
std::optional<Finding> findLongLightVector(const Rig& rig, const Photometer& meter) {
    const auto retreated = [](Shot shot) {
        shot.lightRetreat = lightDistance;
        return shot;
    };
    const Shot shot = shotAt({.view = 20, .light = 75, .azimuth = sideways});
    if (!meter.brightens(shot, retreated(shot))) return std::nullopt;
    return Finding{
        .verdict = Verdict::Broken,
        .message = "A surface gets brighter as the light moves away from it. Usually L is not a unit vector. "
                   "Use normalize(lightPosition - position).",
        .place = either(rig.landmarks().lightVector, rig.landmarks().diffuseDot),
        .exhibits = {{rig.ball(), "The light near"}, {retreated(rig.ball()), "Twice as far: it should be no brighter"}},
        .spoilsOthers = true};
}

/// If the light is given as a direction, the mistake may be in our guess of which way that points.
std::string hintAboutDirection(const Rig& rig) {
    for (const program::Binding& binding : rig.bindings().inputs) {
        const bool travels = binding.isFrom("light.N.direction");
        if ((!travels && !binding.isFrom("light.N.to_light")) || binding.source->light != rig.light().number) continue;
        return fmt::format(" '{0}' was given the direction {1} the light; if it is meant to be the other, set "
                           "input.{0}=light.{3}.{2}.",
                           binding.input->name, travels ? "from" : "to", travels ? "to_light" : "direction",
                           rig.light().number);
    }
    return "";
}

} // namespace

std::optional<Finding> findReversedCone(const Rig& rig) {
    if (rig.light().kind != LightType::Spot) return std::nullopt;
    Shot away = rig.ball();
    away.aimedAway = true;
    if (!differAtAll(rig.draw(away), rig.draw(away.litFrom(fromBehind)))) return std::nullopt;
    return Finding{.verdict = Verdict::Broken,
                   .message =
                       "A spot light shines backwards. L points to the light, and the spot's direction away from "
                       "it, so the cosine to compare with the cutoff is dot(-L, direction)." +
                       hintAboutDirection(rig),
                   .exhibits = {{rig.ball(), "The spot aimed at the ball"}, {away, "Aimed away: this should be dark"}}};
}

Finding tryFacing(const Rig& rig) {
    if (!rig.canMoveLight()) return lightIsConstant();
    const Photometer meter{rig};
    FacingVotes votes = voteOnFacing(meter, false);
    if (votes.brighter == 0 && votes.darker == 0) votes = voteOnFacing(meter, true); // a metal has no diffuse term
    if (votes.brighter > votes.darker)
        return findLongLightVector(rig, meter)
            .value_or(holds("A surface is brighter facing the light than facing away."));
    if (votes.darker == 0 && votes.equal == 0) return readingsAreNotFinite();
    if (votes.darker == 0 && !reachesPoint(meter))
        return notTried(
            "The light does not reach the measured point, two units away. Its range or cone may be hard-coded.");

    Finding finding{.verdict = Verdict::Broken,
                    .place = either(rig.landmarks().lightVector, rig.landmarks().diffuseDot),
                    .exhibits = {{rig.ball(), "The light in front: this should be the brighter"},
                                 {rig.ball().litFrom(-fromUpperLeft), "The light behind"}}};
    if (votes.darker > 0) {
        finding.message = "A surface is brighter facing away from the light than facing it. Usually L points the "
                          "wrong way. It must point from the surface to the light: lightPosition - position, or minus "
                          "the direction in which the light travels. Otherwise the normal is reversed.";
        if (rig.light().kind == LightType::Directional) finding.message += hintAboutDirection(rig);
    } else {
        finding.message = "A surface is as bright facing away from the light as facing it. The diffuse term should "
                          "be scaled by max(dot(N, L), 0.0).";
        finding.mayFollowFrom = "dark-side";
    }
    return finding;
}

} // namespace shadelab::check
