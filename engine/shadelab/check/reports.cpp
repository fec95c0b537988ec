#include <shadelab/check/reports.hpp>
#include <shadelab/core/escaping.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

namespace shadelab::check {
namespace {

struct JunitCounts {
    int tests = 0;
    int failures = 0;
    int errors = 0;
    int skipped = 0;

    [[nodiscard]] std::string attributes() const {
        return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}")", tests, failures, errors, skipped);
    }
};

struct JunitCase {
    std::string name;
    std::string_view outcome; ///< the element that says how it went; empty for a pass
    std::string message;
};

std::vector<JunitCase> junitCasesOf(const Report& report) {
    if (!report.error.empty()) return {{"draws", "error", report.error}};
    std::vector<JunitCase> cases;
    for (const LawResult& law : report.laws) {
        JunitCase& added = cases.emplace_back(JunitCase{law.name, "", messageWithPlace(law)});
        if (law.verdict != Verdict::Holds) added.outcome = law.fails() ? "failure" : "skipped";
        if (law.verdict == Verdict::Broken && law.allowed) added.message.insert(0, "Broken, but allowed. ");
    }
    if (isUntested(report)) cases.push_back({"lights", "failure", reasonForFailure(report)});
    return cases;
}

void countCase(const JunitCase& test, JunitCounts& counts) {
    ++counts.tests;
    if (test.outcome == "failure") ++counts.failures;
    if (test.outcome == "error") ++counts.errors;
    if (test.outcome == "skipped") ++counts.skipped;
}

std::string csvRow(std::vector<std::string> cells) {
    for (std::string& cell : cells) cell = csvCell(cell);
    return fmt::format("{}\r\n", fmt::join(cells, ","));
}

} // namespace

std::string messageWithPlace(const LawResult& law) {
    return law.place ? fmt::format("{}: {}", law.place->text(), law.message) : law.message;
}

bool isUntested(const Report& report) {
    return report.error.empty() && std::ranges::all_of(report.laws, [](const LawResult& law) {
               return law.verdict == Verdict::NotTried || law.name == "finite" || law.name == likenessName;
           });
}

std::string reasonForFailure(const Report& report) {
    if (!report.error.empty()) return report.error.substr(0, report.error.find('\n'));
    std::vector<std::string> broken;
    std::vector<std::string> reasons;
    for (const LawResult& law : report.laws) {
        if (!law.fails()) continue;
        if (law.name == likenessName) {
            reasons.emplace_back("its picture is not the one demanded");
        } else {
            broken.push_back(law.name);
        }
    }
    if (!broken.empty()) reasons.insert(reasons.begin(), fmt::format("it breaks {}", fmt::join(broken, ", ")));
    if (isUntested(report)) reasons.emplace_back("no law of lighting could be tried on it");
    return fmt::format("{}", fmt::join(reasons, ", and "));
}

std::string junitReport(std::span<const CheckedProgram> programs) {
    std::string suites;
    JunitCounts all;
    for (const auto& [submission, report] : programs) {
        const std::string name = xmlText(submission.mainFile().string());
        std::string cases;
        JunitCounts own;
        for (const JunitCase& test : junitCasesOf(report)) {
            const std::string outcome = test.outcome.empty() ? ""
                                                             : fmt::format(R"(<{0} message="{1}">{1}</{0}>)",
                                                                           test.outcome, xmlText(test.message));
            cases +=
                fmt::format("    <testcase name=\"{}\" classname=\"{}\">{}</testcase>\n", test.name, name, outcome);
            countCase(test, own);
            countCase(test, all);
        }
        suites += fmt::format("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n", name, own.attributes(), cases);
    }
    return fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {}>\n{}</testsuites>\n",
                       all.attributes(), suites);
}

std::string csvReport(std::span<const CheckedProgram> programs, bool withLikeness) {
    std::vector<std::string> header{"vertex", "fragment", "passed", "shading", "reflection"};
    header.insert(header.end(), lawNames.begin(), lawNames.end());
    if (withLikeness) header.emplace_back(likenessName);
    header.emplace_back("reason");
    std::string table = csvRow(header);
    for (const auto& [submission, report] : programs) {
        std::vector<std::string> row{submission.files.vertex.string(), submission.files.fragment.string(),
                                     report.passed ? "true" : "false", report.shading, report.reflection};
        for (const LawResult& law : report.laws)
            row.emplace_back(law.verdict == Verdict::Broken && law.allowed ? "allowed" : nameOf(law.verdict));
        row.resize(header.size());
        row.back() = reasonForFailure(report);
        table += csvRow(std::move(row));
    }
    return table;
}

} // namespace shadelab::check
