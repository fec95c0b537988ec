#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/posix/descriptor.hpp>
#include <shadelab/core/posix/unix.hpp>

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <utility>

namespace shadelab::platform {

// Input and output share one socket, which is the child's standard input. With a pipe, a child that died early would
// raise SIGPIPE in the program that uses this library.

namespace {

// Exit statuses.
constexpr int outOfMemoryStatus = 71; // EX_OSERR
constexpr int notLoadedStatus = 127;  // the dynamic loader's

/// The signals that a program's own faults raise. Any other signal was sent from outside.
constexpr std::array crashSignals{SIGSEGV, SIGBUS, SIGABRT, SIGFPE, SIGILL, SIGTRAP, SIGSYS};

/// C libraries and drivers often crash when an allocation fails, so this handler checks whether any memory is left.
void onCrash(int signal) {
    constexpr std::size_t headroom = std::size_t{64} << 20U;
    if (rlimit own{}; getrlimit(RLIMIT_AS, &own) == 0) { // lifts the limit of `limitMemory`
        own.rlim_cur = own.rlim_max;
        setrlimit(RLIMIT_AS, &own);
    }
    if (mmap(nullptr, headroom, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0) == MAP_FAILED)
        child::exitOutOfMemory();
    static_cast<void>(std::signal(signal, SIG_DFL));
    static_cast<void>(std::raise(signal));
}

/// Returns an errno value, or 0. The child inherits neither the caller's signal mask nor its output streams.
int spawn(const std::filesystem::path& program, int channel, pid_t& child) {
    posix_spawn_file_actions_t files{};
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, channel, STDIN_FILENO);
    for (const int output : {STDOUT_FILENO, STDERR_FILENO}) // the parent reports a crash itself
        posix_spawn_file_actions_addopen(&files, output, "/dev/null", O_WRONLY, 0);
    posix_spawnattr_t attributes{};
    posix_spawnattr_init(&attributes);
    sigset_t signals{};
    sigemptyset(&signals);
    posix_spawnattr_setsigmask(&attributes, &signals);
    sigaddset(&signals, SIGALRM);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
    std::string name = program.native();
    const std::array<char*, 2> arguments{name.data(), nullptr};
    const int error = posix_spawn(&child, name.c_str(), &files, &attributes, arguments.data(), environment());
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
}

} // namespace

Process::Process(const std::filesystem::path& program, std::string_view input) {
    std::array<int, 2> ends{};
    if (!makeSocketPair(ends)) throw MachineError{"cannot start a worker: too many open files"};
    pid_t child = 0;
    const int error = spawn(program, ends[1], child);
    close(ends[1]);
    if (error != 0) {
        close(ends[0]);
        throw MachineError{
            fmt::format("cannot start {}: {}", program.string(), std::generic_category().message(error))};
    }
    process_ = child;
    channel_ = ends[0];
    while (!input.empty()) {
        const ssize_t sent = ::send(ends[0], input.data(), input.size(), MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR) break; // `wait` reports why the child stopped reading
        if (sent > 0) input.remove_prefix(static_cast<std::size_t>(sent));
    }
    shutdown(ends[0], SHUT_WR);
}

Process::~Process() {
    if (process_ != 0) {
        kill(static_cast<pid_t>(process_), SIGKILL);
        wait();
    }
    close(static_cast<int>(channel_));
}

std::optional<std::size_t> Process::read(std::span<char> buffer) const {
    constexpr int timeoutMilliseconds = 50;
    pollfd readable{static_cast<int>(channel_), POLLIN, 0};
    if (poll(&readable, 1, timeoutMilliseconds) <= 0) return 0;
    const ssize_t count = ::read(readable.fd, buffer.data(), buffer.size());
    if (count > 0 || (count < 0 && errno == EINTR)) return std::max<ssize_t>(count, 0);
    return std::nullopt;
}

ProcessEnd Process::wait() {
    const auto child = static_cast<pid_t>(std::exchange(process_, 0));
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGALRM) return ProcessEnd::TimedOut;
    if (WIFSIGNALED(status))
        return std::ranges::count(crashSignals, WTERMSIG(status)) != 0 ? ProcessEnd::Crashed : ProcessEnd::Killed;
    if (WEXITSTATUS(status) == outOfMemoryStatus) return ProcessEnd::OutOfMemory;
    if (WEXITSTATUS(status) == notLoadedStatus) return ProcessEnd::NotLoaded;
    return status == 0 ? ProcessEnd::Finished : ProcessEnd::Crashed;
}

namespace child {

std::string readInput() {
    const rlimit noCore{0, 0};
    setrlimit(RLIMIT_CORE, &noCore);
    for (const int signal : crashSignals) static_cast<void>(std::signal(signal, onCrash));
    std::string input;
    std::array<char, 65536> buffer{};
    for (ssize_t count = 0; (count = read(STDIN_FILENO, buffer.data(), buffer.size())) > 0;)
        input.append(buffer.data(), static_cast<std::size_t>(count));
    return input;
}

void send(std::string_view bytes) {
    writeAll(STDIN_FILENO, bytes);
}

void exitOutOfMemory() {
    std::_Exit(outOfMemoryStatus);
}

void setDeadline(double seconds) {
    itimerval timer{};
    timer.it_value.tv_sec = static_cast<time_t>(seconds);
    timer.it_value.tv_usec = static_cast<suseconds_t>(std::fmod(seconds, 1.0) * 1e6);
    setitimer(ITIMER_REAL, &timer, nullptr);
}

} // namespace child

} // namespace shadelab::platform
