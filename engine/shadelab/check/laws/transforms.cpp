// The three laws about transforms: `placement`, `scaling` and `viewpoint`. Each draws the same arrangement in two ways.

#include <shadelab/check/differences.hpp>
#include <shadelab/check/laws/laws.hpp>
#include <shadelab/check/photometer.hpp>

#include <fmt/format.h>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace shadelab::check {
namespace {

// Both are large, and along no axis, so that no component of a wrong vector stays right by chance.

glm::dmat4 trialRotation() {
    return glm::rotate(glm::dmat4{1}, glm::radians(67.0), glm::normalize(glm::dvec3{0.35, 1, -0.45}));
}

glm::dmat4 trialTranslation() {
    return glm::translate(glm::dmat4{1}, {1.7, -1.1, -0.9});
}

/// The finding for an agreement that says nothing about the lighting.
Finding inconclusive(const Agreement& agreement) {
    if (agreement.kind == Agreement::Kind::Unlit) return notTried("The light adds nothing to the test object.");
    return notTried("The vertex shader moves the vertices in a way of its own, so the pictures cannot be compared.",
                    "placement");
}

bool takesModelMatrix(const Rig& rig) {
    return std::ranges::any_of(rig.bindings().inputs, [](const program::Binding& binding) {
        return binding.source && binding.source->row->rate == program::SourceRate::Instance;
    });
}

bool takesLightInModelSpace(const Rig& rig) {
    return std::ranges::any_of(rig.bindings().inputs, [](const program::Binding& binding) {
        return binding.source && binding.source->suffix == program::Source::Suffix::InModel;
    });
}

Finding noModelMatrix() {
    return notTried("The program takes no model matrix.");
}

/// Whether the two shots of one point give the same light, to within a twentieth.
bool readAlike(const Rig& rig, const Shot& a, const Shot& b) {
    constexpr float tolerance = 0.05F;
    const auto added = [&](const Shot& shot) {
        return glm::vec3{rig.draw(shot).pixels[0] - rig.drawUnlit(shot).pixels[0]};
    };
    const glm::vec3 first = added(a);
    return glm::distance(first, added(b)) <= tolerance * glm::length(first);
}

// If the normal has w = 1, a long translation swamps it, and a tilted surface is lit as one that faces that way.
bool translatesNormals(const Rig& rig) {
    const Shot facing = shotAt({.view = 1, .light = 25, .azimuth = sideways});
    const Shot tilted = shotAt({.view = 70, .light = 0}).litFrom(facing.toLight);
    return readAlike(rig, facing, tilted.throughModelMatrix(glm::translate(glm::dmat4{1}, {0, 0, 100})));
}

void explainPlacement(const Rig& rig, Finding& finding) {
    const Shot ball = rig.ball();
    const bool rotates = compareLighting(rig, ball, ball.throughModelMatrix(trialRotation())).isSame();
    const bool translates = compareLighting(rig, ball, ball.throughModelMatrix(trialTranslation())).isSame();
    finding.place = rig.landmarks().positionTransform;
    if (translates) {
        finding.message = "When the model matrix turns the object, the lighting turns with it. Usually the normal is "
                          "left in model space. Multiply it by the normal matrix, as in normalMatrix * normal.";
        finding.place = rig.landmarks().normalTransform;
    } else if (translatesNormals(rig)) {
        finding.message = "When the model matrix moves the object, its normals tilt that way. The normal is "
                          "transformed as a point, with w = 1. Multiply it by the 3x3 normal matrix, or give it w = 0.";
        finding.place = rig.landmarks().normalTransform;
    } else if (rotates) {
        finding.message = "When the model matrix moves the object, it is lit as if it had stayed. Usually the position "
                          "that the lighting uses is transformed by a mat3, or with w = 0. Use the whole matrix, and "
                          "vec4(position, 1.0).";
    } else {
        finding.message = "When the model matrix moves or turns the object, its lighting changes. Usually the position "
                          "that the lighting uses is left in model space, and perhaps the normal too. Transform both "
                          "into the light's space, as in (model * vec4(position, 1.0)).xyz. If it is a pattern in "
                          "model space that moves, allow this law.";
    }
}

/// The shot with the object, the light and the camera all moved. The object's share is in its model matrix, or in its
/// vertices.
Shot movedTogether(Shot shot, const glm::dmat4& motion, bool inModelMatrix) {
    shot.worldFromEye = motion;
    if (inModelMatrix) {
        shot.worldFromModel = motion;
    } else {
        shot.specimen = baked(shot.specimen, motion);
    }
    return shot;
}

// The two ways to move the object differ only for a program that breaks `placement`, which is not this law's business.
Agreement compareMoved(const Rig& rig, const glm::dmat4& motion) {
    const Agreement inVertices = compareLighting(rig, rig.ball(), movedTogether(rig.ball(), motion, false));
    if (inVertices.isSame()) return inVertices;
    const Agreement inMatrix = compareLighting(rig, rig.ball(), movedTogether(rig.ball(), motion, true));
    return inMatrix.isSame() || inVertices.kind != Agreement::Kind::LitDifferently ? inMatrix : inVertices;
}

void explainViewpoint(const Rig& rig, Finding& finding) {
    const program::Landmarks& landmarks = rig.landmarks();
    const bool rotates = compareMoved(rig, trialRotation()).isSame();
    finding.message = "Moving the object, the light and the camera together changes the lighting. ";
    if (rotates && rig.lightSpace() == ProgramLightSpace::World && !rig.bindings().feeds("camera.position") &&
        !rig.bindings().feeds("eye_from_model") && !rig.bindings().feeds("world_from_eye")) {
        finding.message += "It is right only while the camera is at the origin. Usually V is normalize(-position), "
                           "which holds in eye space alone. In world space, use normalize(cameraPosition - position).";
        finding.place = either(landmarks.viewVector, landmarks.mixedSpaces);
    } else if (rotates) {
        finding.message += "It is right only while the camera is at the origin. Usually V is normalize(-position) "
                           "outside eye space, or a direction is transformed with w = 1, or a point with w = 0. Form V "
                           "as cameraPosition - position, and look at each w.";
        finding.place = either(landmarks.mixedSpaces, landmarks.viewVector);
    } else {
        finding.message += fmt::format(
            "Vectors of different spaces are mixed{}{}. Bring the normal, the position, the light and the camera all "
            "into world space, or all into eye space. If it is a pattern in world space that moves, allow this law.",
            landmarks.mixedSpacesText.empty() ? "" : ": ", landmarks.mixedSpacesText);
        finding.place = landmarks.mixedSpaces;
    }
}

} // namespace

