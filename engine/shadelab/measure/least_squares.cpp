#include <shadelab/measure/least_squares.hpp>

#include <algorithm>
#include <limits>

namespace shadelab {

double LeastSquares::meanError(const glm::dvec3& factors) const {
    return weight_ > 0 ? (energy_ - 2 * glm::dot(factors, moments_) + glm::dot(factors, gram_ * factors)) / weight_ : 0;
}

// With three unknowns, each choice of those that are held at 0 can be tried.
glm::dvec3 LeastSquares::solve(const glm::dvec3& start) const {
    constexpr double pull = 1e-6; // about the variance of rounding to 8 bits
    const double ridge = pull * std::max(weight_, 1.0);
    glm::dvec3 best = start;
    double least = std::numeric_limits<double>::infinity();
    for (int held = 0; held < 8; ++held) {
        const glm::dvec3 free{1 - held % 2, 1 - held / 2 % 2, 1 - held / 4};
        const glm::dmat3 matrix = glm::matrixCompMult(gram_, glm::outerProduct(free, free)) + glm::dmat3{ridge};
        const glm::dvec3 factors = glm::inverse(matrix) * (free * (moments_ + ridge * start));
        const double error = meanError(factors) + pull * glm::dot(factors - start, factors - start);
        if (glm::all(glm::greaterThanEqual(factors, glm::dvec3{0})) && error < least) {
            best = factors;
            least = error;
        }
    }
    return best;
}

} // namespace shadelab
