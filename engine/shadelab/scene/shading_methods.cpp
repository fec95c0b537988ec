#include <shadelab/core/fail.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <array>

namespace shadelab {
namespace {

// The ids are part of the installed interface, so new rows go at the end.
constexpr std::array shadingTable{
    ShadingMethod{.id = Shading::Unlit,
                  .name = "unlit",
                  .description = "No lighting: the diffuse colour times its texture.",
                  .vertexShader = "phong.vert",
                  .fragmentShader = "unlit.frag",
                  .rate = ShadingRate::Never},
    ShadingMethod{.id = Shading::Flat,
                  .name = "flat",
                  .description = "Evaluates the lighting once for each polygon.",
                  .vertexShader = "flat.vert",
                  .fragmentShader = "flat.frag",
                  .rate = ShadingRate::PerPolygon},
    ShadingMethod{.id = Shading::Gouraud,
                  .name = "gouraud",
                  .description = "Evaluates the lighting at each vertex, and interpolates the colours.",
                  .vertexShader = "gouraud.vert",
                  .fragmentShader = "gouraud.frag",
                  .rate = ShadingRate::PerVertex},
    ShadingMethod{.id = Shading::Phong,
                  .name = "phong",
                  .description = "Interpolates the normals, and evaluates the lighting at each pixel.",
                  .vertexShader = "phong.vert",
                  .fragmentShader = "phong.frag",
                  .rate = ShadingRate::PerPixel},
    ShadingMethod{.id = Shading::Traced,
                  .name = "traced",
                  .description = "Path traces the scene. This is the reference that the other shadings approximate.",
                  .rate = ShadingRate::PerPixel,
                  .rayTraced = true},
    ShadingMethod{.id = Shading::Program,
                  .name = "program",
                  .description = "Draws with your own vertex and fragment shader.",
                  .rate = ShadingRate::PerPixel},
};

} // namespace

std::span<const ShadingMethod> shadingMethods() {
    return shadingTable;
}

const ShadingMethod& shadingMethod(Shading id) {
    const auto row = static_cast<std::size_t>(id);
    if (row >= shadingTable.size()) fail("there is no shading with the number {}", static_cast<int>(id));
    return shadingTable[row];
}

} // namespace shadelab
