#pragma once

#include <shadelab/testing/suite.hpp>

#include <string>

namespace shadelab::testing {

/// JUnit XML, with a test suite for each file. A file that does not compile appears as one test case with an error.
std::string junitReport(const Suite& suite);

/// A tracefile for lcov and genhtml.
std::string lcovReport(const Suite& suite);

/// Text for the terminal, which lists each file's lines that never ran and those with a branch that was never taken.
std::string coverageSummary(const Suite& suite);

} // namespace shadelab::testing
