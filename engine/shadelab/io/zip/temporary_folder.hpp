#pragma once

#include <shadelab/core/files.hpp>
#include <shadelab/core/platform.hpp>

namespace shadelab::zip {

/// A new folder that only this user can enter, in the system's folder for temporary files. The destructor removes it
/// with all that it holds. The constructor removes those that killed processes have left behind.
class TemporaryFolder {
public:
    /// Throws `std::filesystem::filesystem_error` if there is no place for it.
    TemporaryFolder();
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder();

    /// It is absolute, and has no symbolic link.
    [[nodiscard]] const Path& path() const { return path_; }

private:
    Path path_;
    std::optional<platform::FileLock> lock_; ///< tells other processes that the folder is in use
};

} // namespace shadelab::zip
