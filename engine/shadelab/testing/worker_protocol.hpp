#pragma once

// Tests run in the worker process `shadelab-tests`, which is started again if one hangs or crashes the driver.

#include <shadelab/testing/test_runner.hpp>

namespace shadelab::testing {

/// One of a file's tests, or one of its `mutantsOf`.
struct WorkItem {
    std::size_t file = 0;
    std::size_t item = 0;
};

/// What the worker is asked to do.
struct Workload {
    enum class Kind {
        Tests,      ///< a job is one step
        Mutants,    ///< a job fails if the tests catch any of its steps
        Extensions, ///< a job prints the driver's
    };

    Kind kind = Kind::Tests;
    RunOptions options{};
    double timeout = 30; ///< seconds
    std::vector<TestSource> sources{};
    std::vector<std::vector<std::size_t>> chosen{}; ///< the tests of each source
    std::vector<std::vector<WorkItem>> jobs{};

    static auto members(auto& self) {
        return std::tie(self.kind, self.options, self.timeout, self.sources, self.chosen, self.jobs);
    }
};

/// What it answers, each after its length.
struct WorkerMessage {
    enum class Kind { Ready, Progress, Result, MachineError };

    Kind kind = Kind::Ready;
    double fraction = 0;
    TestResult result{};

    static auto members(auto& self) { return std::tie(self.kind, self.fraction, self.result); }
};

struct JobListener {
    /// A job that did not end has no result, but `why` it did not.
    std::function<void(std::size_t job, TestResult, std::string_view abortReason)> finished;
    std::function<void(std::size_t job, double fraction)> progress = [](std::size_t, double) {};
};

/// An InputError in a job becomes its result's error.
void runInWorker(const Workload& workload, const JobListener& listener);

} // namespace shadelab::testing
