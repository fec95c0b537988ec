#pragma once

// The forms in which `check` shows its results.

#include "cli/json.hpp"

#include <shadelab/check/reports.hpp>

namespace shadelab::cli {

/// A short name for each program: its main file, without the folders that all of them share.
std::vector<std::string> programLabels(std::span<const check::CheckedProgram> programs);

/// Every law's verdict, with the message and the line of source of each that is broken.
void printFindings(const check::CheckedProgram& program);

/// The broken laws and the warnings of each program, and then a table with a row for each program.
void printMarks(std::span<const check::CheckedProgram> programs, bool withLikeness);

Json checkJson(std::span<const check::CheckedProgram> programs);

} // namespace shadelab::cli
