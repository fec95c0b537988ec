// While the light moves about behind a surface, the reading must not change: it is the ambient term alone.

#include <shadelab/check/differences.hpp>
#include <shadelab/check/laws/laws.hpp>
#include <shadelab/check/photometer.hpp>

#include <algorithm>

namespace shadelab::check {
namespace {

/// This spares a terminator that is softened by a degree or two against aliasing.
constexpr double justBehind = 93.5;
constexpr double steepView = 10;
/// From here, with the light off to the side, no highlight reaches behind the surface, not even a reversed one.
constexpr double grazingView = 84;

/// The light at the edge of the ball, so that half of what the camera sees is the dark side.
constexpr glm::dvec3 fromLeft{-0.93, 0.36, 0.05};

/// Light that should not be there shows best on a floor that is lit from below.
std::vector<Exhibit> floorExhibits(const Angles& angles) {
    constexpr double brightness = 2.5; // what leaks is faint
    const Shot under{.specimen = floorWithNormal(angles.normal()),
                     .toLight = angles.toLight(),
                     .brightness = brightness,
                     .shininess = 12};
    return {
        {under.litFrom(Angles{angles.view, straightBehind, sideways}.toLight()), "A floor with the light far below it"},
        {under, "The light just below it: it should match"}};
}

Finding diffuseOnDarkSide(const Rig& rig, std::string message) {
    constexpr double view = 65;
    return {.verdict = Verdict::Broken,
            .message = std::move(message),
            .place = rig.landmarks().diffuseDot,
            .exhibits = floorExhibits({view, justBehind, sideways}),
            .mayFollowFrom = "facing"};
}

Finding negativeLight(const Rig& rig) {
    Finding finding =
        diffuseOnDarkSide(rig, "A light behind a surface takes light away, so the dark side is darker than the "
                               "ambient term. N·L is negative there. Clamp it: max(dot(N, L), 0.0).");
    const Shot lit = rig.ball().litFrom(fromLeft);
    if (rig.canDimLight())
        finding.exhibits = {{lit.withBrightness(0), "With the light off"},
                            {lit, "With it on: nothing should be darker"}};
    return finding;
}

std::optional<Finding> findDiffuseLeak(const Rig& rig, const Photometer& meter, double view, double fullLight) {
    constexpr double tolerance = 0.02;
    const auto read = [&](double light) { return meter.readWithoutSpecular({view, light, sideways}); };
    const double least = std::max<double>(leastVisible, tolerance * fullLight);
    const double shallow = read(justBehind);
    const double halfway = read(120);
    const double deep = read(straightBehind);
    if (deep - shallow > least) {
        Finding finding = diffuseOnDarkSide(
            rig, "A light behind a surface lights it as if it were in front. Usually N·L is passed through abs or "
                 "squared. Use max(dot(N, L), 0.0); to light both sides of a sheet, reverse the normal where "
                 "gl_FrontFacing is false.");
        if (std::abs(read(180 - straightBehind) - deep) < least)
            finding.mayFollowFrom = {}; // both sides are lit alike, and `facing` points here
        return finding;
    }
    const double ambient = rig.canDimLight() ? meter.read(shotAt({view, justBehind}).withBrightness(0)) : 0;
    const double lowest = std::fmin(std::fmin(deep, halfway), shallow);
    const bool fallsToNan = std::isnan(deep) && read(90.1) - shallow > least; // a gamma makes that of a negative colour
    if (ambient - lowest > least || fallsToNan) return negativeLight(rig);
    if (!(std::fmax(shallow, halfway) - lowest > least)) return std::nullopt;
    // If the readings end at black, or the light's ambient term is unknown, the slope may be negative light after all.
    if (!rig.canDimLight() || lowest < ambient + leastVisible) {
        return diffuseOnDarkSide(rig, "A light behind a surface still changes its colour. Either N·L goes negative, or "
                                      "the light is wrapped past the terminator, as in half-Lambert lighting. Use "
                                      "max(dot(N, L), 0.0), or allow this law if the wrap is deliberate.");
    }
    return diffuseOnDarkSide(rig, "A light behind a surface still lights it, as wrapped or half-Lambert lighting "
                                  "does. Use max(dot(N, L), 0.0), or allow this law if that is deliberate.");
}

/// Whether a light just behind the surface adds a fair share of what it adds just in front. A microfacet shader that
/// clamps N·L to a small number instead of to 0 lets a trace of its very bright grazing highlight through.
bool leaksAt(const Photometer& meter, const Angles& angles, double brightness, double fullLight) {
    constexpr double shareOfFront = 0.08;
    constexpr double shareOfFullLight = 0.01;
    const auto read = [&](double light, double azimuth) {
        return meter.read(shotAt({angles.view, light, azimuth}).withBrightness(brightness));
    };
    const double ambient = read(straightBehind, sideways);
    const double leak = read(angles.light, angles.azimuth) - ambient;
    const double front = std::fmax(read(angles.view, angles.azimuth) - ambient, 0);
    return leak > std::max(shareOfFront * front, shareOfFullLight * brightness * fullLight);
}

/// The same distinction for a program whose tone map cannot be undone: a highlight that leaks is still nearly whole at
/// the terminator, where one that is scaled by N·L has faded.
bool outlastsTerminator(const Photometer& meter, const Angles& angles) {
    constexpr double nearlyWhole = 0.6;
    const double ambient = meter.read({angles.view, straightBehind, sideways});
    return meter.read({angles.view, 90, angles.azimuth}) - ambient >
           nearlyWhole * (meter.read({angles.view, angles.view, angles.azimuth}) - ambient);
}

/// Whether a term that ignores the light's colour is a highlight, which a rim that follows the light is not.
bool hasHighlightWhileBlack(const Photometer& meter) {
    const auto read = [&](double azimuth) { return meter.read(shotAt({30, 30, azimuth}).withBrightness(0)); };
    return read(0) - read(sideways) > 10 * leastVisible;
}

// A narrow highlight reaches behind the surface only where the view grazes it.
std::optional<Angles> findHighlightLeak(const Rig& rig, const Photometer& meter, double fullLight) {
    constexpr double dim = 1.0 / 32; // at which a program that clamps its output does not clip the highlight
    const bool countsWhileBlack = rig.canDimLight() && hasHighlightWhileBlack(meter);
    for (const double azimuth : {0, 178}) {
        for (const double view : {70, 80, 85, 88}) {
            const Angles angles{view, justBehind, azimuth};
            if (!leaksAt(meter, angles, 1, fullLight)) continue;
            const bool isConfirmed =
                rig.canDimLight() ? leaksAt(meter, angles, dim, fullLight) && !leaksAt(meter, angles, 0, fullLight)
                                  : outlastsTerminator(meter, angles);
            if (isConfirmed || countsWhileBlack) return angles;
        }
    }
    return std::nullopt;
}

Finding highlightOnDarkSide(const Rig& rig, Angles angles) {
    angles.view = std::min(angles.view + 10, std::max(angles.view, 85.0)); // the first view that tells shows it faintly
    return {.verdict = Verdict::Broken,
            .message = "A light behind a surface still makes a highlight on it, which shows at grazing angles. "
                       "Clamping the highlight's own cosine is not enough. Add the specular term only where the light "
                       "is in front, as in dot(N, L) > 0.0 ? pow(...) : 0.0.",
            .place = either(rig.landmarks().specularPower, rig.landmarks().specularDirection),
            .exhibits = floorExhibits(angles),
            .mayFollowFrom = "facing"};
}

} // namespace

Finding tryDarkSide(const Rig& rig) {
    if (!rig.canMoveLight()) return lightIsConstant();
    const Photometer meter{rig};
    const double terminator = meter.readWithoutSpecular({steepView, 89, sideways});
    double fullLight = 0;
    for (const double light : {35.0, 65.0, straightBehind})
        fullLight =
            std::fmax(fullLight, std::abs(meter.readWithoutSpecular({steepView, light, sideways}) - terminator));
    if (auto finding = findDiffuseLeak(rig, meter, grazingView, fullLight)) return std::move(*finding);
    if (const std::optional<Angles> angles = findHighlightLeak(rig, meter, fullLight))
        return highlightOnDarkSide(rig, *angles);
    // An outline or a Fresnel factor may have hidden the diffuse term from the grazing view.
    if (auto finding = findDiffuseLeak(rig, meter, steepView, fullLight)) return std::move(*finding);
    if (std::isnan(meter.read({steepView, straightBehind, sideways}))) return readingsAreNotFinite();
    return holds("A light behind a surface adds only its ambient term, and takes nothing away.");
}

} // namespace shadelab::check
