#pragma once

#include <shadelab/testing/test_file.hpp>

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
};

struct TestOutcome {
    std::size_t file = 0;
    std::size_t test = 0;
    std::vector<std::string> failures;
    double seconds = 0;
    bool ran = false;
};

/// The tests under some paths, and what became of them.
class Suite {
public:
    /// Finds and parses the files. It needs no OpenGL.
    explicit Suite(SuiteOptions options);

    /// Runs the tests in a child process, which is replaced if one hangs or crashes the driver.
    /// No OpenGL context may exist in this process.
    void run(const std::function<void(const TestOutcome&)>& finished);

    /// `FILE.TEST`, where FILE is the file's name without `.test.glsl`; its path, if another has that name.
    [[nodiscard]] std::string nameOf(const TestOutcome& outcome) const;
    [[nodiscard]] std::string stemOf(std::size_t file) const;

    std::vector<TestFile> files;
    std::vector<TestOutcome> outcomes;                     ///< one for each chosen test
    std::size_t matching = 0;                              ///< tests that pass the filter, in all shards
    std::vector<std::pair<Path, std::string>> errors;      ///< files that cannot be read or compiled
    std::map<Path, std::map<int, std::uint64_t>> lineHits; ///< the cases that ran each line
    std::vector<Path> inputs;                              ///< every file that went into it

private:
    void choose(std::size_t file);
    void runFrom(std::size_t first, const std::function<void(std::string_view)>& send) const;

    SuiteOptions options_;
    std::map<Path, int> namesakes_; ///< how many files have each name
};

/// Each `*.test.glsl` under these folders, and each of these files, in order.
std::vector<Path> findTestFiles(std::span<const Path> paths);

} // namespace shadelab::testing
