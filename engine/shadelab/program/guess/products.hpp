#pragma once

// Finds what each input is multiplied by on its way to the colour.

#include <shadelab/program/guess/vector_uses.hpp>

namespace shadelab::program::guess {

struct Multipliers {
    std::vector<std::size_t> symbols{};
    bool hasDiffuseTerm = false;  ///< the cosine between the normal and the light
    bool hasSpecularTerm = false; ///< the cosine of a highlight
    bool hasConstant = false;
    bool isSpecularExponent = false;
};

/// One for each symbol. Multiplication distributes over sums, so in `(a + b) * c` both `a` and `b` have `c`.
std::vector<Multipliers> multipliersOf(const Evidence& evidence, const VectorUses& uses);

/// The operands whose factors are also factors of the node.
std::span<const NodeId> carriedOperands(const Node& node);

enum class Cosine { Other, Diffuse, Specular };

/// Which term of the lighting equation a node is the dot product of.
Cosine cosineAt(const Evidence& evidence, const std::vector<VectorForms>& forms, const Node& node);

/// Whether it is the vector between the surface and a light, which may be an input or a constant.
bool isLightVector(const Evidence& evidence, const VectorForm& form);

} // namespace shadelab::program::guess
