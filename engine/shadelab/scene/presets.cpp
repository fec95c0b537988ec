// The opaque materials use the well-known values from OpenGL's "teapots" demo, rounded.

#include <shadelab/scene/presets.hpp>

namespace shadelab {

std::vector<Preset> materialPresets() {
    using Color = glm::dvec3;
    const auto opaque = [](const Color& ka, const Color& kd, const Color& ks, double shininess) {
        return Material{.ka = ka, .kd = kd, .ks = ks, .shininess = shininess};
    };
    const auto glass = [](double ior, const Color& absorption) {
        return Material{.ks = Color{0.8}, .shininess = 400, .transmission = 1, .ior = ior, .absorption = absorption};
    };
    return {
        {"brass", opaque({0.329, 0.224, 0.027}, {0.78, 0.569, 0.114}, {0.992, 0.941, 0.808}, 27.9)},
        {"bronze", opaque({0.213, 0.128, 0.054}, {0.714, 0.428, 0.181}, {0.394, 0.272, 0.167}, 25.6)},
        {"chrome", opaque(Color{0.25}, Color{0.4}, Color{0.775}, 76.8)},
        {"copper", opaque({0.191, 0.074, 0.023}, {0.704, 0.27, 0.083}, {0.257, 0.138, 0.086}, 12.8)},
        {"gold", opaque({0.247, 0.2, 0.075}, {0.752, 0.606, 0.226}, {0.628, 0.556, 0.366}, 51.2)},
        {"silver", opaque(Color{0.192}, Color{0.508}, Color{0.508}, 51.2)},
        {"emerald", opaque({0.022, 0.175, 0.022}, {0.076, 0.614, 0.076}, {0.633, 0.728, 0.633}, 76.8)},
        {"jade", opaque({0.135, 0.223, 0.158}, {0.54, 0.89, 0.63}, Color{0.316}, 12.8)},
        {"obsidian", opaque({0.054, 0.05, 0.066}, {0.183, 0.17, 0.225}, {0.333, 0.329, 0.346}, 38.4)},
        {"pearl", opaque({0.25, 0.207, 0.207}, {1, 0.829, 0.829}, Color{0.297}, 11.3)},
        {"ruby", opaque({0.175, 0.012, 0.012}, {0.614, 0.041, 0.041}, {0.728, 0.627, 0.627}, 76.8)},
        {"turquoise", opaque({0.1, 0.187, 0.175}, {0.396, 0.742, 0.691}, {0.297, 0.308, 0.307}, 12.8)},
        {"black plastic", opaque(Color{0}, Color{0.01}, Color{0.5}, 32)},
        {"cyan plastic", opaque({0, 0.1, 0.06}, {0, 0.51, 0.51}, Color{0.502}, 32)},
        {"red plastic", opaque(Color{0}, {0.5, 0, 0}, {0.7, 0.6, 0.6}, 32)},
        {"white plastic", opaque(Color{0}, Color{0.55}, Color{0.7}, 32)},
        {"black rubber", opaque(Color{0.02}, Color{0.01}, Color{0.4}, 10)},
        {"green rubber", opaque({0, 0.05, 0}, {0.4, 0.5, 0.4}, {0.04, 0.7, 0.04}, 10)},
        {"red rubber", opaque({0.05, 0, 0}, {0.5, 0.4, 0.4}, {0.7, 0.04, 0.04}, 10)},
        {"white rubber", opaque(Color{0.05}, Color{0.5}, Color{0.7}, 10)},
        {"water", glass(1.33, {0.12, 0.03, 0.01})},
        {"light crown glass", glass(1.52, Color{0})},
        {"heavy crown glass", glass(1.65, Color{0})},
    };
}

Material withPreset(const Material& material, const Preset& preset) {
    Material changed = preset.material;
    changed.maps = material.maps;
    changed.back = material.back;
    changed.oneSided = material.oneSided;
    changed.vertexColor = material.vertexColor;
    return changed;
}

} // namespace shadelab
