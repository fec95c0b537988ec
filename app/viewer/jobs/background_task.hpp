#pragma once

#include <chrono>
#include <future>
#include <stop_token>
#include <utility>
#include <vector>

namespace shadelab::viewer {

/// Owns the threads of background tasks. A cancelled task may take a while to notice, and it finishes here, so that
/// nobody has to wait for it. Only the destructor waits, so the runner must outlive its tasks.
class TaskRunner {
public:
    template <class Function>
    void launch(Function function) {
        std::erase_if(threads_, [](const std::future<void>& thread) { return isReady(thread); });
        threads_.push_back(std::async(std::launch::async, std::move(function)));
    }

    template <class Result>
    static bool isReady(const std::future<Result>& future) {
        return future.wait_for(std::chrono::seconds{0}) == std::future_status::ready;
    }

private:
    std::vector<std::future<void>> threads_;
};

/// Computes a result on another thread. Destroying the task cancels it without waiting, so the work must own all that
/// it uses.
template <class Result>
class BackgroundTask {
public:
    /// `work` takes a `std::stop_token`, and should give up soon after a stop is requested.
    template <class Work>
    BackgroundTask(TaskRunner& runner, Work work) {
        std::packaged_task<Result(std::stop_token)> packaged{std::move(work)};
        result_ = packaged.get_future();
        runner.launch([pending = std::move(packaged), stop = stop_.get_token()]() mutable {
            auto task = std::move(pending); // so that an abandoned result is freed on this thread
            task(stop);
        });
    }
    BackgroundTask(const BackgroundTask&) = delete;
    BackgroundTask& operator=(const BackgroundTask&) = delete;
    ~BackgroundTask() { stop_.request_stop(); }

    [[nodiscard]] bool isReady() const { return TaskRunner::isReady(result_); }

    /// Returns the result, or throws what the work threw. Call it once, when the task is ready.
    Result take() { return result_.get(); }

private:
    std::stop_source stop_;
    std::future<Result> result_;
};

} // namespace shadelab::viewer
