#pragma once

#include <shadelab/testing/test_runner.hpp>

namespace shadelab::testing {

/// What a job can do in the child.
struct Pulse {
    std::function<void()> restartClock;
    std::function<void(double)> progress;
};

/// Work for a child process with an OpenGL context. The child is replaced if a job hangs or crashes the driver.
struct Jobs {
    std::size_t count = 0;
    double timeout = 30; ///< seconds
    std::function<TestResult(std::size_t, const Pulse&)> run;

    /// These are called in the parent. A job that did not end has no result, but `why` it did not.
    std::function<void(std::size_t, TestResult, std::string_view why)> finished;
    std::function<void(std::size_t, double)> progress = [](std::size_t, double) {};
};

/// No OpenGL context may exist in this process. An InputError in a job becomes its result's error.
void runJobs(const Jobs& jobs);

} // namespace shadelab::testing
