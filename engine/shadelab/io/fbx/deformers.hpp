#pragma once

#include <shadelab/io/fbx/hierarchy.hpp>

namespace shadelab::fbx {

/// Maps an object's property to the indices of the rig's blend weights that it drives.
using WeightSources = std::multimap<std::pair<const Record*, std::string>, Index>;

/// The records of a mesh and of a node that instances it. In version 6, either may have the deformers and weights.
struct Deformable {
    const Record& geometry;
    const Record& node;
    std::size_t vertices;
};

/// Gives the part its blend channels, if it has any, and appends their weights, in per cent, to `weights`.
void readBlendShapes(const Document& document, const Deformable& mesh, RiggedPart& part, std::vector<double>& weights,
                     WeightSources& sources, ModelBuilder& builder);

/// Gives the part its skin, if it has one. The inverse bind matrices start from the space of the mesh's node.
void readSkin(const Document& document, const Deformable& mesh, const Hierarchy& hierarchy, RiggedPart& part,
              ModelBuilder& builder);

/// Whether the mesh has any deformer or blend shape.
bool isDeformed(const Document& document, const Record& geometry, const Record& node);

} // namespace shadelab::fbx
