#include <shadelab/check/sample_programs.hpp>
#include <shadelab/core/embedded.hpp>
#include <shadelab/core/fail.hpp>

#include <algorithm>

namespace shadelab::check {

std::vector<Path> copySamplePrograms(const Path& folder) {
    constexpr std::string_view embeddedFolder = "sample:/programs/";
    std::error_code error;
    std::filesystem::create_directory(folder, error);
    if (error) fail("{}: cannot make this folder: {}", folder.string(), error.message());
    std::vector<Path> copies;
    for (const EmbeddedFile& file : embeddedFiles()) {
        if (!file.path.starts_with(embeddedFolder)) continue;
        const Path& copy = copies.emplace_back(folder / file.path.substr(embeddedFolder.size()));
        if (!exists(std::filesystem::symlink_status(copy, error))) writeFile(copy, file.text);
    }
    std::ranges::sort(copies, {}, [](const Path& copy) { return std::pair{copy.stem() != "starter", copy}; });
    return copies;
}

} // namespace shadelab::check
