#pragma once

#include <shadelab/trace/tracer.hpp>

#include <exception>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

namespace shadelab::trace {

/// Runs a `Tracer` in the background until its picture is done. Destroying the job cancels it. That waits only until
/// the tracer next checks its stop token, and never for another job.
class Job {
public:
    Job(Input input, std::shared_ptr<Cache> cache);

    /// The picture after some number of passes.
    struct Snapshot {
        FloatImage picture;
        int samples = 0;
        std::vector<std::string> warnings;
    };

    /// The latest snapshot, if there has been one since the last call. If the tracer failed, this throws its error.
    std::optional<Snapshot> take();

private:
    void run(Input input, Cache& cache, const std::stop_token& stop);

    std::mutex mutex_;
    std::optional<Snapshot> latest_;
    std::exception_ptr failure_;
    std::jthread thread_; // last, so that it is joined before the other members are destroyed
};

} // namespace shadelab::trace
