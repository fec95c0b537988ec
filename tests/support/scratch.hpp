#pragma once

#include <shadelab/core/files.hpp>

#include <vector>

namespace shadelab::tests {

/// A fresh folder that is removed with all that it holds.
class Scratch {
public:
    Scratch();
    Scratch(const Scratch&) = delete;
    Scratch& operator=(const Scratch&) = delete;
    ~Scratch();

    [[nodiscard]] const Path& path() const { return path_; }
    Path operator/(const Path& name) const { return path_ / name; }
    /// Makes the folders on the way, and returns the file's whole path.
    Path write(const Path& name, std::string_view bytes);
    [[nodiscard]] std::string read(const Path& name) const { return readFile(path_ / name); }
    [[nodiscard]] std::vector<std::string> names() const;

private:
    Path path_;
};

} // namespace shadelab::tests
