#pragma once

#include <shadelab/geometry/mesh.hpp>
#include <shadelab/geometry/shells.hpp>
#include <shadelab/geometry/tangents.hpp>
#include <shadelab/geometry/triangle_mesh.hpp>

#include <memory>
#include <mutex>
#include <optional>

namespace shadelab {

/// An immutable mesh that caches the data derived from it. Scenes can share it, even across threads.
class Geometry {
public:
    /// Throws if the mesh fails `checkMesh`.
    explicit Geometry(Mesh mesh);

    [[nodiscard]] const Mesh& mesh() const { return mesh_; }

    /// Relative to the mesh's origin.
    [[nodiscard]] const Bounds& bounds() const { return used_.bounds; }

    [[nodiscard]] const Shells& shells() const;
    /// The result has tangents only if `tangents` is given, in which case the mesh must have texture coordinates.
    [[nodiscard]] std::shared_ptr<const TriangleMesh>
    triangles(const NormalOptions& normals, const std::optional<TangentOptions>& tangents = {}) const;

private:
    using Options = std::pair<NormalOptions, std::optional<TangentOptions>>;

    Mesh mesh_;
    UsedPositions used_;
    mutable std::once_flag shellsOnce_;
    mutable Shells shells_;
    mutable std::mutex mutex_;
    /// The most recently used entry comes first.
    mutable std::vector<std::pair<Options, std::shared_ptr<const TriangleMesh>>> cache_;
};

} // namespace shadelab
