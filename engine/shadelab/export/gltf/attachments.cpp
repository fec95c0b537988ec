#include <shadelab/export/gltf/attachments.hpp>
#include <shadelab/export/gltf/transform.hpp>
#include <shadelab/io/gltf/extras.hpp>
#include <shadelab/scene/lens.hpp>
#include <shadelab/scene/schema/fields.hpp>

#include <glm/gtc/constants.hpp>
#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>

namespace shadelab::gltf_export {
namespace {

/// OpenGL's spot fades as a power of the cosine, so its cones are where that power has nearly its full value and none.
Json conesOf(const Light& light) {
    constexpr double minOuterAngle = 1e-4;     // glTF needs 0 <= inner < outer <= pi / 2
    constexpr double maxOuterAngle = 1.570796; // just below pi / 2, so that rounding cannot pass it
    constexpr double maxInnerFraction = 0.99;
    constexpr double nearlyFull = 0.9;
    constexpr double nearlyNone = 0.01;
    const bool hasPowerFalloff = !light.innerCutoff && exponentOf(light) > 0;
    const auto angleAt = [&](double level) {
        return hasPowerFalloff ? std::acos(std::pow(level, 1 / exponentOf(light))) : maxOuterAngle;
    };
    const double outer =
        std::clamp(std::min(glm::radians(light.cutoff), angleAt(nearlyNone)), minOuterAngle, maxOuterAngle);
    const double inner = light.innerCutoff ? glm::radians(*light.innerCutoff) : angleAt(nearlyFull);
    return {{"innerConeAngle", gltf::jsonOf(std::min(inner, maxInnerFraction * outer))},
            {"outerConeAngle", gltf::jsonOf(outer)}};
}

/// In lux or candela. The classic equation leaves out the 1 / pi of a Lambertian BRDF, so the light gains a pi.
double intensityOf(const Light& light, double brightness, const Bounds& bounds) {
    const double intensity = glm::pi<double>() * light.intensity * brightness;
    if (light.type == LightType::Directional) return intensity;
    if (light.range == 0.0) return 0;
    const double distance = std::max(glm::distance(light.position, bounds.center()), bounds.radius() / 2);
    return intensity * distance * distance / glm::dot(light.attenuation, {1, distance, distance * distance});
}

Json punctualLightOf(const Light& light, const Bounds& bounds) {
    constexpr std::array typeNames{"directional", "point", "spot"};
    constexpr double maxFloat = 1e38;
    const glm::dvec3 color = glm::max(light.diffuse, 0.0);
    const double brightness = std::max({color.r, color.g, color.b, 1.0});
    Json json{{"type", typeNames.at(static_cast<std::size_t>(light.type))},
              {"color", listOf(color / brightness)},
              {"intensity", gltf::jsonOf(std::min(intensityOf(light, brightness, bounds), maxFloat))}};
    if (light.type != LightType::Directional && light.range > 0.0) json["range"] = gltf::jsonOf(*light.range);
    if (light.type == LightType::Spot) json["spot"] = conesOf(light);
    json["extras"]["shadelab"] = gltf::lightExtras(light, json);
    return json;
}

} // namespace

std::size_t addLightNode(Document& document, const std::string& name, const Light& light, const Bounds& bounds) {
    Json& lights = document.extensionOf(document.root(), "KHR_lights_punctual")["lights"];
    Json node{{"name", name}};
    document.extensionOf(node, "KHR_lights_punctual")["light"] = lights.size();
    lights.push_back(punctualLightOf(light, bounds));
    lights.back()["name"] = name;

    // A glTF light shines along its node's -Z.
    const glm::dvec3 up = std::abs(light.direction.y) < 0.5 ? glm::dvec3{0, 1, 0} : glm::dvec3{0, 0, 1};
    glm::dmat4 worldFromNode = glm::transpose(glm::lookAt(glm::dvec3{0}, light.direction, up));
    worldFromNode[3] = {light.position, 1};
    return addPlacedNode(document, std::move(node), worldFromNode, bounds.radius());
}

std::size_t addCameraNode(Document& document, const Scene& scene, const Viewpoint& view) {
    constexpr double slack = 100; // fitted planes are moved apart, so that the camera can be moved in another program
    const double aspect = aspectOf(scene.render.resolution);
    glm::dmat4 worldFromEye = glm::inverse(view.eyeFromWorld);
    double nearPlane = view.nearPlane;
    double farPlane = view.farPlane;
    if (!scene.camera.nearPlane && nearPlane > 0) nearPlane /= slack;
    if (!scene.camera.farPlane && farPlane > 0) farPlane *= slack;
    // An orthographic camera can see behind itself. In glTF it cannot, so it steps back, which leaves the picture
    // alone.
    const double stepBack = std::max(-nearPlane, 0.0);
    worldFromEye = glm::translate(worldFromEye, {0, 0, stepBack});

    Json projection{{"znear", nearPlane + stepBack}, {"zfar", farPlane + stepBack}};
    if (view.perspective) {
        projection.update({{"yfov", glm::radians(verticalFov(scene.camera, aspect))}, {"aspectRatio", aspect}});
    } else {
        projection.update({{"xmag", aspect * view.height / 2}, {"ymag", view.height / 2}});
    }
    const char* type = view.perspective ? "perspective" : "orthographic";
    const std::size_t camera = document.add("cameras", {{"name", "camera"}, {"type", type}, {type, projection}});
    return addPlacedNode(document, {{"name", "camera"}, {"camera", camera}}, worldFromEye, view.height);
}

} // namespace shadelab::gltf_export
