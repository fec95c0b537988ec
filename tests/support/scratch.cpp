#include "support/scratch.hpp"

#include <algorithm>
#include <fstream>
#include <random>

namespace shadelab::tests {

Scratch::Scratch() {
    do path_ = std::filesystem::temp_directory_path() / ("shadelab-" + std::to_string(std::random_device{}()));
    while (!create_directory(path_));
}

Scratch::~Scratch() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

Path Scratch::write(const Path& name, std::string_view bytes) {
    Path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream{file, std::ios::binary} << bytes;
    return file;
}

std::vector<std::string> Scratch::names() const {
    std::vector<std::string> all;
    for (const auto& entry : std::filesystem::directory_iterator{path_})
        all.push_back(entry.path().filename().string());
    std::ranges::sort(all);
    return all;
}

} // namespace shadelab::tests
