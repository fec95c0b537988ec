#pragma once

// Tests run in the worker process `shadelab-tests`, so that a test that hangs or crashes the driver ends only that
// process. This header has what the two processes send each other, and the parent's side of the exchange.

#include <shadelab/testing/test_runner.hpp>

#include <functional>
#include <string_view>
#include <tuple>
#include <vector>

namespace shadelab::testing {

/// One test or one mutant of a test file.
struct WorkItem {
    std::size_t file = 0; ///< an index into `Workload::sources`
    std::size_t item = 0; ///< an index into that file's tests, or into its `mutantsOf`
};

/// The request that the worker is started with. It answers each job with one TestResult.
struct Workload {
    enum class Kind {
        Tests,      ///< each job is one test
        Mutants,    ///< each job is one mutant, once for each test file that includes it; a failure means it was killed
        Extensions, ///< the one job returns the driver's extensions in `TestResult::prints`
    };

    Kind kind = Kind::Tests;
    RunOptions options{};
    double timeout = 30; ///< seconds for one test
    std::vector<TestSource> sources{};
    std::vector<std::vector<std::size_t>> chosen{}; ///< the selected tests of each source
    std::vector<std::vector<WorkItem>> jobs{};

    static auto members(auto& self) {
        return std::tie(self.kind, self.options, self.timeout, self.sources, self.chosen, self.jobs);
    }
};

/// A message from the worker. Each is sent with its length in front.
struct WorkerMessage {
    enum class Kind {
        Ready,
        Progress,
        Result,
        MachineError,
        CausedReset,   ///< the current job made the system reset the GPU; after this and the next, the worker ends
        SufferedReset, ///< the context was lost during the job, through another program or for no known reason
    };

    Kind kind = Kind::Ready;
    double fraction = 0; ///< how much of the current job is done, from 0 to 1
    TestResult result{};

    static auto members(auto& self) { return std::tie(self.kind, self.fraction, self.result); }
};

struct JobListener {
    /// A job that timed out, crashed or caused a reset of the GPU has an empty result and an `abortReason`.
    std::function<void(std::size_t job, TestResult, std::string_view abortReason)> finished;
    /// The fraction is 0 when a worker has just started its driver.
    std::function<void(std::size_t job, double fraction)> progress = [](std::size_t, double) {};
    /// If set, this is called instead of `finished` for a job that could not be run, through no known fault of its own.
    std::function<void(std::size_t job, std::string_view reason)> abandoned{};
};

/// Runs the jobs in order, and starts a new worker for the rest whenever one dies or loses its OpenGL context. A job
/// that lost the context but is not known to be the cause gets a second attempt. An InputError in a job is reported as
/// the `error` of its result.
void runInWorker(const Workload& workload, const JobListener& listener);

} // namespace shadelab::testing
