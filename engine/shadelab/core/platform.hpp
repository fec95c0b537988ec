#pragma once

// Everything that the engine asks of the operating system. windows/ provides it, or posix/ with either
// linux/ or macos/. All text here is UTF-8.

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::platform {

/// Refuses folders, devices and pipes without waiting on them.
std::string readRegularFile(const std::filesystem::path& path, std::size_t maxBytes);

/// Holds the new content of `path` in a temporary file beside it, flushed to disk. `commit` renames the temporary file
/// over `path`. Without a commit, the destructor removes it.
class TemporaryFile {
public:
    TemporaryFile(const std::filesystem::path& path, std::string_view bytes);
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile();

    void commit();

private:
    std::filesystem::path target_;
    std::filesystem::path temporary_;
};

enum class Encoding { Utf16Little, Utf16Big, Utf32Little, Utf32Big, Windows1251, Windows1252, Latin1 };

/// Nothing if the bytes are not valid in that encoding. Half a character at the very end is dropped.
std::optional<std::string> toUtf8(std::string_view bytes, Encoding encoding);

/// The file that this code was loaded from: the program, or the shared library.
std::filesystem::path ownModule();

#ifdef _WIN32
inline constexpr std::string_view programSuffix = ".exe";
#else
inline constexpr std::string_view programSuffix;
#endif

enum class ProcessEnd {
    Finished,
    Crashed,
    OutOfTime,
    OutOfMemory, ///< the machine's memory, as opposed to the limit that the process set for itself
    Killed,      ///< by the user, or by the system
    NotLoaded,   ///< the system could not load one of its libraries
};

/// Another program, which is started afresh: a copy of this process could not trust its threads or its driver.
/// It is ended with this object.
class Process {
public:
    Process(const std::filesystem::path& program, std::string_view input);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// How many bytes it has put in the buffer, after a short wait at most. Nothing once all has been read.
    [[nodiscard]] std::optional<std::size_t> read(std::span<char> buffer) const;
    ProcessEnd wait();

private:
    std::intptr_t process_ = 0;
    std::intptr_t channel_ = 0;
};

/// What such a program does.
namespace child {

std::string readInput();
void send(std::string_view bytes);

/// It is ended after this many seconds from now; never, for 0.
void setDeadline(double seconds);

/// Allocation fails once it holds this many bytes more than it does now, on a system that can see to that.
void limitMemory(std::size_t bytes);

/// Ends the process with `ProcessEnd::OutOfMemory`. It allocates nothing.
[[noreturn]] void exitOutOfMemory();

} // namespace child

/// Hints about memory, which a port may ignore.
void preferHugePages(void* start, std::size_t bytes);
void returnFreedMemory();
/// For what the calling program allocates from now on, the graphics driver's pictures among it.
void preferHugeHeap();

/// The user's folders for our settings, and for what should outlive a crash. They may not exist yet.
std::filesystem::path configFolder();
std::filesystem::path stateFolder();

/// A file that one process holds, until it lets go or ends in any way.
class FileLock {
public:
    /// Makes the file if it is missing.
    explicit FileLock(const std::filesystem::path& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    /// False if another process has it.
    [[nodiscard]] bool isHeld() const { return held_; }

private:
    std::intptr_t file_;
    bool held_;
};

/// Makes a console show UTF-8 and colours, where it has to be asked.
void prepareConsole();
bool outputIsTerminal();
bool errorsGoToTerminal();

/// A function of a shared library, which is loaded on first use and then stays. Throws a MachineError with the
/// system's reason if either cannot be loaded.
void* libraryFunction(const std::string& library, int version, const char* name);

} // namespace shadelab::platform
