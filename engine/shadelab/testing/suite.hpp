#pragma once

#include <shadelab/core/shard.hpp>
#include <shadelab/testing/worker_protocol.hpp>

#include <cstdint>
#include <functional>
#include <map>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace shadelab::testing {

struct SuiteOptions {
    std::vector<Path> paths;
    std::vector<Path> includeFolders;
    std::vector<std::string> defines; ///< NAME or NAME=VALUE
    std::string dialect;              ///< the version of shaders that have no `#version`, as the user typed it
    std::string filter = "*";
    std::string shard = "1/1";
    std::uint32_t seed = 1;
    double timeout = 30; ///< seconds for one test
    bool coverage = false;
    bool trace = false;
    bool mediump = false;
    bool strict = false;
    std::vector<std::string> allowed;    ///< the names of the checks that `strict` leaves out
    bool mutate = false;                 ///< shards then divide the mutants, and each shard has all the tests
    std::vector<std::string> mutateOnly; ///< globs for the files or functions to mutate; all of them if it is empty
    /// Called for each test file, include and image, just before it is read or found to be missing.
    std::function<void(const Path&)> beforeReading;
};

struct TestOutcome {
    std::size_t file = 0;
    std::size_t test = 0;
    TestResult result{};
    double seconds = 0;
    bool ran = false;
};

/// How many cases executed each line and each branch of a file.
struct FileCoverage {
    std::map<int, std::uint64_t> lines;
    /// By line and number of the decision on that line, and then by branch.
    std::map<std::pair<int, int>, std::map<int, std::uint64_t>> decisions;
};

/// The tests under some paths, and their results once they have run.
class Suite {
public:
    /// Finds and parses the files. This starts the worker only if a file's `#if` asks about one of
    /// the driver's extensions.
    explicit Suite(SuiteOptions given);

    /// A request for the worker with this suite's sources and options. The caller adds the jobs.
    [[nodiscard]] Workload workload(Workload::Kind kind) const;

    /// Runs the chosen tests. `progress` is given the fraction of a property's cases that have run.
    void run(const std::function<void(const TestOutcome&)>& finished,
             const std::function<void(const TestOutcome&, double)>& progress);

    /// `FILE.TEST`, where FILE is the file's name without `.test.glsl`, or its path if another file has the same name.
    [[nodiscard]] std::string nameOf(const TestOutcome& outcome) const;
    [[nodiscard]] std::string stemOf(const Path& path) const;
    [[nodiscard]] const std::vector<std::size_t>& chosenIn(std::size_t file) const { return chosen_[file]; }

    SuiteOptions options;
    Shard shard;
    std::vector<TestFile> files;
    std::vector<TestOutcome> outcomes;                ///< one for each chosen test
    std::size_t matching = 0;                         ///< tests that pass the filter, in all shards
    std::vector<std::pair<Path, std::string>> errors; ///< files that cannot be read or compiled
    std::map<Path, FileCoverage> coverage;

private:
    void warnOfIdleOptions();
    void choose(std::size_t file);

    AllowedChecks allowed_{options.allowed};
    std::map<Path, int> filesWithName_;
    std::vector<std::vector<std::size_t>> chosen_; ///< for each file, the tests that the filter and the shard select
    std::vector<std::vector<std::uint64_t*>> counters_; ///< for each file, its coverage points' counters in `coverage`
};

/// Every `*.test.glsl` under the paths that are folders, sorted, and the paths that are files. None is listed twice.
std::vector<Path> findTestFiles(std::span<const Path> paths);

} // namespace shadelab::testing
