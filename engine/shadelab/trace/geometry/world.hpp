#pragma once

#include <shadelab/geometry/bounds.hpp>
#include <shadelab/trace/geometry/bvh.hpp>
#include <shadelab/trace/geometry/hit_geometry.hpp>
#include <shadelab/trace/geometry/surface_interaction.hpp>
#include <shadelab/trace/input.hpp>
#include <shadelab/trace/sampling/sampler.hpp>

#include <memory>
#include <optional>
#include <span>
#include <stop_token>
#include <vector>

namespace shadelab::trace {

enum class RayKind {
    Camera,   ///< passes through the backs of one-sided faces, which the rasteriser would cull
    Indirect, ///< a later segment of a path, or a photon
    Shadow,
};

/// The scene's surfaces and materials, as rays see them. Positions are in render space, which `Bvh` defines.
class World {
public:
    /// The input must outlive it. Throws `Cancelled` if it is stopped.
    World(const Input& input, std::shared_ptr<const Bvh> bvh, const std::stop_token& stop);

    /// The first surface that stops the ray. A ray passes through a surface with the probability 1 - opacity.
    [[nodiscard]] std::optional<SurfaceInteraction> intersect(const Ray& ray, RayKind kind, Sampler& sampler) const;

    /// The fraction of light that gets along a shadow ray. Glass blocks it, since glass would bend the light.
    [[nodiscard]] double visibility(const Ray& ray) const;

    /// `direction` is that of the ray, which decides which face is hit.
    [[nodiscard]] HitGeometry locate(const Hit& hit, const Vec& direction) const;
    [[nodiscard]] SurfaceInteraction interactionAt(const Hit& hit, const HitGeometry& geometry,
                                                   const LayerCursor& layer = {}) const;

    /// A point on an area light, as it is seen from another point.
    struct Emission {
        Vec position; ///< offset from the surface, so that a shadow ray can end there
        Vec normal;
        Vec radiance;
    };
    [[nodiscard]] Emission emissionAt(const Hit& hit, const Vec& from) const;

    /// Whether both hits lie on the same mesh of the same scene object.
    [[nodiscard]] bool areOnSameObject(const Hit& a, const Hit& b) const;

    /// Whether light can pass through the mesh's surface, by opacity, refraction or subsurface scattering.
    [[nodiscard]] bool isTransmissive(unsigned mesh) const { return transmissive_[mesh]; }
    /// Whether the position is inside the bounding box of all transmissive meshes.
    [[nodiscard]] bool isNearTransmissive(const Vec& position) const {
        return glm::all(glm::greaterThanEqual(position, transmissiveBounds_.min)) &&
               glm::all(glm::lessThanEqual(position, transmissiveBounds_.max));
    }
    /// Whether the mesh is transmissive and encloses no volume.
    [[nodiscard]] bool isOpenSurface(unsigned mesh) const { return openSurface_[mesh]; }
    [[nodiscard]] bool isOneSided(unsigned mesh) const {
        const MaterialBinding& binding = input_.bindings[mesh];
        return binding.back == binding.front && input_.materials[binding.front].parameters.oneSided;
    }

    [[nodiscard]] const Input& input() const { return input_; }
    [[nodiscard]] const Bvh& bvh() const { return *bvh_; }
    /// In the order of `Input::materials`.
    [[nodiscard]] std::span<const PreparedMaterial> materials() const { return materials_; }

private:
    [[nodiscard]] std::vector<InstanceData> instanceDataOf(unsigned mesh, const Bounds& meshBounds,
                                                           const std::stop_token& stop) const;
    [[nodiscard]] double opacityAt(const HitGeometry& geometry) const;

    const Input& input_;
    std::shared_ptr<const Bvh> bvh_;
    std::vector<PreparedMaterial> materials_;
    std::vector<std::vector<InstanceData>> instances_; ///< by mesh, then by instance
    std::vector<bool> transmissive_;
    std::vector<bool> openSurface_;
    Bounds transmissiveBounds_;
    bool usesOpacity_ = false;
};

} // namespace shadelab::trace
