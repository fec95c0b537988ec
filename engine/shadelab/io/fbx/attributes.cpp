#include <shadelab/io/fbx/attributes.hpp>
#include <shadelab/scene/placement.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::fbx {

// An FBX light shines along its node's -Y, and its cone angles are full angles, in degrees.
Light readLight(const Document& document, const Record& attribute, const glm::dmat4& transform) {
    const Properties properties = document.properties(attribute);
    constexpr double directionalType = 1;
    constexpr double spotType = 2;
    Light light{.type = LightType::Point, .position = {0, 0, 0}, .direction = {0, -1, 0}};
    if (properties.number("LightType") == directionalType) light.type = LightType::Directional;
    if (properties.number("LightType") == spotType) {
        light.type = LightType::Spot;
        light.cutoff = std::clamp(
            properties.number("OuterAngle").value_or(properties.number("Cone angle").value_or(45)) / 2, 0.0, 90.0);
        const double inner = properties.number("InnerAngle").value_or(0) / 2;
        if (inner > 0 && inner < light.cutoff) light.innerCutoff = inner;
    }
    light.enabled = properties.number("CastLight").value_or(1) != 0;
    light.diffuse = light.specular =
        properties.vector("Color").value_or(glm::dvec3{1}) * properties.number("Intensity").value_or(100) / 100.0;

    // The light has its full strength at DecayStart, which is in the file's units.
    constexpr double linearDecay = 1;
    constexpr double quadraticDecay = 2; // cubic decay, which is 3, is drawn as quadratic
    const double decay = properties.number("DecayType").value_or(0);
    const double decayStart = properties.number("DecayStart").value_or(0);
    const double start = (decayStart > 0 ? decayStart : 1) * glm::length(document.modelFromFile()[0]);
    if (decay == linearDecay) light.attenuation = {0, 1 / start, 0};
    if (decay >= quadraticDecay) light.attenuation = {0, 0, 1 / (start * start)};
    return transformed(light, transform);
}

// An FBX camera looks along its node's +X.
Camera readCamera(const Document& document, const Record& attribute, const glm::dmat4& transform) {
    const Properties properties = document.properties(attribute);
    const auto subtendedAngle = [](double halfSize, double distance) {
        return 2 * glm::degrees(std::atan(halfSize / distance));
    };
    const double aspect = properties.number("FilmAspectRatio").value_or(4.0 / 3);
    const double fieldOfView = properties.number("FieldOfView").value_or(40);
    constexpr double millimetresPerInch = 25.4;
    // The values of ApertureMode, which says how the field of view is given.
    constexpr long horizontalAndVertical = 0;
    constexpr long horizontal = 1;
    constexpr long vertical = 2;
    constexpr long byFocalLength = 3;

    Camera camera{.position = transform[3],
                  .target = transform * glm::dvec4{properties.number("FocusDistance").value_or(1), 0, 0, 1},
                  .up = glm::normalize(glm::dvec3{transform[1]})};
    if (camera.target == camera.position) camera.target = transform * glm::dvec4{1, 0, 0, 1};
    switch (std::lround(properties.number("ApertureMode").value_or(vertical))) {
    case horizontalAndVertical: camera.fov = properties.number("FieldOfViewY").value_or(40); break;
    case horizontal: camera.fov = subtendedAngle(std::tan(glm::radians(fieldOfView) / 2), aspect); break;
    case byFocalLength:
        camera.fov = subtendedAngle(properties.number("FilmHeight").value_or(0.612) * millimetresPerInch / 2,
                                    properties.number("FocalLength").value_or(35));
        break;
    default: camera.fov = fieldOfView;
    }
    if (properties.number("CameraProjectionType") == 1.0) camera.projection = Projection::Orthographic;
    if (properties.number("AutoComputeClipPanes") == 1.0) return camera; // the misspelling is FBX's
    const double metresPerUnit = glm::length(document.modelFromFile()[0]);
    if (properties.isOwn("NearPlane")) camera.nearPlane = metresPerUnit * properties.number("NearPlane").value_or(0);
    if (properties.isOwn("FarPlane")) camera.farPlane = metresPerUnit * properties.number("FarPlane").value_or(0);
    return camera;
}

} // namespace shadelab::fbx
