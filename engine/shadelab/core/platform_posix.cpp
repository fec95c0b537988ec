#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>

#include <fcntl.h>
#include <iconv.h>
#include <malloc.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstdint>
#include <fstream>
#include <random>
#include <system_error>

namespace shadelab::platform {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void failWithErrno() {
    throw InputError{std::generic_category().message(errno)};
}

class Descriptor {
public:
    explicit Descriptor(int number) : number_{number} {
        if (number < 0) failWithErrno();
    }
    Descriptor(const Descriptor&) = delete;
    Descriptor& operator=(const Descriptor&) = delete;
    ~Descriptor() { close(number_); }

    [[nodiscard]] int get() const { return number_; }

private:
    int number_;
};

void writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) failWithErrno();
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

[[noreturn]] void becomeChild(int pipe, const std::function<void(const Child&)>& work) {
    const rlimit noCore{0, 0};
    setrlimit(RLIMIT_CORE, &noCore);
    // The parent reports a crash in its own words.
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    try {
        work(Child{pipe});
    } catch (...) {
        _exit(1);
    }
    _exit(0); // skips the destructors of what belongs to the parent
}

int waitFor(pid_t child) {
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    return status;
}

std::string drain(int pipe, pid_t child, const ChildWatch& watch) {
    std::string output;
    std::array<char, 65536> buffer{};
    for (;;) {
        if (watch.progress != nullptr && watch.progress->cancelled) kill(child, SIGKILL);
        pollfd readable{pipe, POLLIN, 0};
        if (poll(&readable, 1, 50) <= 0) continue;
        const ssize_t count = read(pipe, buffer.data(), buffer.size());
        if (count == 0 || (count < 0 && errno != EINTR)) return output;
        if (count > 0) output.append(buffer.data(), static_cast<std::size_t>(count));
        if (watch.receive) watch.receive(output);
    }
}

} // namespace

std::string readRegularFile(const fs::path& path, std::size_t maxBytes) {
    struct stat status {};
    if (stat(path.c_str(), &status) != 0) failWithErrno();
    if (S_ISDIR(status.st_mode)) fail("this is a folder, not a file");
    if (!S_ISREG(status.st_mode)) fail("this is a device or a pipe, not a file");
    const auto size = static_cast<std::size_t>(status.st_size);
    if (size > maxBytes) fail("the file has {} MiB, and the limit is {} MiB", size >> 20U, maxBytes >> 20U);

    // Read, not mapped: an editor that truncates a mapped file would kill us.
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

Draft::Draft(const fs::path& path, std::string_view bytes) {
    struct stat old {};
    const bool exists = stat(path.c_str(), &old) == 0;
    if (exists && S_ISDIR(old.st_mode)) fail("this is a folder");
    if (exists && !S_ISREG(old.st_mode)) { // such as /dev/null, which a rename would destroy
        writeAll(Descriptor{open(path.c_str(), O_WRONLY | O_CLOEXEC)}.get(), bytes);
        return;
    }
    if (exists && access(path.c_str(), W_OK) != 0) failWithErrno();

    target_ = exists ? fs::canonical(path) : path; // writes through a link
    draft_ = target_.parent_path() / fmt::format(".shadelab-{:08x}.tmp", std::random_device{}());
    const Descriptor file{open(draft_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)};
    try {
        if (exists) fchmod(file.get(), old.st_mode & 07777U);
        writeAll(file.get(), bytes);
        if (fsync(file.get()) != 0) failWithErrno();
    } catch (...) {
        unlink(draft_.c_str());
        throw;
    }
}

Draft::~Draft() {
    if (!draft_.empty()) unlink(draft_.c_str());
}

void Draft::commit() {
    if (!draft_.empty() && rename(draft_.c_str(), target_.c_str()) != 0) failWithErrno();
    draft_.clear();
}

std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding) {
    iconv_t converter = iconv_open("UTF-8", encoding);
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* in = const_cast<char*>(bytes.data()); // iconv only reads it
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    // EINVAL is half a character at the very end: padding, or a file cut short.
    const bool valid =
        iconv(converter, &in, &inLeft, &out, &outLeft) != static_cast<std::size_t>(-1) || errno == EINVAL;
    iconv_close(converter);
    text.resize(text.size() - outLeft);
    return valid ? std::optional{std::move(text)} : std::nullopt;
}

void Child::send(std::string_view bytes) const {
    writeAll(pipe_, bytes);
}

void Child::setDeadline(double seconds) {
    itimerval timer{};
    timer.it_value.tv_sec = static_cast<time_t>(seconds);
    timer.it_value.tv_usec = static_cast<suseconds_t>(std::fmod(seconds, 1.0) * 1e6);
    setitimer(ITIMER_REAL, &timer, nullptr);
}

void Child::limitMemory(std::size_t bytes) {
    std::size_t pages = 0;
    rlimit limit{};
    if (!(std::ifstream{"/proc/self/statm"} >> pages) || getrlimit(RLIMIT_AS, &limit) != 0) return;
    limit.rlim_cur = std::min<rlim_t>(limit.rlim_max, pages * static_cast<std::size_t>(getpagesize()) + bytes);
    setrlimit(RLIMIT_AS, &limit);
}

ChildResult runInChild(const std::function<void(const Child&)>& work, const ChildWatch& watch) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) throw MachineError{"cannot open a pipe: too many open files"};
    const Descriptor reading{ends[0]};
    const pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        becomeChild(ends[1], work);
    }
    close(ends[1]);
    if (child < 0) throw MachineError{"cannot start a process: out of memory or processes"};

    ChildResult result;
    try {
        result.output = drain(reading.get(), child, watch);
    } catch (...) {
        kill(child, SIGKILL);
        waitFor(child);
        throw;
    }
    const int status = waitFor(child);
    throwIfCancelled(watch.progress);
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) {
        result.end = ChildResult::End::OutOfTime;
    } else if (status != 0) {
        result.end = ChildResult::End::Crashed;
    }
    return result;
}

void preferHugePages(void* start, std::size_t bytes) {
    constexpr std::size_t huge = std::size_t{2} << 20U;
    if (std::align(huge, huge, start, bytes) != nullptr) madvise(start, bytes / huge * huge, MADV_HUGEPAGE);
}

void returnFreedMemory() {
#ifdef __GLIBC__
    malloc_trim(0);
#endif
}

void setEnvironment(const char* name, const char* value) {
    setenv(name, value, 1); // NOLINT(concurrency-mt-unsafe)
}

bool outputIsTerminal() {
    return isatty(STDOUT_FILENO) != 0;
}

} // namespace shadelab::platform
