#include "worker.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/driver.hpp>

#include <algorithm>

namespace shadelab::testing {

Worker::OpenFile& Worker::open(std::size_t file) {
    return files_.try_emplace(file, workload_.sources.at(file)).first->second;
}

TestResult Worker::runTest(const WorkItem& step) {
    if (!files_.contains(step.file)) files_.clear(); // the tests come file by file
    OpenFile& file = open(step.file);
    if (!file.runner)
        file.runner.emplace(file.parsed, file.textures, workload_.chosen.at(step.file), workload_.options);
    file.runner->onProgress = onProgress_;
    try {
        if (file.error.empty()) return file.runner->run(step.item);
    } catch (const InputError& mistake) {
        file.error = mistake.what();
    }
    return {.error = file.error};
}

bool Worker::isCaught(const WorkItem& step) {
    OpenFile& file = open(step.file);
    const TestFile& original = file.parsed;
    if (file.mutants.empty()) file.mutants = mutantsOf(original);
    const Mutant& mutant = file.mutants.at(step.item);
    std::vector<std::size_t> tests = workload_.chosen.at(step.file);
    const auto initialiserCalls = [](const glsl::Statement& item) {
        bool calls = false;
        if (item.variable != nullptr)
            forEachExpression(item, [&](const glsl::Expression& node) { calls = calls || node.function != nullptr; });
        return calls;
    };
    if (mutant.function != nullptr && std::ranges::none_of(original.module.items, initialiserCalls))
        std::erase_if(tests,
                      [&](std::size_t test) { return !original.summaryOf(test).functions.contains(mutant.function); });
    try {
        const TestFile changed{mutated(original.source, mutant)};
        TestRunner runner{changed, file.textures, tests, workload_.options};
        return !std::ranges::all_of(tests, [&](std::size_t test) {
            platform::child::setDeadline(workload_.timeout);
            return runner.passes(test);
        });
    } catch (const glsl::SourceError& error) {
        fail("{}", error.what());
    }
}

TestResult Worker::run(std::span<const WorkItem> job) {
    platform::child::setDeadline(workload_.timeout);
    if (workload_.kind == Workload::Kind::Extensions) return {.prints = gl::extensions()};
    if (workload_.kind == Workload::Kind::Tests) return runTest(job.front());
    const bool caught = std::ranges::any_of(job, [this](const WorkItem& step) { return isCaught(step); });
    return {.failures = std::vector<std::string>(caught ? 1 : 0)};
}

} // namespace shadelab::testing
