#pragma once

// The scene description that the tracer renders.

#include <shadelab/geometry/triangle_mesh.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/reflection_models.hpp>
#include <shadelab/trace/materials/tabulated_brdf.hpp>

#include <memory>
#include <span>
#include <string>
#include <tuple>
#include <vector>

namespace shadelab::trace {

/// A material's parameters, together with the reflection model that interprets them.
struct SurfaceMaterial {
    std::string name;
    Material parameters;
    const ReflectionModel* model = &reflectionModel(Reflection::Lambert); ///< never null
    std::shared_ptr<const TabulatedBrdf> table{};                         ///< set only for `Reflection::Custom`
};

/// A range of a mesh's triangles, and the transform of each of its instances.
struct MeshInstances {
    std::shared_ptr<const TriangleMesh> geometry;
    Index firstTriangle = 0;
    Index triangleCount = 0;
    std::vector<glm::dmat4> transforms{}; ///< the worldFromMesh matrix of each instance
    bool backToBack = false;              ///< the mesh has coincident faces with opposite windings

    /// Identifies the triangles alone, so it is equal for entries that differ only in transforms and materials.
    using Key = std::tuple<const TriangleMesh*, Index, Index>;
    [[nodiscard]] Key key() const { return {geometry.get(), firstTriangle, triangleCount}; }

    [[nodiscard]] std::span<const glm::uvec3> triangles() const {
        return std::span{geometry->triangles}.subspan(firstTriangle, triangleCount);
    }

    /// A triangle's corners in mesh space, as columns. `triangle` counts from `firstTriangle`.
    [[nodiscard]] glm::dmat3 cornersOf(Index triangle) const {
        const glm::uvec3& corners = geometry->triangles[firstTriangle + triangle];
        const std::vector<glm::vec3>& positions = geometry->positions;
        return {glm::dvec3{positions[corners.x]}, glm::dvec3{positions[corners.y]}, glm::dvec3{positions[corners.z]}};
    }

    bool operator==(const MeshInstances&) const = default;
};

/// How one side of a mesh gets its alpha.
struct AlphaMode {
    bool cutout = false;      ///< the alpha is tested against the material's cutoff
    bool vertexAlpha = false; ///< the alpha of the vertex colours multiplies that of the maps
};

/// The materials assigned to a mesh's instances. They are kept apart from the geometry, so that editing a material
/// does not rebuild the BVH.
struct MaterialBinding {
    std::size_t front = 0;            ///< the index in `Input::materials` for front faces
    std::size_t back = 0;             ///< the same for back faces
    std::vector<std::size_t> objects; ///< the scene object that each instance belongs to
    bool usesOpacity = false;         ///< the opacity may be below 1, so rays must look it up
    AlphaMode frontAlpha{};
    AlphaMode backAlpha{};
    bool encodesVertexColors = false; ///< vertex colours are linear, and must be encoded as sRGB before shading
    bool ground = false;              ///< the ground plane, which never touches another surface
};

/// Everything that determines a traced picture. It owns its data, so it can be moved to another thread.
struct Input {
    Shading shading = Shading::Traced; ///< selects the integrator
    glm::ivec2 resolution{1};
    Viewpoint viewpoint{};
    Bounds bounds;
    TraceSettings settings;
    std::vector<MeshInstances> meshes;
    std::vector<MaterialBinding> bindings; ///< one for each entry of `meshes`
    std::vector<SurfaceMaterial> materials;
    std::vector<Light> lights; ///< in world space
    std::shared_ptr<const Sky> sky;
    Environment environment;
    glm::dvec3 ambient{0}; ///< constant radiance from every direction, added to the sky's
    double whitePoint = 1; ///< the radiance that the exposure maps to white
    bool srgb = false;     ///< colour textures and the sky are decoded from sRGB
    bool localViewer = true;
    bool emissionEnabled = true; ///< false while one light, or the ambient term, is shown alone
    Term term = Term::All;       ///< the term that is shown at the first hit
    bool catchesShadows = false; ///< there is a shadow catcher below `bounds`
};

} // namespace shadelab::trace
