#pragma once

#include <shadelab/geometry/geometry.hpp>
#include <shadelab/geometry/triangle_mesh.hpp>
#include <shadelab/scene/material.hpp>

#include <memory>
#include <string>
#include <vector>

namespace shadelab::render {

struct Instance {
    glm::dmat4 worldFromMesh;
    std::size_t object = 0; ///< its index in the scene's objects

    bool operator==(const Instance&) const = default;
};

/// The queues are drawn in this order, except that the last two are sorted together from back to front.
enum class RenderQueue { Opaque, Ground, Glass, Blended };

/// The primitives of one mesh that have one material, with all the instances that can be drawn in one call.
struct Batch {
    std::shared_ptr<const Geometry> geometry;
    std::shared_ptr<const TriangleMesh> triangles;
    SlotRange range;
    std::string materialName;
    const Material* material = nullptr;
    const Material* backMaterial = nullptr; ///< null unless back faces have a material of their own
    RenderQueue queue = RenderQueue::Opaque;
    bool mirrored = false; ///< the instances' matrices reverse the winding
    std::vector<Instance> instances;
    bool backToBack = false; ///< the mesh has coincident faces that point opposite ways
    std::size_t number = 0;  ///< its index before the batches were sorted

    [[nodiscard]] bool hasPolygons() const { return geometry->mesh().primitive == Primitive::Polygons; }
    [[nodiscard]] bool isTransparent() const { return queue >= RenderQueue::Glass; }
    /// A shadow map is all or nothing, so a surface casts a shadow if it stops at least half of the light.
    [[nodiscard]] bool castsShadow() const {
        return hasPolygons() && queue != RenderQueue::Ground && material->opacity >= 0.5 &&
               material->transmission < 0.5;
    }
    [[nodiscard]] bool drawsBackFaces() const {
        return queue != RenderQueue::Ground && (!material->oneSided || backMaterial != nullptr);
    }
};

} // namespace shadelab::render
