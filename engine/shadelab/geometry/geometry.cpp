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

std::shared_ptr<const TriangleMesh> Geometry::triangles(const NormalOptions& options) const {
    constexpr std::size_t kept = 6; // a scene may show one mesh with each source of normals
    const std::scoped_lock lock{mutex_};
    auto found = std::ranges::find_if(recent_, [&](const auto& entry) { return entry.first == options; });
    if (found == recent_.end()) {
        if (recent_.size() == kept) recent_.pop_back();
        found = recent_.emplace(recent_.end(), options,
                                std::make_shared<const TriangleMesh>(buildTriangles(mesh_, options, used_.all)));
    }
    std::rotate(recent_.begin(), found, found + 1);
    return recent_.front().second;
}

} // namespace shadelab
