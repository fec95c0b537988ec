#pragma once

#include <shadelab/check/check.hpp>
#include <shadelab/check/submissions.hpp>

namespace shadelab::check {

struct CheckedProgram {
    Submission submission;
    Report report{};
};

/// The law's message, with its file and line in front if they are known.
std::string messageWithPlace(const LawResult& law);

/// Whether the program was drawn, but gave no means to try any law but `finite`.
bool isUntested(const Report& report);

/// One line that says why the program does not pass. It is empty if it does.
std::string reasonForFailure(const Report& report);

/// JUnit XML, with a suite for each program and a test case for each law. A law that was not tried is skipped.
std::string junitReport(std::span<const CheckedProgram> programs);

/// A header, and a row for each program.
std::string csvReport(std::span<const CheckedProgram> programs, bool withLikeness);

} // namespace shadelab::check
