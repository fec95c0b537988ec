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
    constexpr std::size_t kept = 6; // a scene may show one mesh with each source of normals
    const std::shared_ptr<const TriangleMesh> plain = tangents ? triangles(normals) : nullptr;
    const Options options{normals, tangents};
    const std::scoped_lock lock{mutex_};
    auto found = std::ranges::find_if(recent_, [&](const auto& entry) { return entry.first == options; });
    if (found == recent_.end()) {
        if (recent_.size() >= (mesh_.uvs.empty() ? kept : 2 * kept)) recent_.pop_back(); // and each again with tangents
        TriangleMesh made = tangents ? withTangents(mesh_, *plain, cornerTangents(mesh_, *plain, *tangents))
                                     : buildTriangles(mesh_, normals, used_.all);
        found = recent_.emplace(recent_.end(), options, std::make_shared<const TriangleMesh>(std::move(made)));
    }
    std::rotate(recent_.begin(), found, found + 1);
    return recent_.front().second;
}

} // namespace shadelab
