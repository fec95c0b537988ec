#pragma once

// A scene's look: what its shading depends on, without its meshes.

#include <shadelab/render/variant.hpp>

#include <algorithm>
#include <string>
#include <vector>

namespace shadelab::look {

/// A material as it is drawn on one kind of mesh.
struct Surface {
    std::string name;
    Material material;       ///< without the maps, if the mesh has no texture coordinates
    render::Variant variant; ///< the shader that the rasteriser would choose
    bool blended = false;
    bool culled = false; ///< its back faces are not drawn
    bool meshHasAlphas = false;
    std::string back{}; ///< the material that its back faces are drawn with instead

    [[nodiscard]] bool isLit() const;
    [[nodiscard]] const TextureMap& map(std::size_t role) const { return material.maps.*mapRoles.at(role); }
};

/// The lights of one uniform array.
struct LightArray {
    render::LightKind kind = render::LightKind::Directional;
    std::string name;
    /// In world space, or in eye space if they follow the camera. Their colours include their intensity.
    std::vector<Light> lights{};
};

struct Look {
    render::Variant variant; ///< the part that all surfaces share
    std::vector<Surface> surfaces{};
    std::vector<LightArray> lightArrays{};
    glm::dvec3 ambient{0};
    bool showsEmission = true;
    glm::dmat4 eyeFromWorld{1};
    glm::dmat4 clipFromEye{1};
    bool hasMirroredMesh = false;
    bool hasPoints = false;
    bool hasUnshadedLines = false; ///< points or lines whose own shading differs from that of the polygons

    template <class Predicate>
    [[nodiscard]] bool anySurface(const Predicate& predicate) const {
        return std::ranges::any_of(surfaces, predicate);
    }

    template <class Predicate>
    [[nodiscard]] bool anyLight(const Predicate& predicate) const {
        return std::ranges::any_of(
            lightArrays, [&](const LightArray& array) { return std::ranges::any_of(array.lights, predicate); });
    }
};

Look lookOf(const Scene& scene);

/// Whether the surface's vertex colours replace this colour of its material.
bool replaces(const Surface& surface, glm::dvec3 Material::* color);

} // namespace shadelab::look
