#pragma once

#include <shadelab/testing/mutants.hpp>
#include <shadelab/testing/worker_protocol.hpp>

#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace shadelab::testing {

/// Runs a workload's jobs in the current OpenGL context.
class Worker {
public:
    Worker(const Workload& workload, std::function<void(double)> onProgress)
        : workload_{workload}, onProgress_{std::move(onProgress)} {}

    /// Throws an InputError if the job's code does not compile.
    TestResult run(std::span<const WorkItem> job);

private:
    struct OpenFile {
        explicit OpenFile(const TestSource& source) : parsed{source} {}

        TestFile parsed;
        TestTextures textures{parsed}; ///< mutants use these too, made from the unchanged file
        std::optional<TestRunner> runner;
        std::string error; ///< set once a test fails to compile, after which the file's other tests are not tried
        std::vector<Mutant> mutants;
    };

    OpenFile& open(std::size_t file);
    TestResult runTest(const WorkItem& work);
    bool isCaught(const WorkItem& work);

    const Workload& workload_;
    std::function<void(double)> onProgress_;
    std::map<std::size_t, OpenFile> files_;
};

} // namespace shadelab::testing
