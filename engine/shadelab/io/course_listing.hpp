#pragma once

// Finds the scenes in a folder or a zip, and reads only their titles and chapters.

#include <shadelab/core/files.hpp>
#include <shadelab/core/progress.hpp>

#include <vector>

namespace shadelab {

/// A scene file or a packed scene. Its paths are relative to the folder or the zip.
struct ListedScene {
    Path file{};
    Path picture{}; ///< the image beside it that has its stem, if there is one
    std::string title{};
    std::string chapter{};
    bool isCertain = false; ///< false for a file that is too broken to tell whether it was meant as a scene
};

struct CourseListing {
    std::vector<ListedScene> scenes; ///< in the natural order of their paths, in which 2 comes before 10
    Path root;                       ///< the one folder in a zip that holds all of the scenes, if there is one
};

CourseListing listCourseFolder(const Path& folder, const Progress* progress);
CourseListing listCourseZip(const Path& zipFile, const Progress* progress);

} // namespace shadelab
