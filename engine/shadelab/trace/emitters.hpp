#pragma once

#include <shadelab/trace/world.hpp>

namespace shadelab::trace {

/// The triangles that glow, and a way to sample them by their power.
class Emitters {
public:
    explicit Emitters(const World& world);

    [[nodiscard]] bool empty() const { return sums_.empty(); }
    [[nodiscard]] Hit sample(glm::dvec2 u) const;

    /// Over directions, of finding this point of a body from so far away.
    [[nodiscard]] double density(const Hit& hit, double cosine, double distance) const;

private:
    std::vector<glm::uvec2> triangles_; ///< each one's body and number
    std::vector<double> sums_;
    std::vector<double> strengths_; ///< for each body
};

} // namespace shadelab::trace
