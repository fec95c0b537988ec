#include <shadelab/trace/cancellation.hpp>
#include <shadelab/trace/lights/photon_targets.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

namespace shadelab::trace {
namespace {

struct Cluster {
    Bounds bounds;
    std::span<Index> triangles;
};

int longestAxis(const Vec& size) {
    if (size.x == maxComponent(size)) return 0;
    return size.y == maxComponent(size) ? 1 : 2;
}

/// Splits the triangles recursively at the middle of their box's longest axis. A split is kept only if it wastes far
/// fewer photons: its bounding spheres must have less than half the cross-section of the undivided sphere. Returns the
/// cross-section of the clusters that it adds, over pi.
double splitIntoClusters(const MeshInstances& mesh, std::span<Index> triangles, int depth,
                         std::vector<Cluster>& clusters, const std::stop_token& stop) {
    Bounds bounds;
    for (const Index triangle : triangles) {
        throwIfStopped(stop);
        const glm::dmat3 corners = mesh.cornersOf(triangle);
        for (int i = 0; i < 3; ++i) bounds.add(corners[i]);
    }
    const Vec size = bounds.size();
    const double undivided = glm::dot(size, size) / 4;
    const int axis = longestAxis(size);
    const auto isBelowMiddle = [&](Index triangle) {
        throwIfStopped(stop);
        const Vec centroid = mesh.cornersOf(triangle) * Vec{1.0 / 3};
        return centroid[axis] < bounds.center()[axis];
    };
    const std::size_t below =
        depth == 0 ? 0 : triangles.size() - std::ranges::partition(triangles, isBelowMiddle).size();
    if (below > 0 && below < triangles.size()) {
        const std::size_t countBefore = clusters.size();
        double divided = splitIntoClusters(mesh, triangles.first(below), depth - 1, clusters, stop);
        divided += splitIntoClusters(mesh, triangles.subspan(below), depth - 1, clusters, stop);
        if (divided < undivided / 2) return divided;
        clusters.resize(countBefore);
    }
    clusters.push_back({bounds, triangles});
    return undivided;
}

PhotonTargets::Clusters clustersOf(const MeshInstances& mesh, std::size_t instanceCount, const std::stop_token& stop) {
    constexpr int maxDepth = 10;       // each level reads every triangle again
    constexpr int maxTargetsLog2 = 16; // bounds the memory that all instances of one mesh take
    const int depth = std::clamp(maxTargetsLog2 - static_cast<int>(std::bit_width(instanceCount)), 0, maxDepth);
    std::vector<Index> triangles(mesh.triangleCount);
    std::iota(triangles.begin(), triangles.end(), 0);
    std::vector<Cluster> found;
    splitIntoClusters(mesh, triangles, depth, found, stop);
    PhotonTargets::Clusters clusters{.clusterOfTriangle = std::vector<std::uint16_t>(mesh.triangleCount)};
    for (const Cluster& cluster : found) {
        for (const Index triangle : cluster.triangles)
            clusters.clusterOfTriangle[triangle] = static_cast<std::uint16_t>(clusters.bounds.size());
        clusters.bounds.push_back(cluster.bounds);
    }
    return clusters;
}

/// The radius of the transformed box's bounding sphere.
double boundingRadius(const Bounds& box, const glm::dmat3& transform) {
    double radius = 0;
    for (const Vec& corner : box.corners()) radius = std::max(radius, glm::length(transform * (corner - box.center())));
    return radius;
}

} // namespace

PhotonTargets::PhotonTargets(const World& world, const std::stop_token& stop) : world_{world} {
    const Input& input = world.input();
    if (input.settings.bounces == 0 || std::ranges::none_of(input.lights, &Light::enabled)) return;
    const auto isGlass = [&](std::size_t material) { return input.materials[material].parameters.transmission > 0; };
    const auto instanceCounts = countInstances(input.meshes);
    for (unsigned i = 0; i < input.meshes.size(); ++i) {
        if (!isGlass(input.bindings[i].front) && !isGlass(input.bindings[i].back)) continue;
        const MeshInstances& mesh = input.meshes[i];
        if (!clusters_.contains(mesh.key()))
            clusters_[mesh.key()] = clustersOf(mesh, instanceCounts.at(mesh.key()), stop);
        addTargets(i, clusters_.at(mesh.key()).bounds, stop);
    }
    for (Target& target : targets_) target.probability /= cdf_.back();
}

void PhotonTargets::addTargets(unsigned mesh, std::span<const Bounds> clusterBounds, const std::stop_token& stop) {
    constexpr double padding = 1.001; // so that rounding leaves no corner outside its sphere
    const std::vector<glm::dmat4>& transforms = world_.input().meshes[mesh].transforms;
    for (unsigned instance = 0; instance < transforms.size(); ++instance) {
        throwIfStopped(stop);
        for (unsigned cluster = 0; cluster < clusterBounds.size(); ++cluster) {
            const double radius = boundingRadius(clusterBounds[cluster], glm::dmat3{transforms[instance]});
            if (radius == 0) continue;
            const Vec center =
                Vec{transforms[instance] * glm::dvec4{clusterBounds[cluster].center(), 1}} - world_.bvh().origin();
            Target target{
                .center = center, .radius = padding * radius, .mesh = mesh, .instance = instance, .cluster = cluster};
            target.probability = importanceOf(target); // the constructor normalises it
            appendToCdf(cdf_, target.probability);
            targets_.push_back(target);
        }
    }
}

double PhotonTargets::pixelSizeAt(const Target& target) const {
    const Viewpoint& view = world_.input().viewpoint;
    const double distance =
        std::max(glm::distance(target.center + world_.bvh().origin(), view.position), target.radius);
    return 2 * (view.perspective ? distance : 1) / view.clipFromEye[1][1] / world_.input().resolution.y;
}

// The importance is proportional to the target's area in pixels, and much lower if its caustic is probably out of view.
double PhotonTargets::importanceOf(const Target& target) const {
    constexpr double causticReach = 3;       // in radii: a caustic mostly falls near its glass
    constexpr double outOfViewWeight = 0.02; // not 0, because distant glass, such as a window, may still light the view
    const Viewpoint& view = world_.input().viewpoint;
    const Vec inEyeSpace = view.eyeFromWorld * glm::dvec4{target.center + world_.bvh().origin(), 1};
    const double reach = causticReach * target.radius;
    const glm::dvec2 halfView =
        (view.perspective ? reach - inEyeSpace.z : 1) / glm::dvec2{view.clipFromEye[0][0], view.clipFromEye[1][1]};
    const bool inView = halfView.y > 0 && glm::all(glm::lessThan(glm::abs(glm::dvec2{inEyeSpace}), halfView + reach));
    return std::pow(target.radius / pixelSizeAt(target), 2) * (inView ? 1 : outOfViewWeight);
}

bool PhotonTargets::owns(const Target& target, const Hit& hit) const {
    const MeshInstances& mesh = world_.input().meshes[hit.mesh];
    return hit.mesh == target.mesh && hit.triangle / mesh.triangleCount == target.instance &&
           clusters_.at(mesh.key()).clusterOfTriangle[hit.triangle % mesh.triangleCount] == target.cluster;
}

} // namespace shadelab::trace
