#pragma once

#include <glm/glm.hpp>

namespace shadelab {

/// Weighted non-negative least squares in three unknowns, accumulated as normal equations.
class LeastSquares {
public:
    void add(const glm::dvec3& terms, double target, double weight) {
        gram_ += glm::outerProduct(terms, weight * terms);
        moments_ += weight * target * terms;
        targetSquares_ += weight * target * target;
        weight_ += weight;
    }

    /// A small ridge term pulls the solution towards `start`, so an unknown that the samples do not determine stays
    /// there.
    [[nodiscard]] glm::dvec3 solve(const glm::dvec3& start) const;

    [[nodiscard]] double meanError(const glm::dvec3& factors) const;

private:
    glm::dmat3 gram_{0};
    glm::dvec3 moments_{0};
    double targetSquares_ = 0;
    double weight_ = 0;
};

} // namespace shadelab
