#pragma once

// What the two halves of the linker share. linking.cpp has the varyings, and uniform_linking.cpp the uniforms.

#include <shadelab/glsl/linking.hpp>

#include <string>
#include <string_view>

namespace shadelab::glsl {

/// The name by which a global is matched. A member of a block is named after the block, and not after its instance.
std::string interfaceNameOf(const Variable& variable);

/// A struct is spelt with its members, since two stages may give one name to different structs.
std::string signatureOf(const Type& type);

[[noreturn]] void failToLink(std::string_view place, std::string_view why);

/// Throws unless each uniform, buffer or interface block that both stages declare has the same members in both.
void requireBlocksToAgree(const StageInterface& vertex, const StageInterface& fragment);

/// Finds `Linkage::sharedUniforms`, and throws if the two declarations of one differ.
void linkUniforms(const StageInterface& vertex, const StageInterface& fragment, Linkage& linkage);

} // namespace shadelab::glsl
