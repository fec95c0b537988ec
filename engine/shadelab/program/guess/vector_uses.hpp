#pragma once

// How a program's lighting uses each of its vectors and matrices.

#include <shadelab/program/guess/vector_forms.hpp>

namespace shadelab::program::guess {

/// In this, a sign is 0 if there is no such use.
struct SymbolUse {
    bool isPoint = false;          ///< there is a vector between it and the surface point
    bool pointMeetsNormal = false; ///< that vector is dotted with the normal
    bool isReflected = false;      ///< it is part of the vector that is reflected
    bool isInHighlight = false;    ///< it is part of a half vector, or is dotted with a reflected vector
    int signAtNormal = 0;          ///< as a direction that is dotted with the normal
    int signAlongRay = 0;          ///< as a direction that is dotted with the vector from a point to the surface
    int signInHighlight = 0;
    bool readsW = false;
    Space space = Space::Unknown;              ///< of the point or the normal that it meets
    std::optional<MatrixFactor> firstMatrix{}; ///< the first that multiplies it

    bool transformsPoint = false; ///< this and the next are for a matrix
    bool transformsNormal = false;

    [[nodiscard]] bool isGeometric() const {
        return isPoint || signAtNormal != 0 || signAlongRay != 0 || isInHighlight;
    }
};

struct VectorUses {
    std::vector<VectorForms> forms; ///< for each node
    std::vector<SymbolUse> symbols;
    Space pointSpace = Space::Unknown;  ///< of the surface point where the lighting uses it
    Space normalSpace = Space::Unknown; ///< the same for the normal
};

VectorUses vectorUsesOf(const Evidence& evidence);

inline bool isWorldOrEye(Space space) {
    return space == Space::World || space == Space::Eye;
}

} // namespace shadelab::program::guess
