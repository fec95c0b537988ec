#pragma once

#include <shadelab/testing/worker_protocol.hpp>

#include <functional>

namespace shadelab::testing {

struct SuiteOptions {
    std::vector<Path> paths;
    std::vector<Path> includeFolders;
    std::vector<std::string> defines; ///< NAME or NAME=VALUE
    std::string filter = "*";
    std::string shard = "1/1";
    std::uint32_t seed = 1;
    double timeout = 30; ///< seconds for one test
    bool coverage = false;
    bool strict = false;
    bool mutate = false; ///< then the shards share out the mutants, and each has all the tests
    /// Told of each test file, include and image, just before it is read or found to be missing.
    std::function<void(const Path&)> beforeReading;
};

struct Shard {
    std::size_t index = 0;
    std::size_t count = 1;

    [[nodiscard]] bool takes(std::size_t number) const { return number % count == index; }
};

struct TestOutcome {
    std::size_t file = 0;
    std::size_t test = 0;
    TestResult result{};
    double seconds = 0;
    bool ran = false;
};

/// How many cases reached each line, and took each way of each fork on a line.
struct FileCoverage {
    std::map<int, std::uint64_t> lines;
    std::map<std::pair<int, int>, std::map<int, std::uint64_t>> decisions;
};

/// The tests under some paths, and what became of them.
class Suite {
public:
    /// Finds and parses the files. It starts the worker only if it must ask for the driver's extensions.
    explicit Suite(SuiteOptions given);

    /// With no jobs yet.
    [[nodiscard]] Workload workload(Workload::Kind kind) const;

    void run(const std::function<void(const TestOutcome&)>& finished,
             const std::function<void(const TestOutcome&, double)>& progress);

    /// `FILE.TEST`, where FILE is the file's name without `.test.glsl`; its path, if another has that name.
    [[nodiscard]] std::string nameOf(const TestOutcome& outcome) const;
    [[nodiscard]] std::string stemOf(std::size_t file) const;
    [[nodiscard]] const std::vector<std::size_t>& chosenIn(std::size_t file) const { return chosen_[file]; }

    SuiteOptions options;
    Shard shard;
    std::vector<TestFile> files;
    std::vector<TestOutcome> outcomes;                ///< one for each chosen test
    std::size_t matching = 0;                         ///< tests that pass the filter, in all shards
    std::vector<std::pair<Path, std::string>> errors; ///< files that cannot be read or compiled
    std::map<Path, FileCoverage> coverage;

private:
    void choose(std::size_t file);

    std::map<Path, int> filesWithName_; ///< how many files have each name
    std::vector<std::vector<std::size_t>> chosen_;
    std::vector<std::vector<std::uint64_t*>> counters_; ///< for each file's coverage points
};

/// Each `*.test.glsl` under these folders, and each of these files, in order.
std::vector<Path> findTestFiles(std::span<const Path> paths);

} // namespace shadelab::testing
