#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/io/zip/zip_writer.hpp>
#include <shadelab/scene/scene.hpp>

namespace shadelab::pack {

struct GatheredFiles {
    zip::Files archive;
    std::map<Path, std::string> paths; ///< the path in the archive of each file that the scene names
    std::vector<std::string> warnings;
};

/// Reads the files that the scene names, and those that they name in turn, and lays them out in an archive. Built-in
/// files are left out, since every copy of the program has them.
GatheredFiles gatherFiles(const Scene& scene);

} // namespace shadelab::pack
