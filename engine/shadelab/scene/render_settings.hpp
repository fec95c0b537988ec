#pragma once

#include <glm/glm.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace shadelab {

/// Where the lighting equation is evaluated. A later release may add values that have no name here.
enum class Shading { Unlit, Flat, Gouraud, Phong, Traced, Program };

/// The reflection model (BRDF). A later release may add values that have no name here.
enum class Reflection { Lambert, Phong, BlinnPhong, CookTorrance, TorranceSparrow, OrenNayar, Custom, Ggx };

/// Where flat shading takes a polygon's colour from.
enum class FlatSource { Center, Average, LastVertex };

enum class Interpolation { Perspective, Screen };

enum class NormalMatrix { InverseTranspose, ModelView };

/// The tone-mapping operator.
enum class ToneMap { Clamp, Neutral, Aces };

/// The space in which a user's shader program is given its lights. `Auto` follows how the program uses them.
enum class ProgramLightSpace { Auto, World, Eye };

/// What feeds an input of a user's shader program: the name of a source such as `material.kd`, or the components of a
/// value in column-major order.
using InputSetting = std::variant<std::string, std::vector<double>>;

struct RenderSettings {
    glm::ivec2 resolution{1280, 720}; ///< in pixels
    Shading shading = Shading::Phong;
    Reflection reflection = Reflection::BlinnPhong;
    std::filesystem::path reflectionFile;  ///< the file of `Reflection::Custom`
    int samples = 4;                       ///< for MSAA
    glm::dvec3 background{0.1, 0.1, 0.12}; ///< as it appears on the display, from 0 to 1
    bool srgb = false;                     ///< light in linear space, and encode the result as sRGB
    bool shadows = false;
    bool ground = false;
    FlatSource flat = FlatSource::Center;
    Interpolation interpolation = Interpolation::Perspective;
    bool renormalize = true;
    NormalMatrix normalMatrix = NormalMatrix::InverseTranspose;
    bool occlusion = false;                  ///< screen-space ambient occlusion
    std::optional<double> occlusionRadius{}; ///< in world units; it fits the scene if absent
    double exposure = 0;                     ///< in stops
    ToneMap toneMap = ToneMap::Clamp;
    bool transparent = false;

    /// The files of `Shading::Program`. If one is empty, it is the file with the other's stem.
    std::filesystem::path vertexShader{};
    std::filesystem::path fragmentShader{};
    ProgramLightSpace lightSpace = ProgramLightSpace::Auto;

    bool operator==(const RenderSettings&) const = default;
};

/// For `Shading::Traced`.
struct TraceSettings {
    int samples = 256; ///< the number of paths through each pixel
    int bounces = 8;
    int seed = 1;

    bool operator==(const TraceSettings&) const = default;
};

} // namespace shadelab
