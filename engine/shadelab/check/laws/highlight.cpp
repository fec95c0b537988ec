// The light is swept over one point, and the specular term is watched for where it peaks.

#include <shadelab/check/differences.hpp>
#include <shadelab/check/laws/laws.hpp>
#include <shadelab/check/photometer.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace shadelab::check {
namespace {

/// Steep enough that Fresnel reflection does not yet pull a rough surface's peak far from the mirror direction.
constexpr double sweepView = 35;
constexpr Angles mirrorAngles{sweepView, sweepView};
/// Not quite 0, where a sound shader may take the azimuth of a vector that has none.
constexpr Angles headOnAngles{1, 1};
/// Not quite 180, for the same reason.
constexpr double cameraSide = 176;

/// Measures the specular term alone.
class LobeMeter {
public:
    explicit LobeMeter(const Rig& rig) : meter_{rig} {
        const double front = meter_.read({sweepView, 20, sideways});
        const double back = meter_.read({sweepView, straightBehind, sideways});
        fullLight_ = std::abs(std::isnan(back) ? front : front - back);
        // If the specular colour also dims the diffuse term, switching it off isolates nothing.
        const double away = switchedOff({sweepView, 50, cameraSide});
        for (const Angles& angles :
             {mirrorAngles, headOnAngles, {sweepView, 70}, {85, 85, cameraSide}, {85, 60, cameraSide}})
            isSeparable_ = isSeparable_ || switchedOff(angles) > least();
        if (away < -least()) isSeparable_ = false;
    }

    /// Whether the program lets us switch the specular term off.
    [[nodiscard]] bool isSeparable() const { return isSeparable_; }
    /// The faintest term that counts as a highlight.
    [[nodiscard]] double least() const { return std::fmax(leastVisible, 0.015 * fullLight_); }
    [[nodiscard]] double fullLight() const { return fullLight_; }
    [[nodiscard]] double read(const Angles& angles) const { return meter_.read(angles); }

    /// Lambert's term ignores the light's azimuth, so what the light adds on the mirror's side alone is specular.
    [[nodiscard]] double mirrorSideExcess(const Angles& angles) const {
        return read(angles) -
               std::fmin(read({angles.view, angles.light, sideways}), read({angles.view, angles.light, cameraSide}));
    }

    [[nodiscard]] double specular(const Angles& angles) const {
        return isSeparable_ ? switchedOff(angles) : mirrorSideExcess(angles);
    }

private:
    [[nodiscard]] double switchedOff(const Angles& angles) const {
        return read(angles) - meter_.readWithoutSpecular(angles);
    }

