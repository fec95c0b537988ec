#pragma once

#include <shadelab/trace/geometry/surface_interaction.hpp>

namespace shadelab::trace {

/// The relative error of a position that has been through Embree: that of some 16 roundings of a float.
inline constexpr double floatError = 2e-6;

/// The scene's surfaces, as rays find them.
class World {
public:
    /// The input must outlive it.
    World(const Input& source, std::shared_ptr<const Accelerator> tree);

    /// The first surface that stops the ray. `opacity` lets it pass by chance. The eye does not see one-sided backs.
    [[nodiscard]] std::optional<Point> firstPoint(const Ray& ray, Sampler& sampler, bool fromEye = false) const;

    /// The share of light that gets along the ray unbent.
    [[nodiscard]] double visibility(const Ray& ray) const;

    [[nodiscard]] Point pointAt(const Hit& hit, const Vec& direction, const LayerCursor& layer = {}) const;
    [[nodiscard]] double opacityAt(const Hit& hit, const Vec& direction) const;

    /// What a point emits towards another, and where a ray to it should end.
    struct Glow {
        Vec position;
        Vec face;
        Vec radiance;
    };
    [[nodiscard]] Glow glowAt(const Hit& hit, const Vec& from) const;

    /// Whether the two lie on one placed mesh.
    [[nodiscard]] bool areOfOnePiece(const Hit& a, const Hit& b) const;

    /// How a ray meets a triangle.
    struct Facing {
        bool front;
        double cosine; ///< positive on either side
        double clearance;
    };
    [[nodiscard]] Facing facingOf(const Hit& hit, const Vec& direction) const;

    /// Whether light may pass through the body's surface: by its opacity, as glass, or to scatter under it.
    [[nodiscard]] bool isPenetrable(unsigned body) const { return penetrable_[body]; }
    /// Whether the position is in the box round all such bodies.
    [[nodiscard]] bool isNearPenetrable(const Vec& position) const {
        return glm::all(glm::greaterThanEqual(position, penetrableBounds_.min)) &&
               glm::all(glm::lessThanEqual(position, penetrableBounds_.max));
    }
    /// Whether a penetrable body's mesh encloses nothing.
    [[nodiscard]] bool isSheet(unsigned body) const { return sheets_[body]; }
    [[nodiscard]] bool isOneSided(unsigned body) const {
        const MaterialBinding& skin = input.bindings[body];
        return skin.back == skin.front && input.materials[skin.front].parameters.oneSided;
    }

    const Input& input;
    const std::shared_ptr<const Accelerator> accelerator;
    std::vector<Paint> paints; ///< one for each coat

private:
    struct Placed {
        glm::mat3 worldFromNormal;
        glm::mat3 worldFromTangent;
        bool mirrored;
        double leastClearance; ///< an instance's rays are rounded again, on their way into its mesh's space
    };
    struct Located;

    [[nodiscard]] Located locate(const Hit& hit, const Vec& direction) const;
    /// Returns the length that the interpolated normal had before it was normalised, which a normal map needs.
    static double applyNormals(const Located& at, Point& point);
    void applyMaps(const Located& at, double normalLength, Point& point) const;

    std::vector<std::vector<Placed>> placed_; ///< by body and place
    std::vector<bool> penetrable_;
    std::vector<bool> sheets_;
    Bounds penetrableBounds_;
    bool anySeeThrough_ = false;
};

} // namespace shadelab::trace
