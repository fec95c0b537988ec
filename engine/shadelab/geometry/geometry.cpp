#include <shadelab/geometry/geometry.hpp>

#include <algorithm>

namespace shadelab {

Geometry::Geometry(Mesh mesh) : mesh_{std::move(mesh)} {
    checkMesh(mesh_);
    used_ = usedPositions(mesh_);
}

const Shells& Geometry::shells() const {
    std::call_once(shellsOnce_, [this] { shells_ = shellsOf(mesh_); });
    return shells_;
}

std::shared_ptr<const TriangleMesh> Geometry::triangles(const NormalOptions& normals,
                                                        const std::optional<TangentOptions>& tangents) const {
    constexpr std::size_t cacheSize = 6; // a scene may show one mesh with each source of normals
    const std::shared_ptr<const TriangleMesh> withoutTangents = tangents ? triangles(normals) : nullptr;
    const Options options{normals, tangents};
    const std::scoped_lock lock{mutex_};
    auto found = std::ranges::find_if(cache_, [&](const auto& entry) { return entry.first == options; });
    if (found == cache_.end()) {
        // With texture coordinates, each of them may also be needed with tangents.
        if (cache_.size() >= (mesh_.uvs.empty() ? cacheSize : 2 * cacheSize)) cache_.pop_back();
        TriangleMesh built =
            tangents ? withTangents(mesh_, *withoutTangents, cornerTangents(mesh_, *withoutTangents, *tangents))
                     : buildTriangles(mesh_, normals, used_.all);
        found = cache_.emplace(cache_.end(), options, std::make_shared<const TriangleMesh>(std::move(built)));
    }
    std::rotate(cache_.begin(), found, found + 1);
    return cache_.front().second;
}

} // namespace shadelab
