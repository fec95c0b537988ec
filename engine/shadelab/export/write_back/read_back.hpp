#pragma once

// Before a file is written, its new bytes are read like any other model, and compared with what the scene shows.

#include <shadelab/export/write_back/material_edit.hpp>

#include <span>

namespace shadelab {

/// Throws an InputError unless the two models are the same in all but the values of the edited materials.
void requireSameModel(const Model& before, const Model& after, std::span<const MaterialEdit> edits);

/// The keys of `wanted` that `readBack` would draw differently under these settings. Rounding does not count.
std::set<std::string> keysThatReadBackDifferently(const Material& wanted, const Material& readBack,
                                                  const RenderSettings& render);

/// A sentence for each key of the object's material `index` that has a remark, or that does not read back as the scene
/// has it.
std::vector<std::string> explainLosses(const Scene& scene, const Object& object, std::size_t index,
                                       const MaterialEdit& edit, const Material& readBack);

} // namespace shadelab
