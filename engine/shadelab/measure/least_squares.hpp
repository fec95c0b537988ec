#pragma once

#include <glm/glm.hpp>

namespace shadelab {

/// The three factors, none negative, whose weighted terms come closest to what is wanted, over many samples.
class LeastSquares {
public:
    void add(const glm::dvec3& terms, double wanted, double weight) {
        gram_ += glm::outerProduct(terms, weight * terms);
        moments_ += weight * wanted * terms;
        energy_ += weight * wanted * wanted;
        weight_ += weight;
    }

    /// What the samples cannot tell stays as it is in `start`.
    [[nodiscard]] glm::dvec3 solve(const glm::dvec3& start) const;

    [[nodiscard]] double meanError(const glm::dvec3& factors) const;

private:
    glm::dmat3 gram_{0};
    glm::dvec3 moments_{0};
    double energy_ = 0;
    double weight_ = 0;
};

} // namespace shadelab
