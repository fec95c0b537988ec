#pragma once

#include <shadelab/io/fbx/deformers.hpp>

namespace shadelab::fbx {

/// Makes a clip from the first layer of each animation stack, or in version 6 from each take.
std::vector<Clip> readClips(const Document& document, const Hierarchy& hierarchy, const WeightSources& weights,
                            ModelBuilder& builder);

/// Returns false only if no clip can make a hidden node visible.
bool mayAnimateVisibility(const Document& document);

double framesPerSecond(const Document& document);

} // namespace shadelab::fbx
