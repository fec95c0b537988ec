#pragma once

// The table of shading methods: where the lighting equation is evaluated, and by which shaders.

#include <shadelab/scene/render_settings.hpp>

#include <span>
#include <string_view>

namespace shadelab {

/// How often the rasteriser evaluates the lighting equation.
enum class ShadingRate { Never, PerPolygon, PerVertex, PerPixel };

struct ShadingMethod {
    Shading id;                   ///< equal to the row's index; it need not be a named enumerator
    std::string_view name;        ///< in scene files and modes
    std::string_view description; ///< the tooltip of its button in the window
    /// Under shaders/. A method that has none uses Phong shading for whatever it does not draw itself: the preview,
    /// points and lines of a ray-traced picture, or the ground beside a user's program.
    std::string_view vertexShader;
    std::string_view fragmentShader;
    ShadingRate rate = ShadingRate::PerPixel;
    bool rayTraced = false; ///< an `Integrator` makes the final picture

    [[nodiscard]] bool isLit() const { return rate != ShadingRate::Never; }
    [[nodiscard]] bool isLitPerPolygon() const { return rate == ShadingRate::PerPolygon; }
    [[nodiscard]] bool isLitPerPixel() const { return rate == ShadingRate::PerPixel; }
    [[nodiscard]] bool isLitInVertexShader() const {
        return rate == ShadingRate::PerPolygon || rate == ShadingRate::PerVertex;
    }
};

std::span<const ShadingMethod> shadingMethods();

/// Throws InputError if the table has no such row.
const ShadingMethod& shadingMethod(Shading id);

inline bool isRayTraced(const RenderSettings& render) {
    return shadingMethod(render.shading).rayTraced;
}

} // namespace shadelab
