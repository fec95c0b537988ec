#pragma once

#include <shadelab/trace/sampling/sampler.hpp>

#include <glsl_library.hpp>

#include <functional>
#include <vector>

namespace shadelab::trace {

/// A user's reflection function, which only the driver can run, as a table for one material.
class TabulatedBrdf {
public:
    struct DirectionPair {
        glm::vec4 l;
        glm::vec4 v;
    };

    /// Gives D and S for each pair, where the normal is +Z.
    using Evaluate = std::function<std::vector<sl::SlReflectance>(std::span<const DirectionPair>)>;

    /// Each level has about a quarter of the cells of the one before. Their numbers are multiples of `rowLength`.
    static constexpr std::size_t levels = 4;
    static constexpr int rowLength = 64;
    static std::size_t byteSize(std::size_t level);

    TabulatedBrdf(const Evaluate& evaluate, std::size_t level);

    /// A hash of its values. Two functions that agree in every cell of the coarsest level are taken to be the same.
    [[nodiscard]] std::size_t hash() const;

    [[nodiscard]] sl::SlReflectance eval(const Vec& n, const Vec& l, const Vec& v) const;

    [[nodiscard]] bool isCoarse() const { return level_ > 0; }

    /// That of the GGX lobe which is about as wide as its highlight.
    [[nodiscard]] double roughness() const { return roughness_; }

    /// The table holds only one turn of the surface about its normal, so it is then not the whole function.
    [[nodiscard]] bool isAnisotropic() const { return anisotropic_; }

private:
    std::size_t level_;
    std::vector<glm::vec3> diffuse_;
    std::vector<glm::vec3> specular_;
    double roughness_ = 1;
    bool anisotropic_ = false;
};

} // namespace shadelab::trace
