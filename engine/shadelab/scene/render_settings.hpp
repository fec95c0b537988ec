#pragma once

#include <glm/glm.hpp>

#include <filesystem>

namespace shadelab {

/// Where light is computed.
enum class Shading { Unlit, Flat, Gouraud, Phong };

/// What is computed.
enum class Reflection { Lambert, Phong, BlinnPhong, CookTorrance, TorranceSparrow, OrenNayar, Custom };

/// Where flat shading takes a polygon's colour from.
enum class FlatSource { Center, Average, LastVertex };

enum class Interpolation { Perspective, Screen };

enum class NormalMatrix { InverseTranspose, ModelView };

struct RenderSettings {
    glm::ivec2 resolution{1280, 720};
    Shading shading = Shading::Phong;
    Reflection reflection = Reflection::BlinnPhong;
    std::filesystem::path reflectionFile; ///< the GLSL of `Reflection::Custom`
    int samples = 4;
    glm::dvec3 background{0.1, 0.1, 0.12};
    bool srgb = false;
    bool shadows = false;
    bool ground = false;
    FlatSource flat = FlatSource::Center;
    Interpolation interpolation = Interpolation::Perspective;
    bool renormalize = true;
    NormalMatrix normalMatrix = NormalMatrix::InverseTranspose;

    bool operator==(const RenderSettings&) const = default;
};

} // namespace shadelab