Finding tryPlacement(const Rig& rig) {
    if (!takesModelMatrix(rig)) return noModelMatrix();
    const Shot inVertices = rig.ball();
    const Shot inMatrix = inVertices.throughModelMatrix(trialTranslation() * trialRotation());
    const Agreement agreement = compareLighting(rig, inVertices, inMatrix);
    if (agreement.isSame())
        return holds(
            "A rotation and a translation in the model matrix light the mesh as if they were in its vertices.");
    Finding finding{.verdict = Verdict::Broken,
                    .exhibits = {{inVertices.litFrom(agreement.toLight), "Placed by its vertices"},
                                 {inMatrix.litFrom(agreement.toLight), "Placed by the model matrix: it should match"}}};
    if (agreement.kind == Agreement::Kind::Displaced) {
        finding.message = "The model matrix does not put the object where it should. Look at the order of the "
                          "matrices: gl_Position is projection * view * model * vec4(position, 1.0).";
        return finding;
    }
    if (agreement.kind != Agreement::Kind::LitDifferently) return inconclusive(agreement);
    explainPlacement(rig, finding);
    return finding;
}

Finding tryScaling(const Rig& rig) {
    if (!takesModelMatrix(rig)) return noModelMatrix();
    // The model matrix holds no translation, so the ball's centre is scaled too, and its vertices make up for that.
    const glm::dmat4 scale = glm::scale(glm::dmat4{1}, {1.1, 0.45, 0.7});
    const glm::dmat4 aboutCenter =
        glm::translate(glm::translate(glm::dmat4{1}, specimenCenter) * scale, -specimenCenter);
    const Shot inVertices{.specimen = baked(facetedBall(), aboutCenter)};
    const Shot inMatrix = inVertices.throughModelMatrix(scale);
    const Agreement agreement = compareLighting(rig, inVertices, inMatrix);
    if (agreement.isSame())
        return holds("An uneven scale in the model matrix lights the mesh as if it were in its vertices.");
    if (agreement.kind != Agreement::Kind::LitDifferently) return inconclusive(agreement);

    Finding finding{
        .verdict = Verdict::Broken,
        .place = rig.landmarks().normalTransform,
        .exhibits = {{inVertices.litFrom(agreement.toLight), "Squashed in its vertices"},
                     {inMatrix.litFrom(agreement.toLight), "Squashed by the model matrix: it should match"}},
        .mayFollowFrom = "placement"};
    // A normal along an axis of the scale keeps its direction under any matrix, so only its length can be wrong.
    const Shot alongAxis = shotAt({.view = 0, .light = 35, .azimuth = sideways});
    const glm::dmat4 stretch = glm::scale(glm::dmat4{1}, {1, 1, 3});
    const bool keepsLength = readAlike(rig, alongAxis, alongAxis.throughModelMatrix(stretch));
    if (keepsLength) {
        finding.message = "Under an uneven scale, the normals are no longer perpendicular to the surface. Usually "
                          "they are multiplied by the same matrix as the positions. Use its inverse transpose, the "
                          "normal matrix: transpose(inverse(mat3(model))), or that of modelView in eye space.";
        if (takesLightInModelSpace(rig))
            finding.message += " If the lighting is done in model space, it is right only for even scales.";
        if (rig.bindings().feeds("tangent"))
            finding.message += " A tangent does take the positions' matrix, and must stay perpendicular to the normal.";
    } else {
        finding.message = "A scale in the model matrix makes the object brighter or darker. The matrix changes the "
                          "normal's length, so normalise the normal after it is transformed.";
        if (tryUnitNormals(rig).verdict == Verdict::Broken) finding.mayFollowFrom = "unit-normals";
    }
    return finding;
}

