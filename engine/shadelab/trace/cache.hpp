#pragma once

#include <shadelab/trace/geometry/bvh.hpp>
#include <shadelab/trace/lights/environment_map.hpp>

#include <mutex>

namespace shadelab::trace {

/// What outlives an edit to a material, a light or the camera. Tracers on several threads may share it.
class Cache {
public:
    std::shared_ptr<const Bvh> bvhFor(const Input& input, const std::stop_token& stop);
    std::shared_ptr<const EnvironmentMap> environmentMapFor(const Input& input);

    /// Lets go of what is kept, unless it is busy.
    void clear();

private:
    std::mutex mutex_;
    std::shared_ptr<const Bvh> bvh_;
    std::shared_ptr<const EnvironmentMap> sky_;
};

} // namespace shadelab::trace
