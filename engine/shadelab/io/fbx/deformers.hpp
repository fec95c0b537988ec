#pragma once

#include <shadelab/io/fbx/hierarchy.hpp>

namespace shadelab::fbx {

/// For a property of an object, the weights of the rig that it sets.
using WeightSources = std::multimap<std::pair<const Record*, std::string>, Index>;

/// A mesh's record, and the node's that shows it. In version 6, deformers and their weights may be either's.
struct Deformable {
    const Record& geometry;
    const Record& node;
    std::size_t vertices;
};

/// Gives the part its blend channels, if it has any, and adds their weights, in per cent.
void readBlendShapes(const Document& document, const Deformable& mesh, RiggedPart& part, std::vector<double>& weights,
                     WeightSources& sources, ModelBuilder& builder);

/// Gives the part its skin, if it has one. Its joints lead from the space of the mesh's node.
void readSkin(const Document& document, const Deformable& mesh, const Hierarchy& hierarchy, RiggedPart& part,
              ModelBuilder& builder);

/// Whether either of those will find something.
bool isDeformed(const Document& document, const Record& geometry, const Record& node);

} // namespace shadelab::fbx
