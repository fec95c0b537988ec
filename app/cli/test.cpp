#include "cli/commands.hpp"
#include "cli/reporting.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/file_watch.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/outputs.hpp>
#include <shadelab/testing/mutation.hpp>
#include <shadelab/testing/reports.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <thread>

namespace shadelab::cli {
namespace {

using testing::Suite;
using testing::TestOutcome;

void printTagged(std::string_view tag, bool good, std::string_view text) {
    fmt::print("{} {}\n", inked(fmt::format("[{:^10}]", tag), good ? Ink::Green : Ink::Red), text);
    static_cast<void>(std::fflush(stdout));
}

Status mutateAndReport(const Suite& suite, const TestOptions& options) {
    const auto survived = [](const std::string& change) {
        showProgress("");
        fmt::print("{}\n", change);
    };
    const auto progress = [](std::size_t done, std::size_t all) {
        showProgress(fmt::format("Mutant {} of {}", done, all));
    };
    const testing::MutationScore score = testing::runMutants(suite, {survived, progress});
    showProgress("");
    if (score.found == 0 && !options.suite.mutateOnly.empty())
        fail("--mutate-only: no included file or function that matches '{}' has anything to change",
             fmt::join(options.suite.mutateOnly, "' or '"));
    if (score.found == 0) fail("--mutate finds nothing to change: it works on the files that the tests include");
    fmt::print("{} of {} mutants caught\n", score.caught, score.tried);
    return static_cast<double>(score.caught) + 1e-9 < options.minScore * static_cast<double>(score.tried)
               ? Status::Failed
               : Status::Done;
}

Status runAndReport(Suite& suite, const TestOptions& options) {
    std::set<std::string> warned;
    const auto warn = [&](std::vector<std::string> warnings) {
        std::erase_if(warnings, [&](const std::string& warning) { return !warned.insert(warning).second; });
        app::printWarnings(warnings);
    };
    for (const testing::TestFile& file : suite.files) warn(file.warnings);
    printTagged("==========", true, fmt::format("Running {}.", counted(suite.outcomes.size(), "test")));
    std::vector<std::string> failed;
    std::size_t passed = 0;
    const auto finished = [&](const TestOutcome& outcome) {
        showProgress("");
        warn(outcome.result.warnings);
        for (const std::string& print : outcome.result.prints) fmt::print("{}\n", print);
        for (const std::string& failure : outcome.result.failures) fmt::print("{}\n", failure);
        const bool good = outcome.result.failures.empty();
        printTagged(good ? "       OK " : "FAILED", good,
                    fmt::format("{} ({:.0f} ms)", suite.nameOf(outcome), 1000 * outcome.seconds));
        if (good) {
            ++passed;
        } else {
            failed.push_back(suite.nameOf(outcome));
        }
    };
    suite.run(finished, [&](const TestOutcome& outcome, double share) {
        showProgress(fmt::format("{}: {:.0f}%", suite.nameOf(outcome), 100 * share));
    });
    showProgress("");
    printTagged("PASSED", true, counted(passed, "test") + ".");
    if (!failed.empty()) printTagged("FAILED", false, counted(failed.size(), "test") + ", listed below:");
    for (const std::string& name : failed) printTagged("FAILED", false, name);
    if (!options.coverage.empty()) {
        writeFile(options.coverage, testing::lcovReport(suite));
        fmt::print("{}", testing::coverageSummary(suite));
    }
    return failed.empty() ? Status::Done : Status::Failed;
}

/// Reads the tests, adds all that they are made from to `inputs`, and refuses a report that is among those.
Suite openSuite(const TestOptions& options, FileWatch& inputs) {
    testing::SuiteOptions suiteOptions = options.suite;
    suiteOptions.coverage = !options.coverage.empty();
    suiteOptions.beforeReading = [&inputs](const Path& file) { inputs.add(file); };
    Suite suite{suiteOptions};
    for (const Path& report : {options.junit, options.coverage}) refuseToReplace(report, inputs.files());
    return suite;
}

Status runOnce(Suite& suite, const TestOptions& options) {
    if (suite.matching == 0 && suite.errors.empty()) {
        fail("no tests found{}; they are TEST(name) {{ ... }} blocks in files named *.test.glsl",
             options.suite.filter == "*" ? "" : fmt::format(" that match '{}'", options.suite.filter));
    }
    Status status = Status::Done;
    if (options.list) {
        for (const TestOutcome& outcome : suite.outcomes) fmt::print("{}\n", suite.nameOf(outcome));
    } else {
        if (suite.matching > 0) status = runAndReport(suite, options);
        if (!options.junit.empty()) writeFile(options.junit, testing::junitReport(suite));
        if (options.suite.mutate && status == Status::Done && suite.errors.empty())
            status = mutateAndReport(suite, options);
    }
    static_cast<void>(std::fflush(stdout));
    for (const auto& [file, message] : suite.errors)
        fmt::print(stderr, "{}\nshadelab: {} cannot be compiled\n", message, file.string());
    return suite.errors.empty() ? status : Status::BadInput;
}

/// Runs until the user interrupts it.
[[noreturn]] void runOnEverySave(const TestOptions& options) {
    constexpr std::chrono::milliseconds pollInterval{150};
    const testing::SuiteOptions& suiteOptions = options.suite;
    FileWatch watch; // of the inputs of all runs, so that a file that is gone is noticed when it comes back
    std::vector<Path> tests = testing::findTestFiles(suiteOptions.paths); // a wrong path ends it only at the start
    for (;;) {
        try {
            tests = testing::findTestFiles(suiteOptions.paths);
            Suite suite = openSuite(options, watch);
            runOnce(suite, options);
        } catch (const InputError& error) {
            fmt::print(stderr, "shadelab: {}\n", error.what());
        }
        printTagged("WATCHING", true, "Save a file to run again; Ctrl+C stops.");
        const auto hasNewTests = [&] {
            return std::ranges::all_of(suiteOptions.paths, [](const Path& path) { return exists(path); }) &&
                   testing::findTestFiles(suiteOptions.paths) != tests;
        };
        while (watch.poll().empty() && !hasNewTests()) std::this_thread::sleep_for(pollInterval);
    }
}

} // namespace

Status runTest(const TestOptions& options) {
    if (std::isnan(options.minScore)) fail("--min-score cannot be nan; it takes a number from 0 to 1");
    if (std::isnan(options.suite.timeout)) fail("--timeout cannot be nan; it takes a number of seconds");
    refuseZips(options.suite.paths);
    checkReportNames({"--junit", options.junit}, {"--coverage", options.coverage});
    if (options.watch) runOnEverySave(options);
    FileWatch inputs;
    Suite suite = openSuite(options, inputs);
    return runOnce(suite, options);
}

} // namespace shadelab::cli
