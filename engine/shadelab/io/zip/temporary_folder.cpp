#include <shadelab/core/text.hpp>
#include <shadelab/io/zip/temporary_folder.hpp>

#include <fmt/format.h>

#include <chrono>
#include <random>

namespace shadelab::zip {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view lockName = "lock";

void removeAbandonedFolders(const Path& parent) {
    constexpr std::chrono::seconds timeToLock{10}; // a younger folder's process may be about to lock it
    std::error_code error;
    for (const auto& entry : fs::directory_iterator{parent, error}) {
        const Path lock = entry.path() / lockName;
        if (!matchesGlob(entry.path().filename().string(), "shadelab-unpacked-????????") ||
            !fs::is_directory(entry.symlink_status(error)) || !fs::is_regular_file(fs::symlink_status(lock, error)))
            continue;
        const bool isOld = fs::last_write_time(lock, error) < fs::file_time_type::clock::now() - timeToLock;
        if (isOld && platform::FileLock{lock}.isHeld()) fs::remove_all(entry.path(), error);
    }
}

} // namespace

TemporaryFolder::TemporaryFolder() {
    const Path parent = fs::canonical(fs::temp_directory_path());
    removeAbandonedFolders(parent);
    do {
        path_ = parent / fmt::format("shadelab-unpacked-{:08x}", std::random_device{}());
    } while (!fs::create_directory(path_));
    std::error_code unsupported; // some file systems have no permissions
    fs::permissions(path_, fs::perms::owner_all, unsupported);
    lock_.emplace(path_ / lockName);
}

TemporaryFolder::~TemporaryFolder() {
    lock_.reset();
    std::error_code ignored;
    fs::remove_all(path_, ignored);
}

} // namespace shadelab::zip
