#pragma once

#include <shadelab/export/gltf/material_writer.hpp>
#include <shadelab/export/submesh.hpp>
#include <shadelab/scene/model.hpp>

namespace shadelab::gltf_export {

/// Writes meshes in their own space, with a primitive for each material. Instances share a mesh, and meshes that differ
/// only in their materials share their accessors.
class MeshWriter {
public:
    MeshWriter(const Scene& scene, Document& document, Omissions& omissions);

    /// The index of the glTF mesh that draws the part.
    std::size_t meshOf(const Object& object, const Part& part);

private:
    /// The accessors of one material's faces. Colours are written only for the materials that use them.
    struct Accessors {
        Json attributes;
        std::size_t indices = 0;
        std::vector<Index> vertices;
        std::map<bool, std::size_t> colors; ///< with alpha, and without
    };

    Accessors writeAccessors(const Mesh& mesh, const TriangleMesh& drawn, const SlotRange& range);
    std::size_t writeColors(const Mesh& mesh, const TriangleMesh& drawn, std::span<const Index> vertices,
                            bool withAlpha);
    Json primitiveOf(const Object& object, const Part& part, const SlotRange& range);

    const Scene& scene_;
    Document& document_;
    Omissions& omissions_;
    MaterialWriter materials_;
    std::map<std::pair<std::shared_ptr<const TriangleMesh>, Index>, Accessors> accessors_; ///< by mesh and slot
};

} // namespace shadelab::gltf_export
