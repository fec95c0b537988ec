#pragma once

#include <shadelab/program/guess/vector_uses.hpp>

namespace shadelab::program::guess {

/// The inputs that describe one light.
struct SlotGroup {
    std::vector<std::size_t> inputs{};
    std::optional<LightType> namedKind{}; ///< as in `spotLight` or `dirLightColor`
    std::string number{};                 ///< its array indices, and the digits in its name
    std::string label{};                  ///< the words that are its own, as in `keyLight` and `fillLight`
};

/// Groups the inputs whose guesses are keys of a light, in the order of their declarations. An element of an array
/// that no loop reaches is in no group.
std::vector<SlotGroup> slotGroupsOf(const Evidence& evidence, const VectorUses& uses);

} // namespace shadelab::program::guess
