#pragma once

#include <shadelab/trace/point.hpp>

namespace shadelab::trace {

/// The scene's surfaces, as rays find them.
class World {
public:
    /// The input must outlive it.
    World(const Input& source, std::shared_ptr<const Accelerator> tree);

    /// The first surface that stops the ray. `opacity` lets it pass by chance. The eye does not see one-sided backs.
    [[nodiscard]] std::optional<Point> firstPoint(Ray ray, Sampler& sampler, bool fromEye = false) const;

    /// The share of light that gets along the ray unbent.
    [[nodiscard]] double visibility(Ray ray) const;

    [[nodiscard]] Point pointAt(const Hit& hit, const Vec& direction) const;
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

    /// Where a ray goes on from, past a surface that did not stop it.
    [[nodiscard]] static double justPast(const Ray& ray, const Hit& hit) {
        return hit.distance + 2e-6 * (hit.distance + largest(ray.origin));
    }

    const Input& input;
    const std::shared_ptr<const Accelerator> accelerator;
    std::vector<Paint> paints;      ///< one for each coat
    std::vector<Bounds> meshBounds; ///< of each body, in its mesh's space

private:
    struct Placed {
        glm::mat3 worldFromNormal;
        glm::mat3 worldFromTangent;
        bool mirrored;
        double leastClearance; ///< an instance's rays are rounded again, on their way into its mesh's space
    };
    struct Located;

    [[nodiscard]] Located locate(const Hit& hit, const Vec& direction) const;
    /// Returns the normal as it is interpolated, before it is made unit long.
    static Vec applyNormals(const Located& at, Point& point);
    void applyMaps(const Located& at, const Vec& blendedNormal, Point& point) const;

    std::vector<std::vector<Placed>> placed_; ///< by body and place
    std::vector<bool> sheets_;                ///< the bodies whose mesh encloses nothing
    bool anySeeThrough_ = false;
};

} // namespace shadelab::trace
