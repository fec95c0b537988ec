#pragma once

#include <shadelab/trace/build_cache.hpp>
#include <shadelab/trace/input.hpp>

#include <memory>
#include <stop_token>
#include <vector>

namespace shadelab::trace {

class Bvh;
class EnvironmentMap;

/// Keeps what is slow to build and survives an edit to a material, a light or the camera. Tracers on several threads
/// may share it. Its functions throw `Cancelled` if they are stopped.
class Cache {
public:
    std::shared_ptr<const Bvh> bvhFor(const Input& input, const std::stop_token& stop);

    /// Null if the input has no sky.
    std::shared_ptr<const EnvironmentMap> environmentMapFor(const Input& input, const std::stop_token& stop);

    /// Drops everything that no tracer is using. It never waits for a build.
    void clear();

private:
    struct BvhKey {
        std::shared_ptr<const std::vector<MeshInstances>> meshes; ///< shared with the BVH
        Vec origin;
    };
    struct SkyKey {
        std::shared_ptr<const Sky> sky;
        bool decodeSrgb;

        bool operator==(const SkyKey&) const = default;
    };

    BuildCache<BvhKey, Bvh> bvhs_;
    BuildCache<SkyKey, EnvironmentMap> environmentMaps_;
};

} // namespace shadelab::trace
