#pragma once

#include <glm/glm.hpp>

#include <optional>
#include <string>
#include <vector>

namespace shadelab::render {

/// One light's part in a pixel. Each term has all its factors in, maps and shadow too.
struct LightTerms {
    bool enabled = false;
    glm::dvec3 toLight{0};
    double nDotL = 0;
    double attenuation = 0;
    double spot = 0;
    double visibility = 0;
    glm::dvec3 ambient{0};
    glm::dvec3 diffuse{0};
    glm::dvec3 specular{0};
};

/// A place where light was computed, and its share in the pixel.
struct ProbeSource {
    glm::dvec3 position;
    glm::dvec3 normal;
    glm::dvec3 color;
    double weight;
};

/// Why a pixel has its colour. Positions and directions are in world space.
struct Probe {
    enum class Subject { Background, Sky, Ground, Object };

    bool hit = false; ///< an object is there
    std::size_t object = 0;
    std::string material;
    bool backFace = false;
    glm::dvec3 position{0};
    glm::dvec3 normal{0};
    glm::dvec3 toViewer{0};
    glm::dvec3 color{0}; ///< the sum of the terms, exposed and tone mapped; the background if nothing is hit
    glm::dvec3 emission{0};
    glm::dvec3 ambient{0};
    std::vector<LightTerms> lights;   ///< one for each of the scene's
    std::vector<ProbeSource> sources; ///< the pixel itself, a triangle's vertices, or a polygon's lit points
    std::vector<glm::dvec3> outline;  ///< of the triangle or polygon that the colour came from

    /// What the maps give there, or 1; and the mesh's own colour, if it has one.
    glm::dvec3 diffuseMap{1};
    glm::dvec3 specularMap{1};
    glm::dvec3 emissiveMap{1};
    std::optional<glm::dvec3> vertexColor{};

    /// The environment's part; and the share of the hemisphere that is open, which it and the ambient terms have in
    /// them.
    glm::dvec3 environmentDiffuse{0};
    glm::dvec3 environmentSpecular{0};
    double occlusion = 1;

    /// In a traced picture: what has met other surfaces on its way, or has gone under this one. All that comes
    /// straight from the sky or from glowing surfaces is then in `environmentDiffuse`.
    glm::dvec3 indirect{0};

    /// The ground has a position, a normal and terms, as an object has. The sky's radiance is in `environmentDiffuse`.
    Subject subject = Subject::Background;
    /// How much of the pixel the surface covers. The ground's `color` has what is behind it mixed in; an object's has
    /// that only in a traced picture.
    double opacity = 1;

    [[nodiscard]] bool isOnSurface() const { return hit || subject == Subject::Ground; }
};

} // namespace shadelab::render
