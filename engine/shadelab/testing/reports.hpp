#pragma once

#include <shadelab/testing/suite.hpp>

namespace shadelab::testing {

/// JUnit XML, with a suite for each file. A file that does not compile is a case with an error.
std::string junitReport(const Suite& suite);

/// A tracefile for lcov and genhtml.
std::string lcovReport(const Suite& suite);

/// A line for each file, with the lines that never ran, or never took a branch.
std::string coverageSummary(const Suite& suite);

} // namespace shadelab::testing
