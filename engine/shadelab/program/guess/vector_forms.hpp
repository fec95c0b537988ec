#pragma once

// Follows points and directions through the flow graph: what each is made of, and which space it is in.

#include <shadelab/program/guess/symbols.hpp>

namespace shadelab::program::guess {

/// A matrix input as one factor of a product.
struct MatrixFactor {
    std::size_t symbol = 0;
    bool isTransposed = false;
    bool isInverted = false;

    bool operator==(const MatrixFactor&) const = default;
};

/// A uniform vector as one term of a sum.
struct UniformTerm {
    std::size_t symbol = 0;
    int sign = 1;
    std::optional<MatrixFactor> firstMatrix{}; ///< the first that has multiplied it

    bool operator==(const UniformTerm&) const = default;
};

/// A vector as a sum, in which only the sign of each term is kept. `lightPos - p` has the uniform `lightPos` with a
/// sign of 1, and the surface point with a sign of -1.
struct VectorForm {
    int surface = 0;
    int normal = 0;
    std::vector<UniformTerm> uniforms{};
    bool hasConstant = false;
    bool isTangent = false;

    Space space = Space::Unknown;
    std::vector<MatrixFactor> matrices{}; ///< those that have multiplied it, in that order
    bool isUnit = false;
    bool isInterpolated = false; ///< it is a varying that has not been normalised since
    bool isReflected = false;    ///< the terms are those of the incident vector
    bool isHalfway = false;      ///< it is the sum of two directions

    [[nodiscard]] bool isSurfacePoint() const {
        return surface > 0 && uniforms.empty() && !isUnit && !isReflected && !isHalfway;
    }
    /// Whether it is a point or a direction that is neither the normal nor derived from two directions.
    [[nodiscard]] bool isPlain() const { return normal == 0 && !isTangent && !isReflected && !isHalfway; }

    bool operator==(const VectorForm&) const = default;
};

/// The forms that a node can have, of which there are several after a branch. It is empty for other kinds of value.
using VectorForms = std::vector<VectorForm>;

/// The forms of each node. They rest on the guesses at the attributes, the normal map and the matrices.
std::vector<VectorForms> followVectors(const Evidence& evidence);

/// The spaces that a factor takes a vector from and to.
Transform transformOf(const MatrixFactor& factor, const Evidence& evidence);

} // namespace shadelab::program::guess
