#pragma once

#include <shadelab/io/fbx/document.hpp>
#include <shadelab/io/model_builder.hpp>

namespace shadelab::fbx {

/// The file's `Model` records as nodes. A record that has two parents becomes two nodes.
struct Hierarchy {
    struct Source {
        const Record* record;
        glm::dmat4 nodeFromMesh; ///< the geometric transform, which children do not inherit
        bool drawn;              ///< false for a coarser level of detail, or if `Show` is off
        bool inScene;            ///< false if nothing connects it to the scene's root
    };

    std::vector<Node> nodes;
    std::vector<Source> sources;                 ///< one for each node
    std::multimap<const Record*, Index> indices; ///< the nodes that were made from each record
};

Hierarchy readHierarchy(const Document& document, ModelBuilder& builder);

} // namespace shadelab::fbx
