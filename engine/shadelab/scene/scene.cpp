#include <shadelab/scene/scene.hpp>

namespace shadelab {

std::vector<Light> defaultLights() {
    const auto light = [](const glm::dvec3& direction, const glm::dvec3& diffuse, const glm::dvec3& specular) {
        return Light{.space = LightSpace::Camera, .direction = direction, .diffuse = diffuse, .specular = specular};
    };
    return {light({0.55, -0.35, -0.75}, {0.82, 0.8, 0.76}, {0.9, 0.9, 0.9}),
            light({-0.7, 0.55, -0.45}, {0.28, 0.3, 0.34}, {0.3, 0.33, 0.38}),
            light({-0.6, -0.5, 0.6}, {0.3, 0.31, 0.34}, {0.35, 0.35, 0.4})};
}

} // namespace shadelab
