#pragma once

#include <glm/glm.hpp>

#include <filesystem>
#include <optional>

namespace shadelab {

/// Where light is computed.
enum class Shading { Unlit, Flat, Gouraud, Phong, Traced };

/// What is computed.
enum class Reflection { Lambert, Phong, BlinnPhong, CookTorrance, TorranceSparrow, OrenNayar, Custom, Ggx };

/// Where flat shading takes a polygon's colour from.
enum class FlatSource { Center, Average, LastVertex };

enum class Interpolation { Perspective, Screen };

enum class NormalMatrix { InverseTranspose, ModelView };

/// How light is pressed into the screen's range.
enum class ToneMap { Clamp, Neutral, Aces };

struct RenderSettings {
    glm::ivec2 resolution{1280, 720};
    Shading shading = Shading::Phong;
    Reflection reflection = Reflection::BlinnPhong;
    std::filesystem::path reflectionFile; ///< the file of `Reflection::Custom`
    int samples = 4;
    glm::dvec3 background{0.1, 0.1, 0.12};
    bool srgb = false;
    bool shadows = false;
    bool ground = false;
    FlatSource flat = FlatSource::Center;
    Interpolation interpolation = Interpolation::Perspective;
    bool renormalize = true;
    NormalMatrix normalMatrix = NormalMatrix::InverseTranspose;
    bool occlusion = false;
    std::optional<double> occlusionRadius{}; ///< fits the scene if absent
    double exposure = 0;                     ///< in stops
    ToneMap toneMap = ToneMap::Clamp;
    bool transparent = false;

    bool operator==(const RenderSettings&) const = default;
};

/// For `Shading::Traced`.
struct TraceSettings {
    int samples = 256; ///< paths a pixel
    int bounces = 8;
    int seed = 1;

    bool operator==(const TraceSettings&) const = default;
};

} // namespace shadelab
