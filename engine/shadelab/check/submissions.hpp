#pragma once

// Finds the programs that a command line's paths stand for.

#include <shadelab/scene/program_files.hpp>

#include <vector>

namespace shadelab::check {

/// A program to check, or something that should have been one.
struct Submission {
    ProgramFiles files;  ///< with an error, one of them may be empty, and the other a folder
    std::string error{}; ///< why it cannot be checked, such as that a shader has no partner

    /// The fragment shader, if there is one.
    [[nodiscard]] const Path& mainFile() const { return files.fragment.empty() ? files.vertex : files.fragment; }
};

/// Each path is a shader, `A.vert+B.frag` or a folder. A folder's programs are sorted, and none is listed twice. Hidden
/// files and links to folders are passed over. Throws an InputError only if a path names nothing at all.
std::vector<Submission> findSubmissions(std::span<const Path> paths);

/// The program's two shaders, and as many of their includes as can be found.
std::vector<Path> filesOfProgram(const ProgramFiles& files);

} // namespace shadelab::check
