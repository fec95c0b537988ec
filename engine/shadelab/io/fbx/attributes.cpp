#include <shadelab/io/fbx/attributes.hpp>
#include <shadelab/scene/placement.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::fbx {

// An FBX light shines along its node's -Y, and its cone's angles are from edge to edge, in degrees.
Light readLight(const Document& document, const Record& attribute, const glm::dmat4& transform) {
    const Properties keys = document.properties(attribute);
    Light light{.type = LightType::Point, .position = {0, 0, 0}, .direction = {0, -1, 0}};
    if (keys.number("LightType") == 1.0) light.type = LightType::Directional;
    if (keys.number("LightType") == 2.0) {
        light.type = LightType::Spot;
        light.cutoff =
            std::clamp(keys.number("OuterAngle").value_or(keys.number("Cone angle").value_or(45)) / 2, 0.0, 90.0);
        const double inner = keys.number("InnerAngle").value_or(0) / 2;
        if (inner > 0 && inner < light.cutoff) light.innerCutoff = inner;
    }
    light.enabled = keys.number("CastLight").value_or(1) != 0;
    light.diffuse = light.specular =
        keys.vector("Color").value_or(glm::dvec3{1}) * keys.number("Intensity").value_or(100) / 100.0;

    // The light has its full strength at DecayStart, which is in the file's units.
    const double decay = keys.number("DecayType").value_or(0);
    const double written = keys.number("DecayStart").value_or(0);
    const double start = (written > 0 ? written : 1) * glm::length(document.modelFromFile()[0]);
    if (decay == 1) light.attenuation = {0, 1 / start, 0};
    if (decay >= 2) light.attenuation = {0, 0, 1 / (start * start)};
    return transformed(light, transform);
}

// An FBX camera looks along its node's +X.
Camera readCamera(const Document& document, const Record& attribute, const glm::dmat4& transform) {
    const Properties keys = document.properties(attribute);
    const auto angleOver = [](double half, double distance) { return 2 * glm::degrees(std::atan(half / distance)); };
    const double aspect = keys.number("FilmAspectRatio").value_or(4.0 / 3);
    const double across = keys.number("FieldOfView").value_or(40);
    constexpr double millimetresPerInch = 25.4;

    Camera camera{.position = transform[3],
                  .target = transform * glm::dvec4{keys.number("FocusDistance").value_or(1), 0, 0, 1},
                  .up = glm::normalize(glm::dvec3{transform[1]})};
    if (camera.target == camera.position) camera.target = transform * glm::dvec4{1, 0, 0, 1};
    switch (std::lround(keys.number("ApertureMode").value_or(2))) {
    case 0: camera.fov = keys.number("FieldOfViewY").value_or(40); break;
    case 1: camera.fov = angleOver(std::tan(glm::radians(across) / 2), aspect); break;
    case 3:
        camera.fov = angleOver(keys.number("FilmHeight").value_or(0.612) * millimetresPerInch / 2,
                               keys.number("FocalLength").value_or(35));
        break;
    default: camera.fov = across;
    }
    if (keys.number("CameraProjectionType") == 1.0) camera.projection = Projection::Orthographic;
    if (keys.number("AutoComputeClipPanes") == 1.0) return camera; // the misspelling is FBX's
    const double metres = glm::length(document.modelFromFile()[0]);
    if (keys.isOwn("NearPlane")) camera.nearPlane = metres * keys.number("NearPlane").value_or(0);
    if (keys.isOwn("FarPlane")) camera.farPlane = metres * keys.number("FarPlane").value_or(0);
    return camera;
}

} // namespace shadelab::fbx
