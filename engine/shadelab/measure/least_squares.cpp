#include <shadelab/measure/least_squares.hpp>

#include <algorithm>
#include <limits>

namespace shadelab {

double LeastSquares::meanError(const glm::dvec3& factors) const {
    return weight_ > 0
               ? (targetSquares_ - 2 * glm::dot(factors, moments_) + glm::dot(factors, gram_ * factors)) / weight_
               : 0;
}

// With three unknowns, all eight active sets (the unknowns that are held at 0) can be tried.
glm::dvec3 LeastSquares::solve(const glm::dvec3& start) const {
    constexpr double regularization = 1e-6; // about the variance of rounding to 8 bits
    const double ridge = regularization * std::max(weight_, 1.0);
    glm::dvec3 best = start;
    double minError = std::numeric_limits<double>::infinity();
    for (int activeSet = 0; activeSet < 8; ++activeSet) {
        const glm::dvec3 free{1 - activeSet % 2, 1 - activeSet / 2 % 2, 1 - activeSet / 4};
        const glm::dmat3 matrix = glm::matrixCompMult(gram_, glm::outerProduct(free, free)) + glm::dmat3{ridge};
        const glm::dvec3 factors = glm::inverse(matrix) * (free * (moments_ + ridge * start));
        const double error = meanError(factors) + regularization * glm::dot(factors - start, factors - start);
        if (glm::all(glm::greaterThanEqual(factors, glm::dvec3{0})) && error < minError) {
            best = factors;
            minError = error;
        }
    }
    return best;
}

} // namespace shadelab
