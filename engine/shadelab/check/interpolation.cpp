// The centre of a tiny triangle is read while its corners' normals are varied. Splaying them evenly about the face's
// normal leaves the interpolated normal's direction as it was, and shortens it. Turning that splay about the face's
// normal leaves the interpolated normal wholly as it was, and changes only what is computed at the corners.

#include <shadelab/check/differences.hpp>
#include <shadelab/check/interpolation.hpp>

#include <algorithm>

namespace shadelab::check {
namespace {

/// It shortens the interpolated normal to a quarter, which moves even a toon shader into another band.
constexpr double splayAngle = 75;

class SpeckMeter {
public:
    SpeckMeter(const Rig& rig, const glm::dvec3& normal, const glm::dvec3& toLight)
        : rig_{&rig}, normal_{normal}, toLight_{toLight}, level_{added({normal, normal, normal})} {}

    /// What the light adds while all the normals are the face's.
    [[nodiscard]] float level() const { return std::isfinite(glm::length(level_)) ? glm::length(level_) : 0; }

    /// The last corner is the provoking vertex, and keeps its normal.
    [[nodiscard]] bool readsOtherCorners() const {
        return std::ranges::any_of(std::array{20, 140, 260}, [&](double azimuth) {
            const glm::dvec3 bent = directionAround(normal_, 140, azimuth);
            return differ(added({bent, bent, normal_}), level_);
        });
    }

    /// A program that lights in tangent space also interpolates the tangents' tilt, which only opposite corners cancel.
    [[nodiscard]] bool noticesSplay() const {
        if (!rig_->bindings().feeds("tangent")) return differ(splayed(0), level_);
        return differ(
            added({directionAround(normal_, splayAngle, 0), directionAround(normal_, splayAngle, 180), normal_}),
            level_);
    }

    [[nodiscard]] bool noticesTurnOfSplay() const {
        const glm::vec3 first = splayed(0);
        return differ(first, splayed(60)) || differ(first, splayed(30));
    }

private:
    [[nodiscard]] glm::vec3 added(const std::array<glm::dvec3, 3>& normals) const {
        constexpr double fov = 0.05; // the speck spans several pixels, so snapping its corners hardly moves its centre
        const Shot shot{.specimen = speck(normal_, normals), .toLight = toLight_, .fov = fov, .side = 1};
        return rig_->draw(shot).pixels[0] - rig_->drawUnlit(shot).pixels[0];
    }

    [[nodiscard]] glm::vec3 splayed(double turn) const {
        const auto corner = [&](double azimuth) { return directionAround(normal_, splayAngle, turn + azimuth); };
        return added({corner(0), corner(-120), corner(-240)});
    }

    /// A value that is not finite differs from one that is.
    [[nodiscard]] bool differ(const glm::vec3& a, const glm::vec3& b) const {
        constexpr float tolerance = 0.04F; // a narrow highlight magnifies the least error in the normal
        if (std::isfinite(glm::length(a)) != std::isfinite(glm::length(b))) return true;
        return glm::distance(a, b) > tolerance * level();
    }

    const Rig* rig_;
    glm::dvec3 normal_;
    glm::dvec3 toLight_;
    glm::vec3 level_;
};

/// For a light that cannot be moved, the speck is turned to it.
SpeckMeter bestLitSpeck(const Rig& rig) {
    SpeckMeter best{rig, directionAround({0, 0, 1}, 1, 0), fromCamera};
    for (const double azimuth : {20, 110, 200, 290}) {
        const SpeckMeter tilted{rig, directionAround({0, 0, 1}, 50, azimuth), fromCamera};
        if (tilted.level() > best.level()) best = tilted;
    }
    return best;
}

bool hasDotProduct(const program::Stage& stage) {
    bool found = false;
    stage.forEachPiece([&](const glsl::Statement& piece) {
        forEachExpression(piece, [&](const glsl::Expression& node) {
            found = found || (node.kind == glsl::Expression::Kind::Call && node.text == "dot");
        });
    });
    return found;
}

} // namespace

NormalUse measureNormalUse(const Rig& rig) {
    // With the light and the camera nearly on the normal, a program that lights in tangent space is not upset by the
    // splay of its tangents.
    const glm::dvec3 normal = directionAround({0, 0, 1}, 1, 0);
    const SpeckMeter headOn =
        rig.canMoveLight() ? SpeckMeter{rig, normal, directionAround(normal, 1, 0)} : bestLitSpeck(rig);
    if (headOn.level() < leastVisible) return NormalUse::Unknown;
    const SpeckMeter oblique = rig.canMoveLight() ? SpeckMeter{rig, normal, directionAround(normal, 55, 0)} : headOn;
    if (!headOn.readsOtherCorners()) return NormalUse::PerFace;

    // No picture tells an interpolated N·L from N·L of the interpolated normal, so the code has to.
    const bool lightsFragments = hasDotProduct(rig.program().fragment);
    const bool hasTangents = rig.bindings().feeds("tangent");
    const bool lightsCorners = !hasTangents && oblique.level() >= leastVisible && oblique.noticesTurnOfSplay();
    if (!headOn.noticesSplay() && (lightsFragments || !lightsCorners)) return NormalUse::Normalized;
    if (lightsCorners && lightsFragments && !hasDotProduct(rig.program().vertex))
        return NormalUse::Unknown; // the corners are not lit, but moved along their normals
    if (lightsCorners || !lightsFragments) return NormalUse::PerVertex;
    if (hasTangents && !rig.canMoveLight() && !rig.landmarks().unnormalizedNormal) return NormalUse::Unknown;
    return NormalUse::Unnormalized;
}

} // namespace shadelab::check