    Photometer meter_;
    double fullLight_ = 0;
    bool isSeparable_ = false;
};

Finding misplacedHighlight(const Rig& rig, std::string message) {
    Shot ball = rig.ball();
    ball.shininess = 12; // broad, so that a misplaced highlight is easy to see
    return {
        .verdict = Verdict::Broken,
        .message = std::move(message),
        .place = either(rig.landmarks().specularDirection, rig.landmarks().specularPower),
        .exhibits = {{ball.litFrom(fromLowerRight), "The highlight belongs in the ring", Exhibit::Mark::MirrorPoint},
                     {ball.litFrom(fromCamera), "The same, lit from the camera", Exhibit::Mark::MirrorPoint}},
        .mayFollowFrom = "facing"};
}

// A reversed R or V makes a lobe that is seen only when the light and the camera are both low, and on the same side.
// Oren-Nayar and other rough diffuse models brighten there too, but they begin to do so at steeper angles.
bool hasReversedLobe(const LobeMeter& lobe) {
    constexpr double steep = 44;      // below 45 degrees, -R·V is negative at every azimuth
    constexpr double rounding = 2e-4; // of the full light
    if (!lobe.isSeparable() &&
        std::abs(lobe.read({steep, steep, cameraSide}) - lobe.read({steep, steep})) > rounding * lobe.fullLight())
        return false;
    return std::ranges::any_of(std::array{88.0, 75.0, 60.0}, [&](double light) {
        const Angles angles{88, light, 179.5};
        const double stray =
            lobe.isSeparable() ? lobe.specular(angles) : lobe.read(angles) - lobe.read({angles.view, light, sideways});
        return stray > lobe.least();
    });
}

/// The specular term with the light and the camera both on the normal. If it cannot be switched off, it is what is lost
/// as the view tilts. That is 0 unless there is a half vector, since Minnaert's diffuse term is lost in that way too.
double headOnSpecular(const Rig& rig, const LobeMeter& lobe) {
    constexpr double tiltedView = 50;
    if (lobe.isSeparable()) return lobe.specular(headOnAngles);
    if (!rig.landmarks().usesHalfVector) return 0;
    const auto added = [&](double view) {
        return lobe.read({view, headOnAngles.light}) - lobe.read({view, straightBehind, sideways});
    };
    return added(headOnAngles.view) - added(tiltedView);
}

// If H is not normalised, N·H is a multiple of N·L + N·V, which does not care which side the light is on.
bool ignoresAzimuth(const Rig& rig, const LobeMeter& lobe) {
    for (const double angle : {sweepView, 65.0}) {
        const double excess = lobe.mirrorSideExcess({angle, angle});
        if (!(std::abs(excess) <= std::max(lobe.least() / 8, 1e-3 * lobe.read({angle, angle})))) return false;
    }

    return headOnSpecular(rig, lobe) > 3 * lobe.least();
}

/// The highest that the specular term gets in the plane of incidence. Many shaders leave N·L out of a microfacet term,
/// which then grows without limit towards the horizon, so beyond the mirror direction that factor is put back.
double sweptPeak(const LobeMeter& lobe) {
    constexpr int step = 5;
    constexpr int lowest = 75;
    double peak = 0;
    for (int light = lobe.isSeparable() ? -lowest : step; light <= lowest; light += step) {
        const double polar = std::abs(light);
        const double foreshortening = std::min(std::cos(glm::radians(polar)) / std::cos(glm::radians(sweepView)), 1.0);
        peak = std::fmax(peak, foreshortening * lobe.specular({sweepView, polar, light < 0 ? cameraSide : 0}));
    }
    return peak;
}

// The second direction is far from the mirror's, so that a clamp to 1 does not hide how the cosine grows.
std::optional<Finding> findLongViewVector(const Rig& rig) {
    const auto retreated = [](Shot shot) {
        shot.cameraRetreat = -specimenCenter.z;
        return shot;
    };
    const Photometer meter{rig};
    const auto brightens = [&](const Angles& angles) {
        return meter.brightens(shotAt(angles), retreated(shotAt(angles)));
    };
    if (!brightens(mirrorAngles) && !brightens({sweepView, 42, cameraSide})) return std::nullopt;
    return Finding{.verdict = Verdict::Broken,
                   .message = "The highlight grows as the camera moves away. Usually V is not a unit vector. Use "
                              "normalize(cameraPosition - position), or normalize(-position) in eye space.",
                   .place = either(rig.landmarks().viewVector, rig.landmarks().specularPower),
                   .exhibits = {{rig.ball(), "The camera near"},
                                {retreated(rig.ball()), "Twice as far: it should be no brighter"}},
                   .mayFollowFrom = "viewpoint"};
}

std::string remedyForShift(const program::Landmarks& landmarks) {
    constexpr const char* ofReflection = "R is reflect(-L, N), with the incident direction first";
    constexpr const char* ofHalfVector = "H is normalize(L + V)";
    if (landmarks.usesReflect == landmarks.usesHalfVector) return fmt::format("{}, or {}", ofReflection, ofHalfVector);
    return landmarks.usesReflect ? ofReflection : ofHalfVector;
}

/// A power of a cosine that shows no highlight is more often a mistake than a choice, but no law says which.
Finding noHighlight(const program::Landmarks& landmarks, const LobeMeter& lobe) {
    Finding finding = notTried("The program has no highlight.", "facing");
    if (landmarks.specularPower && lobe.fullLight() > leastVisible) {
        finding.warning =
            fmt::format("{}: this looks like a specular term, but it makes no highlight where a mirror would show "
                        "the light. Check that {}.",
                        landmarks.specularPower->text(), remedyForShift(landmarks));
    }
    return finding;
}

} // namespace

Finding tryHighlight(const Rig& rig) {
    // A rough surface's peak is broad, and lies beyond the mirror direction, but is not three times as high.
    constexpr double nearPeak = 0.35;
    if (!rig.canMoveLight()) return lightIsConstant();
    if (std::optional<Finding> longVector = findLongViewVector(rig)) return std::move(*longVector);
    const LobeMeter lobe{rig};
    const program::Landmarks& landmarks = rig.landmarks();
    if (ignoresAzimuth(rig, lobe)) {
        return misplacedHighlight(
            rig, landmarks.usesReflect && !landmarks.usesHalfVector
                     ? "The highlight does not depend on which side the light is. Its cosine must be dot(R, V), where "
                       "R is reflect(-L, N) and V points to the camera."
                     : "The highlight is right only head-on: it does not depend on which side the light is. Usually "
                       "the half vector is not normalised, as in (L + V) / 2.0. Use normalize(L + V).");
    }
    const double atMirror = lobe.specular(mirrorAngles);
    const double peak = sweptPeak(lobe);
    const double highest = std::fmax(peak, headOnSpecular(rig, lobe));
    if (atMirror > lobe.least() && atMirror >= nearPeak * highest)
        return holds("The specular term is at or near its peak where a mirror would show the light.");
    if (!(atMirror > lobe.least()) && hasReversedLobe(lobe)) {
        return misplacedHighlight(
            rig, landmarks.usesHalfVector && !landmarks.usesReflect
                     ? "There is no highlight where a mirror would show the light, but there is one at the rim. "
                       "Usually V or L is reversed in the half vector. Both point away from the surface: H is "
                       "normalize(L + V), and V is cameraPosition - position."
                     : "There is no highlight where a mirror would show the light, but there is one at the rim. "
                       "Usually the sign in reflect is wrong: it takes the direction from the light, so write "
                       "reflect(-L, N). Otherwise V is reversed; it must point from the surface to the camera.");
    }
    if (std::isnan(atMirror)) return readingsAreNotFinite();
    if (highest <= lobe.least() / nearPeak) return noHighlight(landmarks, lobe);
    return misplacedHighlight(
        rig, fmt::format("Where a mirror would show the light, the specular term has only {:.0f}% of its peak. Check "
                         "that N, L and V are unit vectors that point away from the surface, and that {}.",
                         100 * std::max(atMirror, 0.0) / highest, remedyForShift(landmarks)));
}

} // namespace shadelab::check
