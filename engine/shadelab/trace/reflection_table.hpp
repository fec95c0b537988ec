#pragma once

#include <shadelab/trace/sampling.hpp>

#include <glsl_library.hpp>

#include <functional>
#include <vector>

namespace shadelab::trace {

/// A user's reflection function, which only the driver can run, as a table for one material.
class ReflectionTable {
public:
    struct Directions {
        glm::vec4 l;
        glm::vec4 v;
    };

    /// Gives D and S for each pair, where the normal is +Z.
    using Evaluate = std::function<std::vector<sl::SlReflectance>(std::span<const Directions>)>;

    explicit ReflectionTable(const Evaluate& evaluate);

    [[nodiscard]] sl::SlReflectance at(const Vec& n, const Vec& l, const Vec& v) const;

    /// That of the GGX lobe which is about as wide as its highlight.
    [[nodiscard]] double roughness() const { return roughness_; }

    /// The table holds only one turn of the surface about its normal, so it is then not the whole function.
    [[nodiscard]] bool isAnisotropic() const { return anisotropic_; }

private:
    std::vector<glm::vec3> diffuse_;
    std::vector<glm::vec3> specular_;
    double roughness_ = 1;
    bool anisotropic_ = false;
};

} // namespace shadelab::trace
