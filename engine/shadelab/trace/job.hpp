#pragma once

#include <shadelab/trace/tracer.hpp>

#include <thread>

namespace shadelab::trace {

/// Traces on threads of its own until the picture is done, or the job is destroyed.
class Job {
public:
    Job(Input input, std::shared_ptr<Cache> cache);

    struct Snapshot {
        FloatImage picture;
        int samples = 0;
        std::vector<std::string> warnings;
    };

    /// The latest picture, if there is one since the last call. It throws what stopped the tracer.
    std::optional<Snapshot> take();

private:
    void run(Input input, Cache& cache, const std::stop_token& stop);

    std::mutex mutex_;
    std::optional<Snapshot> news_;
    std::exception_ptr failure_;
    std::jthread thread_; // last, so that it ends first
};

} // namespace shadelab::trace
