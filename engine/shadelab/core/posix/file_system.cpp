#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/posix/descriptor.hpp>
#include <shadelab/core/posix/unix.hpp>

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <random>
#include <utility>

namespace shadelab::platform {

namespace fs = std::filesystem;

std::string readRegularFile(const fs::path& path, std::size_t maxBytes) {
    struct stat status{};
    if (stat(path.c_str(), &status) != 0) failWithErrno();
    if (S_ISDIR(status.st_mode)) fail("this is a folder, not a file");
    if (!S_ISREG(status.st_mode)) fail("this is a device or a pipe, not a file");
    const auto size = static_cast<std::size_t>(status.st_size);
    if (size > maxBytes) fail("the file has {} MiB, and the limit is {} MiB", size >> 20U, maxBytes >> 20U);

    // The file is read rather than mapped, because an editor that truncated a mapped file would crash this process.
    const Descriptor file{open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK)};
    std::string bytes;
    bytes.reserve(size);
    preferHugePages(bytes.data(), size);
    bytes.resize(size);
    std::size_t filled = 0;
    while (filled < size) {
        const ssize_t count = read(file.get(), bytes.data() + filled, size - filled);
        if (count == 0) break;
        if (count < 0 && errno != EINTR) failWithErrno();
        if (count > 0) filled += static_cast<std::size_t>(count);
    }
    bytes.resize(filled);
    return bytes;
}

std::filesystem::file_time_type lastWriteTime(const std::filesystem::path& path) {
    std::error_code missing;
    return std::filesystem::last_write_time(path, missing);
}

TemporaryFile::TemporaryFile(const fs::path& path) {
    struct stat old{};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists && S_ISDIR(old.st_mode)) fail("this is a folder");
    if (exists && !S_ISREG(old.st_mode)) { // such as /dev/null, which a rename would destroy
        file_ = open(path.c_str(), O_WRONLY | O_CLOEXEC);
        if (file_ == closed) failWithErrno();
        return;
    }
    if (exists ? access(path.c_str(), W_OK) != 0 : errno == ENAMETOOLONG) failWithErrno();

    target_ = exists ? fs::canonical(path) : path; // replaces a symbolic link's target, not the link
    std::random_device random; // with only 32 bits, two of an animation's thousands of files could get one name
    temporary_ = target_.parent_path() / fmt::format(".shadelab-{:08x}{:08x}.tmp", random(), random());
    file_ = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (file_ == closed) failWithErrno();
    if (exists) fchmod(static_cast<int>(file_), old.st_mode & 07777U);
}

TemporaryFile::~TemporaryFile() {
    if (file_ != closed) ::close(static_cast<int>(file_));
    if (!temporary_.empty()) unlink(temporary_.c_str());
}

void TemporaryFile::append(std::string_view bytes) const {
    writeAll(static_cast<int>(file_), bytes);
}

void TemporaryFile::rewriteStart(std::string_view bytes) const {
    if (lseek(static_cast<int>(file_), 0, SEEK_SET) != 0) failWithErrno();
    append(bytes);
}

void TemporaryFile::close() {
    const Descriptor file{static_cast<int>(std::exchange(file_, closed))};
    if (!temporary_.empty() && fsync(file.get()) != 0) failWithErrno();
}

void TemporaryFile::commit() {
    if (!temporary_.empty() && rename(temporary_.c_str(), target_.c_str()) != 0) failWithErrno();
    temporary_.clear();
}

fs::path userFolder(const char* variable, const char* underHome) {
    const auto pathIn = [](const char* name) {
        const char* value = std::getenv(name); // NOLINT(concurrency-mt-unsafe): shadelab sets no variable
        return fs::path{value != nullptr ? value : ""};
    };
    return (pathIn(variable).is_absolute() ? pathIn(variable) : pathIn("HOME") / underHome) / "shadelab";
}

// If the file cannot be opened or does not support locking, the lock counts as held.
FileLock::FileLock(const fs::path& path)
    : file_{open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600)},
      held_{file_ < 0 || flock(static_cast<int>(file_), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK} {}

FileLock::~FileLock() {
    if (file_ >= 0) close(static_cast<int>(file_));
}

} // namespace shadelab::platform
