#pragma once

#include <shadelab/geometry/triangle_mesh.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/trace/reflection_table.hpp>

#include <span>
#include <tuple>

namespace shadelab::trace {

/// A material as it is drawn, with the reflection that goes with it.
struct Coat {
    std::string name;
    Material material;
    Reflection reflection = Reflection::Lambert;
    std::shared_ptr<const ReflectionTable> table{}; ///< for `Reflection::Custom`
};

/// Some of a mesh's triangles, wherever they stand.
struct Body {
    std::shared_ptr<const TriangleMesh> triangles;
    Index first = 0;
    Index count = 0;
    std::vector<glm::dmat4> places; ///< each is worldFromMesh
    bool backToBack = false;

    /// Equal for bodies that are the same triangles, whatever their places and materials.
    using Key = std::tuple<const TriangleMesh*, Index, Index>;
    [[nodiscard]] Key key() const { return {triangles.get(), first, count}; }
    [[nodiscard]] std::span<const glm::uvec3> ownTriangles() const {
        return std::span{triangles->triangles}.subspan(first, count);
    }

    /// In the mesh's space. `triangle` counts from the body's first.
    [[nodiscard]] glm::dmat3 cornersOf(Index triangle) const {
        const glm::uvec3& corners = triangles->triangles[first + triangle];
        const std::vector<glm::vec3>& positions = triangles->positions;
        return {glm::dvec3{positions[corners.x]}, glm::dvec3{positions[corners.y]}, glm::dvec3{positions[corners.z]}};
    }

    bool operator==(const Body&) const = default;
};

/// What a body wears.
struct Skin {
    std::size_t front = 0; ///< among the coats
    std::size_t back = 0;
    std::vector<std::size_t> objects; ///< for each place
    bool seeThrough = false;
    bool cutout = false;
    bool vertexAlpha = false;
    bool encodesColors = false;
    bool ground = false; ///< it is placed clear of all else
};

/// All that decides a traced picture. It owns what it needs, so it can go to another thread.
struct Input {
    glm::ivec2 size{1};
    Viewpoint viewpoint{};
    Bounds bounds;
    TraceSettings settings;
    std::vector<Body> bodies;
    std::vector<Skin> skins; ///< one for each body
    std::vector<Coat> coats;
    std::vector<Light> lights; ///< in world space
    std::shared_ptr<const Sky> sky;
    Environment environment;
    glm::dvec3 ambient{0};
    double white = 1; ///< the light that the exposure shows as white
    bool srgb = false;
    bool localViewer = true;
    bool glows = true;     ///< off while a light, or the ambient term, is shown alone
    Term term = Term::All; ///< of the first surface
};

} // namespace shadelab::trace
