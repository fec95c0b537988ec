#pragma once

// Everything that the engine asks of the operating system. A port replaces platform_posix.cpp.

#include <shadelab/core/progress.hpp>

#include <cstddef>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace shadelab::platform {

/// Refuses folders, devices and pipes without waiting on them.
std::string readRegularFile(const std::filesystem::path& path, std::size_t maxBytes);

/// A file's next content, flushed to disk beside it. `commit` renames it over the file; else it is removed.
class Draft {
public:
    Draft(const std::filesystem::path& path, std::string_view bytes);
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft();

    void commit();

private:
    std::filesystem::path target_;
    std::filesystem::path draft_;
};

/// Converts from an encoding named as iconv names it; nothing if the bytes are not valid in it.
std::optional<std::string> toUtf8(std::string_view bytes, const char* encoding);

/// How a child process ended.
struct ChildResult {
    enum class End { Finished, Crashed, OutOfTime };
    End end = End::Finished;
    std::string output; ///< all that it sent, even if it did not finish
};

/// What code that runs in a child process can do.
class Child {
public:
    explicit Child(int pipe) : pipe_{pipe} {}

    void send(std::string_view bytes) const;

    /// The child is ended after this many seconds from now; never, for 0.
    static void setDeadline(double seconds);

    /// Allocation fails once the child holds this many bytes more than it does now.
    static void limitMemory(std::size_t bytes);

private:
    int pipe_;
};

/// What the parent does while its child runs. Each part is optional.
struct ChildWatch {
    const Progress* progress = nullptr;
    std::function<void(std::string&)> receive; ///< takes what it can use from the front of the output so far
};

/// Runs `work` in a copy of this process, so that a crash or a hang in it cannot reach the caller.
ChildResult runInChild(const std::function<void(const Child&)>& work, const ChildWatch& watch = {});

/// Two hints about memory, which a port may ignore.
void preferHugePages(void* start, std::size_t bytes);
void returnFreedMemory();

/// Only for a process with one thread.
void setEnvironment(const char* name, const char* value);

bool outputIsTerminal();

} // namespace shadelab::platform
