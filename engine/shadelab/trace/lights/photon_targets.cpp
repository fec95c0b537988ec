#include <shadelab/trace/lights/photon_targets.hpp>

#include <algorithm>
#include <bit>
#include <numeric>

namespace shadelab::trace {
namespace {

struct Cluster {
    Bounds box;
    std::span<Index> triangles;
};

/// Halves the triangles' box again and again, and keeps a split only where it wastes far fewer photons: its spheres
/// must have under half of the whole one's cross-section. Returns that cross-section, over pi.
double split(const MeshInstances& body, std::span<Index> triangles, int depth, std::vector<Cluster>& clusters) {
    Bounds box;
    for (const Index triangle : triangles) {
        const glm::dmat3 corners = body.cornersOf(triangle);
        for (int i = 0; i < 3; ++i) box.add(corners[i]);
    }
    const Vec size = box.size();
    const double whole = glm::dot(size, size) / 4;
    const int axis = size.x == largest(size) ? 0 : size.y == largest(size) ? 1 : 2;
    const auto isLow = [&](Index triangle) {
        return (body.cornersOf(triangle) * Vec{1.0 / 3})[axis] < box.center()[axis];
    };
    const std::size_t low = depth == 0 ? 0 : triangles.size() - std::ranges::partition(triangles, isLow).size();
    if (low > 0 && low < triangles.size()) {
        const std::size_t before = clusters.size();
        double parts = split(body, triangles.first(low), depth - 1, clusters);
        parts += split(body, triangles.subspan(low), depth - 1, clusters);
        if (parts < whole / 2) return parts;
        clusters.resize(before);
    }
    clusters.push_back({box, triangles});
    return whole;
}

PhotonTargets::Clusters clustersOf(const MeshInstances& body, std::size_t uses) {
    constexpr int deepest = 10;
    constexpr int mostTargetsLog2 = 16; // for all the uses of one mesh
    std::vector<Index> triangles(body.triangleCount);
    std::iota(triangles.begin(), triangles.end(), 0);
    std::vector<Cluster> found;
    split(body, triangles, std::clamp(mostTargetsLog2 - static_cast<int>(std::bit_width(uses)), 0, deepest), found);
    PhotonTargets::Clusters clusters{.ofTriangle = std::vector<std::uint16_t>(body.triangleCount)};
    for (const auto& [box, own] : found) {
        for (const Index triangle : own)
            clusters.ofTriangle[triangle] = static_cast<std::uint16_t>(clusters.boxes.size());
        clusters.boxes.push_back(box);
    }
    return clusters;
}

/// The radius of the sphere round the box's centre that holds it once it is transformed.
double boundingRadius(const Bounds& box, const glm::dmat3& transform) {
    double radius = 0;
    for (const Vec& corner : box.corners()) radius = std::max(radius, glm::length(transform * (corner - box.center())));
    return radius;
}

} // namespace

PhotonTargets::PhotonTargets(const World& world) : world_{world} {
    const Input& input = world.input;
    if (input.settings.bounces == 0 || std::ranges::none_of(input.lights, &Light::enabled)) return;
    std::map<MeshInstances::Key, std::size_t> uses;
    for (const MeshInstances& body : input.meshes) uses[body.key()] += body.transforms.size();
    for (unsigned number = 0; number < input.meshes.size(); ++number) {
        const MaterialBinding& skin = input.bindings[number];
        if (input.materials[skin.front].parameters.transmission + input.materials[skin.back].parameters.transmission ==
            0)
            continue;
        const MeshInstances& body = input.meshes[number];
        if (!clusters_.contains(body.key())) clusters_[body.key()] = clustersOf(body, uses.at(body.key()));
        const std::vector<Bounds>& boxes = clusters_.at(body.key()).boxes;
        for (unsigned place = 0; place < body.transforms.size(); ++place) {
            for (unsigned cluster = 0; cluster < boxes.size(); ++cluster) {
                const double radius = boundingRadius(boxes[cluster], glm::dmat3{body.transforms[place]});
                if (radius == 0) continue;
                const Vec middle =
                    Vec{body.transforms[place] * glm::dvec4{boxes[cluster].center(), 1}} - world.accelerator->origin;
                Target& target = targets_.emplace_back(Target{
                    .middle = middle, .radius = 1.001 * radius, .body = number, .place = place, .cluster = cluster});
                target.chance = importanceOf(target);
                sums_.push_back((sums_.empty() ? 0 : sums_.back()) + target.chance);
            }
        }
    }
    for (Target& target : targets_) target.chance /= sums_.back();
}

double PhotonTargets::pixelSizeAt(const Target& target) const {
    const Viewpoint& view = world_.input.viewpoint;
    const double away =
        std::max(glm::distance(target.middle + world_.accelerator->origin, view.position), target.radius);
    return 2 * (view.perspective ? away : 1) / view.clipFromEye[1][1] / world_.input.resolution.y;
}

// A caustic mostly falls within a few radii of its glass. Glass that is further out of view may still light what is in
// it, as a window does, so it keeps a small share.
double PhotonTargets::importanceOf(const Target& target) const {
    constexpr double causticReach = 3; // radii
    constexpr double outOfView = 0.02;
    const Viewpoint& view = world_.input.viewpoint;
    const Vec eye = view.eyeFromWorld * glm::dvec4{target.middle + world_.accelerator->origin, 1};
    const double reach = causticReach * target.radius;
    const glm::dvec2 halfView =
        (view.perspective ? reach - eye.z : 1) / glm::dvec2{view.clipFromEye[0][0], view.clipFromEye[1][1]};
    const bool inView = halfView.y > 0 && glm::all(glm::lessThan(glm::abs(glm::dvec2{eye}), halfView + reach));
    return std::pow(target.radius / pixelSizeAt(target), 2) * (inView ? 1 : outOfView);
}

bool PhotonTargets::owns(const Target& target, const Hit& hit) const {
    const MeshInstances& body = world_.input.meshes[hit.body];
    return hit.body == target.body && hit.triangle / body.triangleCount == target.place &&
           clusters_.at(body.key()).ofTriangle[hit.triangle % body.triangleCount] == target.cluster;
}

} // namespace shadelab::trace
