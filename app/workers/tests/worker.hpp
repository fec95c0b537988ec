#pragma once

#include <shadelab/testing/mutants.hpp>
#include <shadelab/testing/worker_protocol.hpp>

namespace shadelab::testing {

/// Does a workload's jobs in the current context.
class Worker {
public:
    Worker(const Workload& workload, std::function<void(double)> onProgress)
        : workload_{workload}, onProgress_{std::move(onProgress)} {}

    /// Throws an InputError if it does not compile.
    TestResult run(std::span<const WorkItem> job);

private:
    struct OpenFile {
        explicit OpenFile(const TestSource& source) : parsed{source} {}

        TestFile parsed;
        TestTextures textures{parsed}; ///< a mutant gets those of the file as it is
        std::optional<TestRunner> runner;
        std::string error; ///< once it has failed to compile, its other tests are not tried
        std::vector<Mutant> mutants;
    };

    OpenFile& open(std::size_t file);
    TestResult runTest(const WorkItem& step);
    bool isCaught(const WorkItem& step);

    const Workload& workload_;
    std::function<void(double)> onProgress_;
    std::map<std::size_t, OpenFile> files_;
};

} // namespace shadelab::testing
