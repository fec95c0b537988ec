#pragma once

#include "viewer/jobs/render_job.hpp"

#include <shadelab/core/files.hpp>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace shadelab::viewer {

/// What a file dialog should ask for, and what to do with the answer.
struct FileRequest {
    enum class Kind { Input, Model, Image, Shader, Folder, Course };

    std::string title;
    Path suggestion{};           ///< gives the folder to start in and, for saving, the name
    std::string saveExtension{}; ///< empty to open a file
    std::function<void(const Path&)> chosen{};
    std::function<void()> extras{};                         ///< shows further controls
    Kind kind = Kind::Input;                                ///< what is to be chosen, unless it is a name to save under
    std::vector<std::string> otherExtensions{};             ///< those that a name to save under may have instead
    std::function<bool(const Path&)> wouldReplace = isFile; ///< whether saving under this name needs a confirmation
};

/// What panels ask of the modal dialogs, which take the requests up at the end of the frame.
struct DialogRequests {
    std::optional<FileRequest> file;
    std::optional<JobRequest> job;
    int lessonSteps = 0;        ///< how many lessons to go forward
    bool browseLessons = false; ///< open the lesson picker
    bool restoreEdits = false;  ///< open the recovery copy that is on offer
};

} // namespace shadelab::viewer
