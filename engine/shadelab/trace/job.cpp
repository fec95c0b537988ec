#include <shadelab/trace/job.hpp>

#include <utility>

namespace shadelab::trace {

Job::Job(Input input, std::shared_ptr<Cache> cache)
    : thread_{[this, own = std::move(input), shared = std::move(cache)](const std::stop_token& stop) mutable {
          run(std::move(own), *shared, stop);
      }} {}

void Job::run(Input input, Cache& cache, const std::stop_token& stop) try {
    Tracer tracer{std::move(input), cache, stop};
    const std::vector<std::string> warnings = tracer.warnings();
    while (!tracer.isDone()) {
        tracer.renderPass(stop);
        // The picture is copied before the lock is taken, and the last one is freed after, so `take` never waits long.
        std::optional snapshot = Snapshot{tracer.picture(), tracer.samples(), warnings};
        const std::scoped_lock lock{mutex_};
        latest_.swap(snapshot);
    }
} catch (...) {
    const std::scoped_lock lock{mutex_};
    failure_ = std::current_exception();
}

std::optional<Job::Snapshot> Job::take() {
    const std::scoped_lock lock{mutex_};
    if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
    return std::exchange(latest_, std::nullopt);
}

} // namespace shadelab::trace
