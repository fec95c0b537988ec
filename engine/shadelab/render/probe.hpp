#pragma once

#include <glm/glm.hpp>

#include <optional>
#include <string>
#include <vector>

namespace shadelab::render {

/// One light's contribution to a pixel. The three colours are radiance before exposure, and include all of their
/// factors: attenuation, the spot factor, shadow, occlusion and the maps.
struct LightTerms {
    bool enabled = false;
    glm::dvec3 toLight{0}; ///< a unit vector in world space
    double nDotL = 0;
    double attenuation = 0;
    double spot = 0;
    double visibility = 0; ///< 1 where the light is unblocked, and 0 in full shadow
    glm::dvec3 ambient{0};
    glm::dvec3 diffuse{0};
    glm::dvec3 specular{0};
};

/// A point at which the lighting equation was evaluated for a pixel, in world space.
struct ProbeSource {
    glm::dvec3 position;
    glm::dvec3 normal;
    glm::dvec3 color; ///< tone mapped as `Probe::color` is
    double weight;    ///< its interpolation weight; a probe's weights add up to 1
};

/// Why a pixel has its colour. Positions and directions are in world space, and the terms are radiance before exposure.
struct Probe {
    enum class Subject { Background, Sky, Ground, Object };

    bool hit = false;       ///< whether the pixel shows an object
    std::size_t object = 0; ///< its index in `Scene::objects`
    std::string material;
    bool backFace = false;
    glm::dvec3 position{0};
    glm::dvec3 normal{0};
    glm::dvec3 toViewer{0};
    /// The sum of the terms after exposure and tone mapping, from 0 to 1, and before any sRGB encoding. It is the
    /// background colour if the pixel shows nothing.
    glm::dvec3 color{0};
    glm::dvec3 emission{0};
    glm::dvec3 ambient{0};
    std::vector<LightTerms> lights;   ///< one for each of the scene's lights
    std::vector<ProbeSource> sources; ///< the pixel itself, a triangle's vertices, or a polygon's shading points
    std::vector<glm::dvec3> outline;  ///< the corners of the triangle or polygon that the colour came from

    /// The maps' values at the pixel, which are 1 for a map that the material lacks, and the vertex colour if it is
    /// used.
    glm::dvec3 diffuseMap{1};
    glm::dvec3 specularMap{1};
    glm::dvec3 emissiveMap{1};
    std::optional<glm::dvec3> vertexColor{};

    /// The terms of image-based lighting.
    glm::dvec3 environmentDiffuse{0};
    glm::dvec3 environmentSpecular{0};
    /// Ambient occlusion, which is 1 where nothing occludes. The ambient and environment terms already include it.
    double occlusion = 1;

    /// In a ray-traced picture, the light that has bounced off other surfaces or scattered below this one. All direct
    /// light from the environment and from emissive surfaces is then in `environmentDiffuse`.
    glm::dvec3 indirect{0};

    /// The ground has a position, a normal and terms, as an object has. The sky's radiance is in `environmentDiffuse`.
    Subject subject = Subject::Background;
    /// The surface's alpha. The ground's `color` is blended with what lies behind it. An object's is blended only in a
    /// ray-traced picture.
    double opacity = 1;

    /// Over a visible environment the ground only catches shadows. Its one term is then `environmentDiffuse`, which is
    /// the product of these two. In a transparent picture it is black, with an `opacity` of one minus the factor.
    struct CaughtShadow {
        glm::dvec3 behind{0}; ///< the environment's radiance behind the pixel
        glm::dvec3 factor{1}; ///< the light that arrives, divided by the light that would arrive with no objects
    };
    std::optional<CaughtShadow> caughtShadow{};

    [[nodiscard]] bool isOnSurface() const { return hit || subject == Subject::Ground; }
};

} // namespace shadelab::render
