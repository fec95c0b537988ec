#pragma once

// What the commands that run many tests or checks have in common.

#include <shadelab/core/files.hpp>

namespace shadelab::cli {

/// On a terminal, prints a status line over the previous one. Empty text clears it.
void showProgress(std::string_view text);

enum class Ink { Green, Red, Faint };

/// The text in that colour if the output is a terminal, and otherwise as it is.
std::string inked(std::string_view text, Ink ink);

/// Throws an InputError if a path is a zip or leads into one, since shaders are read only from ordinary files.
void refuseZips(std::span<const Path> paths);

/// A report that an option asks for. Its path is empty if the option was not given.
struct ReportFile {
    std::string_view option;
    Path path;
};

/// Throws an InputError if either cannot be written or is named like a shader, or if they are the same file.
void checkReportNames(const ReportFile& first, const ReportFile& second);

} // namespace shadelab::cli
