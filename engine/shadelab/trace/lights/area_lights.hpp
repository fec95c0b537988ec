#pragma once

#include <shadelab/trace/geometry/world.hpp>

#include <map>

namespace shadelab::trace {

/// The triangles that glow, and a way to sample them by their power.
class Emitters {
public:
    /// The world must outlive it.
    explicit Emitters(const World& world);

    [[nodiscard]] bool empty() const { return sums_.empty(); }
    [[nodiscard]] Hit sample(glm::dvec2 u) const;

    /// Over directions, of finding this point of a body from so far away.
    [[nodiscard]] double density(const Hit& hit, double cosine, double distance) const;

private:
    void addInstances(unsigned body, double strength);
    void addTriangles(unsigned body, double strength);

    const Accelerator& accelerator_;
    /// Each one's body and number. An instance has one entry, for its first triangle, which stands for them all.
    std::vector<glm::uvec2> triangles_;
    std::map<MeshInstances::Key, std::vector<double>>
        meshAreas_; ///< of the instanced bodies' triangles, summed in turn
    std::vector<double> sums_;
    std::vector<double> strengths_; ///< for each body
};

} // namespace shadelab::trace
