#include "worker.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/capabilities.hpp>
#include <shadelab/gl/driver.hpp>

#include <algorithm>

namespace shadelab::testing {

namespace {

bool initialiserCallsFunction(const glsl::Statement& item) {
    if (item.variable == nullptr) return false;
    bool calls = false;
    forEachExpression(item, [&](const glsl::Expression& node) { calls = calls || node.function != nullptr; });
    return calls;
}

} // namespace

Worker::OpenFile& Worker::open(std::size_t file) {
    return files_.try_emplace(file, workload_.sources.at(file)).first->second;
}

TestResult Worker::runTest(const WorkItem& work) {
    if (!files_.contains(work.file)) files_.clear(); // tests arrive file by file, so the previous file is done
    OpenFile& file = open(work.file);
    if (!file.runner) {
        file.runner.emplace(file.parsed, file.textures, workload_.chosen.at(work.file), workload_.options);
        file.runner->onProgress = onProgress_;
    }
    try {
        if (file.error.empty()) return file.runner->run(work.item);
    } catch (const InputError& error) {
        file.error = error.what();
    }
    return {.error = file.error};
}

bool Worker::isCaught(const WorkItem& work) {
    OpenFile& file = open(work.file);
    const TestFile& original = file.parsed;
    if (file.mutants.empty()) file.mutants = mutantsOf(original);
    const Mutant& mutant = file.mutants.at(work.item);
    std::vector<std::size_t> tests = workload_.chosen.at(work.file);
    // Only the tests that reach the mutated function need to run, unless a global's initialiser might call it too.
    if (mutant.function != nullptr && std::ranges::none_of(original.module.items, initialiserCallsFunction))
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
    if (workload_.kind == Workload::Kind::Extensions) return {.prints = gl::capabilities().extensions};
    if (workload_.kind == Workload::Kind::Tests) return runTest(job.front());
    TestResult result;
    if (std::ranges::any_of(job, [this](const WorkItem& work) { return isCaught(work); }))
        result.failures.emplace_back(); // a mutant's failure needs no message
    return result;
}

} // namespace shadelab::testing
