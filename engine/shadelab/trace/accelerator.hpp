#pragma once

#include <shadelab/trace/input.hpp>

#include <stop_token>

namespace shadelab::trace {

struct Ray {
    Vec origin;
    Vec direction;
    double end = HUGE_VAL;
    double start = 0;
};

/// A triangle, by its body and its number among all that body's places; and a point in it.
struct Hit {
    unsigned body = 0;
    unsigned triangle = 0;
    glm::dvec2 weights{0}; ///< of its second and third corners
    double distance = 0;
};

/// Finds what rays meet, with Embree. Its space is the world's, moved so that `origin` is at 0: floats then keep the
/// detail of a scene that lies far away.
class Accelerator {
public:
    /// A hasty one is built in a fraction of the time, and traces slower. Throws `Cancelled` if it is stopped.
    Accelerator(std::vector<Body> all, const Vec& middle, bool hasty, std::stop_token stop);
    Accelerator(const Accelerator&) = delete;
    Accelerator& operator=(const Accelerator&) = delete;
    ~Accelerator();

    /// Of two faces back to back, it is the one that faces the ray.
    [[nodiscard]] std::optional<Hit> nearest(const Ray& ray) const;
    [[nodiscard]] bool blocks(const Ray& ray) const;

    [[nodiscard]] glm::dmat3 cornersOf(unsigned body, unsigned triangle) const {
        const Flattened& flat = flattened_[body];
        const glm::uvec3& corners = flat.triangles[triangle];
        return {Vec{flat.positions[corners.x]}, Vec{flat.positions[corners.y]}, Vec{flat.positions[corners.z]}};
    }

    const std::vector<Body> bodies;
    const Vec origin;

private:
    struct Flattened {
        std::vector<glm::vec3> positions;
        std::vector<glm::uvec3> triangles;
    };
    struct Embree;

    std::vector<Flattened> flattened_;
    std::unique_ptr<Embree> embree_;
};

} // namespace shadelab::trace
