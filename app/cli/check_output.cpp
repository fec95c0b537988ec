#include "cli/check_output.hpp"

#include "cli/reporting.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/escaping.hpp>
#include <shadelab/core/text.hpp>

#include <algorithm>

namespace shadelab::cli {
namespace {

using check::CheckedProgram;
using check::LawResult;
using check::Verdict;

std::string onOneLine(std::string_view text) {
    std::string line = printableText(text);
    std::ranges::replace(line, '\n', '?');
    return line;
}

void printParagraph(std::string_view text, std::size_t indent) {
    constexpr std::size_t columns = 100;
    std::string line;
    for (std::string_view word = takeWord(text); !word.empty(); word = takeWord(text)) {
        if (!line.empty() && indent + line.size() + word.size() >= columns)
            fmt::print("{:{}}{}\n", "", indent, std::exchange(line, {}));
        line += (line.empty() ? "" : " ") + printableText(word);
    }
    fmt::print("{:{}}{}\n", "", indent, line);
}

/// It is empty if the file can no longer be read.
std::string sourceLineAt(const program::Place& place) {
    constexpr std::size_t maxBytes = 160;
    try {
        const std::vector<std::string> lines = split(readText(place.file), '\n');
        const auto index = static_cast<std::size_t>(place.line - 1);
        if (index >= lines.size()) return "";
        std::string line{trim(lines[index]).substr(0, maxBytes)};
        std::ranges::replace(line, '\t', ' ');
        return printableText(line);
    } catch (const InputError&) {
        return "";
    }
}

std::string verdictWord(const LawResult& law, std::size_t width) {
    const auto padded = [&](std::string_view word, Ink ink) { return inked(fmt::format("{:<{}}", word, width), ink); };
    if (law.verdict == Verdict::Holds) return padded("holds", Ink::Green);
    if (law.verdict == Verdict::NotTried) return padded("not tried", Ink::Faint);
    return law.allowed ? padded("allowed", Ink::Faint) : padded("BROKEN", Ink::Red);
}

void printLaw(const LawResult& law) {
    constexpr std::size_t verdictWidth = 11;
    constexpr std::size_t indent = 2 + verdictWidth + 2;
    fmt::print("  {}{}{}\n", verdictWord(law, verdictWidth), law.name,
               law.place ? ", at " + onOneLine(law.place->text()) : "");
    if (law.verdict == Verdict::Holds) return;
    if (const std::string source = law.place ? sourceLineAt(*law.place) : ""; !source.empty())
        fmt::print("{:{}}{} | {}\n", "", indent, law.place->line, source);
    printParagraph(law.message, indent);
}

void printRemarks(const std::string& label, const check::Report& report) {
    fmt::print("{}\n", label);
    if (!report.error.empty()) {
        for (const std::string& line : split(printableText(report.error), '\n')) fmt::print("  {}\n", line);
    }
    if (check::isUntested(report))
        printParagraph("No law of lighting could be tried. " + report.laws.front().message, 2);
    for (const LawResult& law : report.laws) {
        if (law.fails()) printLaw(law);
    }
    for (const std::string& warning : report.warnings) printParagraph("Warning: " + warning, 2);
    fmt::print("\n");
}

std::string markOf(const LawResult& law) {
    const auto cell = [&](std::string_view mark, Ink ink) {
        return inked(fmt::format("{:<{}}", mark, law.name.size() + 1), ink);
    };
    if (law.verdict == Verdict::Holds) return cell("ok", Ink::Green);
    if (law.verdict == Verdict::NotTried) return cell("-", Ink::Faint);
    return law.allowed ? cell("(NO)", Ink::Faint) : cell("NO", Ink::Red);
}

Json lawJson(const LawResult& law) {
    return {{"name", law.name},
            {"verdict", nameOf(law.verdict)},
            {"message", check::messageWithPlace(law)},
            {"allowed", law.allowed},
            {"file", law.place ? Json(law.place->file.string()) : Json(nullptr)},
            {"line", law.place ? Json(law.place->line) : Json(nullptr)}};
}

} // namespace

std::vector<std::string> programLabels(std::span<const CheckedProgram> programs) {
    std::vector<std::string> labels;
    for (const CheckedProgram& program : programs) labels.push_back(program.submission.mainFile().generic_string());
    if (labels.empty()) return labels;
    const auto [first, last] = std::ranges::minmax(labels);
    const std::string shared{first.begin(), std::ranges::mismatch(first, last).in1};
    const std::size_t slash = shared.rfind('/');
    for (std::string& label : labels) label = onOneLine(label.substr(slash == std::string::npos ? 0 : slash + 1));
    return labels;
}

void printFindings(const CheckedProgram& program) {
    const auto& [submission, report] = program;
    fmt::print("{} + {}\n", onOneLine(submission.files.vertex.string()), onOneLine(submission.files.fragment.string()));
    fmt::print("Shading: {}. Reflection: {}.\n\n", report.shading, report.reflection);
    for (const LawResult& law : report.laws) printLaw(law);
    if (report.passed) {
        fmt::print("\n{}\n", inked("It passes.", Ink::Green));
    } else {
        fmt::print("\n{} {}.\n", inked("It fails:", Ink::Red), check::reasonForFailure(report));
    }
}

void printMarks(std::span<const CheckedProgram> programs, bool withLikeness) {
    const std::vector<std::string> labels = programLabels(programs);
    for (std::size_t i = 0; i < programs.size(); ++i) {
        const check::Report& report = programs[i].report;
        if (!report.passed || !report.warnings.empty()) printRemarks(labels[i], report);
    }
    // The names come last, so that a long one cannot push the columns out of line.
    std::string lawHeads;
    for (const std::string_view name : check::lawNames) lawHeads += fmt::format("{} ", name);
    if (withLikeness) lawHeads += fmt::format("{} ", check::likenessName);
    fmt::print("      {} {:<20} program\n", lawHeads, "mode");
    std::size_t passed = 0;
    for (std::size_t i = 0; i < programs.size(); ++i) {
        const check::Report& report = programs[i].report;
        std::string marks = report.error.empty() ? "" : fmt::format("{:<{}}", "cannot be drawn", lawHeads.size());
        for (const LawResult& law : report.laws) marks += markOf(law);
        const bool isLit = report.error.empty() && report.shading != "unlit";
        fmt::print("{}  {} {:<20} {}\n", report.passed ? inked("pass", Ink::Green) : inked("FAIL", Ink::Red), marks,
                   isLit ? report.shading + ":" + report.reflection : report.shading, labels[i]);
        if (report.passed) ++passed;
    }
    fmt::print("\n{} of {} passed. ok: the law holds; NO: it is broken; (NO): that is allowed; -: it was not tried.\n",
               passed, counted(programs.size(), "program"));
}

Json checkJson(std::span<const CheckedProgram> programs) {
    const auto orNull = [](const std::string& text) { return text.empty() ? Json(nullptr) : Json(text); };
    Json list = Json::array();
    for (const auto& [submission, report] : programs) {
        Json laws = Json::array();
        for (const LawResult& law : report.laws) laws.push_back(lawJson(law));
        list.push_back({{"vertex", submission.files.vertex.string()},
                        {"fragment", submission.files.fragment.string()},
                        {"passed", report.passed},
                        {"error", orNull(report.error)},
                        {"shading", orNull(report.shading)},
                        {"reflection", orNull(report.reflection)},
                        {"laws", std::move(laws)},
                        {"warnings", report.warnings}});
    }
    return {{"programs", std::move(list)}};
}

} // namespace shadelab::cli