Finding tryViewpoint(const Rig& rig) {
    if (!rig.canMoveLight()) return lightIsConstant();
    const glm::dmat4 motion = trialTranslation() * trialRotation();
    const Agreement agreement = compareMoved(rig, motion);
    if (agreement.isSame()) return holds("Moving the object, the light and the camera together changes nothing.");
    if (agreement.kind != Agreement::Kind::LitDifferently) return inconclusive(agreement);

    // The space of the lights is our guess, and a wrong guess is not the program's mistake.
    if (rig.choosesLightSpace() && !rig.landmarks().mixedSpaces) {
        const bool inWorld = rig.lightSpace() == ProgramLightSpace::World;
        if (compareMoved(rig.withLightSpace(inWorld ? ProgramLightSpace::Eye : ProgramLightSpace::World), motion)
                .isSame()) {
            const std::string_view other = inWorld ? "eye" : "world";
            return {.verdict = Verdict::Holds,
                    .message = fmt::format("It holds if the lights are given in {} space.", other),
                    .warning = fmt::format("The program expects its lights in {0} space, which was not our guess. To "
                                           "draw it rightly, set render.light_space={0}.",
                                           other)};
        }
    }
    const Shot still = rig.ball().litFrom(agreement.toLight);
    Finding finding{.verdict = Verdict::Broken,
                    .exhibits = {{still, "With the camera at the origin"},
                                 {movedTogether(still, motion, false), "With everything moved: it should match"}}};
    explainViewpoint(rig, finding);
    return finding;
}

} // namespace shadelab::check
