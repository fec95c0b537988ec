#pragma once

#include <shadelab/trace/input.hpp>

#include <map>
#include <stop_token>

struct RTCHit;

namespace shadelab::trace {

/// A triangle, by its body and its number among all that body's places; and a point in it.
struct Hit {
    unsigned body = 0;
    unsigned triangle = 0;
    glm::dvec2 weights{0}; ///< of its second and third corners
    double distance = 0;
};

/// Surfaces that touch, and so lie in one place as far as floats can tell. They are taken as layers with no distance
/// between them, in the order of the ray that found them. A path steps through them from a layer, in either direction.
struct LayerCursor {
    struct Layers {
        std::vector<Hit> hits;
        double thickness = 0;
    };

    std::shared_ptr<const Layers> layers; ///< null for a surface on its own
    int index = 0;
    int step = 1;

    [[nodiscard]] bool isAtALayer() const { return layers && index >= 0 && index < std::ssize(layers->hits); }
    [[nodiscard]] LayerCursor onwards() const { return {layers, index + step, step}; }
    [[nodiscard]] LayerCursor backwards() const { return {layers, index - step, -step}; }
};

struct Ray {
    Vec origin;
    Vec direction;
    double end = HUGE_VAL;
    double start = 0;
    LayerCursor touching{}; ///< the layers that it meets at its origin, before it travels
};

/// Finds what rays meet, with Embree. Its space is the world's, moved so that `origin` is at 0: floats then keep the
/// detail of a scene that lies far away.
class Accelerator {
public:
    /// A hasty one is built in a fraction of the time, and traces slower. Throws `Cancelled` if it is stopped.
    Accelerator(std::vector<MeshInstances> all, const Vec& middle, bool hasty, std::stop_token stop);
    Accelerator(const Accelerator&) = delete;
    Accelerator& operator=(const Accelerator&) = delete;
    ~Accelerator();

    [[nodiscard]] std::optional<Hit> nearest(const Ray& ray) const;
    [[nodiscard]] bool blocks(const Ray& ray) const;
    /// Every hit between the ray's start and end, in no order.
    [[nodiscard]] std::vector<Hit> allAlong(const Ray& ray) const;

    /// Whether the body shares one BVH with the other uses of its triangles. Else they are copied for each place, which
    /// traces faster.
    [[nodiscard]] bool isInstanced(unsigned body) const { return flattened_[body].triangles.empty(); }

    [[nodiscard]] glm::dmat3 cornersOf(unsigned body, unsigned triangle) const {
        if (isInstanced(body)) return instanceCornersOf(bodies[body], triangle);
        const Flattened& flat = flattened_[body];
        const glm::uvec3& corners = flat.triangles[triangle];
        return {Vec{flat.positions[corners.x]}, Vec{flat.positions[corners.y]}, Vec{flat.positions[corners.z]}};
    }

    const std::vector<MeshInstances> bodies;
    const Vec origin;

private:
    struct Flattened {
        std::vector<glm::vec3> positions;
        std::vector<glm::uvec3> triangles;
    };
    /// What one of Embree's top-level geometries stands for: a whole body, or one instance of it.
    struct Source {
        unsigned body;
        unsigned firstTriangle;
    };
    struct Embree;

    [[nodiscard]] Hit hitOf(const RTCHit& found, float distance, const Ray& ray) const;
    static Flattened flatten(const MeshInstances& body, std::span<const glm::dmat4> places, const Vec& middle);
    [[nodiscard]] glm::dmat3 instanceCornersOf(const MeshInstances& body, unsigned triangle) const;

    std::vector<Flattened> flattened_;                   ///< for each body; empty if it is instanced
    std::map<MeshInstances::Key, Flattened> prototypes_; ///< of the instanced bodies, in their meshes' space
    std::vector<Source> sources_;
    double extent_ = 0; ///< the largest coordinate of any flattened triangle
    std::unique_ptr<Embree> embree_;
};

} // namespace shadelab::trace
