#include <shadelab/core/escaping.hpp>
#include <shadelab/core/paths.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/testing/reports.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace shadelab::testing {
namespace {

std::vector<int> linesNeverRun(const std::map<int, std::uint64_t>& hits) {
    std::vector<int> lines;
    for (const auto& [line, count] : hits) {
        if (count == 0) lines.push_back(line);
    }
    return lines;
}

struct BranchCount {
    std::size_t all = 0;
    std::size_t taken = 0;
    std::set<int> partlyCoveredLines; ///< the lines that ran, but have a branch that was never taken
};

BranchCount countBranches(const FileCoverage& covered) {
    BranchCount count;
    for (const auto& [decision, branches] : covered.decisions) {
        const auto taken = static_cast<std::size_t>(
            std::ranges::count_if(branches, [](const auto& branch) { return branch.second != 0; }));
        count.all += branches.size();
        count.taken += taken;
        if (covered.lines.at(decision.first) != 0 && taken != branches.size())
            count.partlyCoveredLines.insert(decision.first);
    }
    return count;
}

bool isReached(const std::map<int, std::uint64_t>& branches) {
    return std::ranges::any_of(branches, [](const auto& branch) { return branch.second != 0; });
}

/// lcov 2 refuses a line that ran although none of its branches did, as `a && (b ? c : d)` can. Such a line gets one
/// more branch, for the way past all of its decisions.
FileCoverage withBypassBranches(FileCoverage covered) {
    for (const auto& [line, count] : covered.lines) {
        const auto first = covered.decisions.lower_bound({line, 0});
        const auto end = covered.decisions.lower_bound({line + 1, 0});
        const auto wasReached = [](const auto& decision) { return isReached(decision.second); };
        if (count == 0 || first == end || std::any_of(first, end, wasReached)) continue;
        covered.decisions[{line, std::prev(end)->first.second + 1}][0] = count;
    }
    return covered;
}

std::string branchRecords(const FileCoverage& covered) {
    std::string text;
    for (const auto& [decision, branches] : covered.decisions) {
        for (const auto& [branch, count] : branches)
            text += fmt::format("BRDA:{},{},{},{}\n", decision.first, decision.second, branch,
                                isReached(branches) ? std::to_string(count) : "-");
    }
    const BranchCount count = countBranches(covered);
    return text + fmt::format("BRF:{}\nBRH:{}\n", count.all, count.taken);
}

} // namespace

std::string junitReport(const Suite& suite) {
    std::string body;
    std::size_t allTests = suite.errors.size();
    std::size_t allFailed = 0;
    for (std::size_t file = 0; file < suite.files.size(); ++file) {
        const glsl::Shader& shader = suite.files[file].source;
        const std::string stem = xmlText(suite.stemOf(shader.files[0]));
        std::string cases;
        std::size_t tests = 0;
        std::size_t failed = 0;
        double seconds = 0;
        for (const TestOutcome& outcome : suite.outcomes) {
            if (outcome.file != file || !outcome.ran) continue;
            const TestCase& test = suite.files[file].tests[outcome.test];
            cases += fmt::format(R"(    <testcase name="{}" classname="{}" file="{}" line="{}" time="{:.3f}">)",
                                 xmlText(test.name), stem, xmlText(shader.files[test.origin.file].string()),
                                 test.origin.line, outcome.seconds);
            if (!outcome.result.failures.empty()) {
                cases += fmt::format(R"(<failure message="{}">{}</failure>)", xmlText(outcome.result.failures[0]),
                                     xmlText(fmt::format("{}", fmt::join(outcome.result.failures, "\n"))));
                ++failed;
            }
            if (!outcome.result.prints.empty())
                cases += fmt::format("<system-out>{}</system-out>",
                                     xmlText(fmt::format("{}", fmt::join(outcome.result.prints, "\n"))));
            cases += "</testcase>\n";
            ++tests;
            seconds += outcome.seconds;
        }
        if (tests == 0) continue;
        body += fmt::format(
            "  <testsuite name=\"{}\" tests=\"{}\" failures=\"{}\" errors=\"0\" time=\"{:.3f}\">\n{}  </testsuite>\n",
            stem, tests, failed, seconds, cases);
        allTests += tests;
        allFailed += failed;
    }
    for (const auto& [path, message] : suite.errors) {
        body += fmt::format("  <testsuite name=\"{0}\" tests=\"1\" failures=\"0\" errors=\"1\">\n"
                            "    <testcase name=\"compiles\" classname=\"{0}\" file=\"{2}\"><error "
                            "message=\"{1}\">{1}</error></testcase>\n  </testsuite>\n",
                            xmlText(suite.stemOf(path)), xmlText(message), xmlText(path.string()));
    }
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites tests=\"{}\" failures=\"{}\" "
                       "errors=\"{}\">\n{}</testsuites>\n",
                       allTests, allFailed, suite.errors.size(), body);
}

std::string lcovReport(const Suite& suite) {
    std::string text;
    for (const auto& [path, covered] : suite.coverage) {
        std::string name = absolutePath(path).string();
        const auto isLineBreak = [](char c) { return c == '\n' || c == '\r'; };
        std::ranges::replace_if(name, isLineBreak, '?'); // a tracefile cannot escape them
        text += fmt::format("TN:\nSF:{}\n", name);
        for (const auto& [line, count] : covered.lines) text += fmt::format("DA:{},{}\n", line, count);
        text += fmt::format("LF:{}\nLH:{}\n{}end_of_record\n", covered.lines.size(),
                            covered.lines.size() - linesNeverRun(covered.lines).size(),
                            branchRecords(withBypassBranches(covered)));
    }
    return text;
}

std::string coverageSummary(const Suite& suite) {
    std::string text;
    std::size_t lines = 0;
    std::size_t run = 0;
    BranchCount branches;
    for (const auto& [path, covered] : suite.coverage) {
        const std::vector<int> missed = linesNeverRun(covered.lines);
        const BranchCount own = countBranches(covered);
        text += fmt::format(
            "  {}: {} of {}{}{}{}{}\n", relativePath(path, ".").string(), covered.lines.size() - missed.size(),
            covered.lines.size(), missed.empty() ? "" : "; never ran: ", fmt::join(missed, ", "),
            own.partlyCoveredLines.empty() ? "" : "; a branch not taken: ", fmt::join(own.partlyCoveredLines, ", "));
        lines += covered.lines.size();
        run += covered.lines.size() - missed.size();
        branches.all += own.all;
        branches.taken += own.taken;
    }
    if (lines == 0) return "Coverage: the tests include no GLSL of your own to cover.\n";
    return fmt::format("Coverage: {} of {} ({:.1f}%), {} of {} branches\n{}", run, counted(lines, "line"),
                       100.0 * static_cast<double>(run) / static_cast<double>(lines), branches.taken, branches.all,
                       text);
}

} // namespace shadelab::testing
