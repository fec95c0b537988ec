#pragma once

// Gives the scene's lights to a program's slots.

#include <shadelab/program/bindings.hpp>

namespace shadelab::program {

/// Whether the light is enabled, and not hidden by `view.light`.
bool isLightOn(const Scene& scene, std::size_t light);

/// The number of the light in each slot. A spare slot, or one that is not in use, gets a number that no light has.
std::vector<std::size_t> fillSlots(std::span<const LightSlot> slots, const std::vector<bool>& inUse,
                                   const Scene& scene);

/// The context for one frame's sources. `lights` are the scene's, in world space.
SourceContext sourceContextOf(const ShaderProgram& program, const Bindings& bindings, const Scene& scene,
                              std::span<const Light> lights, const Viewpoint& viewpoint, const Bounds& bounds);

} // namespace shadelab::program
