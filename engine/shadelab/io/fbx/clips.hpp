#pragma once

#include <shadelab/io/fbx/deformers.hpp>

namespace shadelab::fbx {

/// The file's animation stacks, each by its first layer; or its takes.
std::vector<Clip> readClips(const Document& document, const Hierarchy& hierarchy, const WeightSources& weights,
                            ModelBuilder& builder);

/// False if no clip can show a node that is stored hidden.
bool mayAnimateVisibility(const Document& document);

double framesPerSecond(const Document& document);

} // namespace shadelab::fbx
