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
#include <vector>

namespace shadelab::platform {

/// Rejects folders, devices and pipes without blocking on them.
std::string readRegularFile(const std::filesystem::path& path, std::size_t maxBytes);

/// Like `std::filesystem::last_write_time`, of which MinGW's gives only whole seconds. Its values may be compared only
/// with each other. A missing file gives the earliest time.
std::filesystem::file_time_type lastWriteTime(const std::filesystem::path& path);

/// Holds the new content of `path` in a temporary file beside it. `commit` renames the temporary file over `path`.
/// Without a commit, the destructor removes it. A device or a pipe is written directly.
class TemporaryFile {
public:
    /// Starts an empty file, to be written piece by piece and then closed.
    explicit TemporaryFile(const std::filesystem::path& path);
    TemporaryFile(const std::filesystem::path& path, std::string_view bytes) : TemporaryFile{path} {
        append(bytes);
        close();
    }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile();

    void append(std::string_view bytes) const;

    /// Replaces the first bytes, for a header that holds the file's size. Nothing may be appended afterwards.
    void rewriteStart(std::string_view bytes) const;

    /// Flushes the file to disk. It must be closed before the commit.
    void close();
    void commit();

private:
    static constexpr std::intptr_t closed = -1;

    std::filesystem::path target_;
    std::filesystem::path temporary_;
    std::intptr_t file_ = closed;
};

/// While a guard exists, Ctrl+C and other requests to end the process only set a flag, so that the work can unwind and
/// remove its temporary files. When the last guard is destroyed, such a request takes its usual effect.
class InterruptGuard {
public:
    InterruptGuard();
    InterruptGuard(const InterruptGuard&) = delete;
    InterruptGuard& operator=(const InterruptGuard&) = delete;
    ~InterruptGuard();

    static bool isInterrupted();
};

enum class Encoding { Utf16Little, Utf16Big, Utf32Little, Utf32Big, Windows1251, Windows1252, Latin1 };

/// Returns nothing if the bytes are not valid in that encoding. An incomplete character at the very end is dropped.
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
    TimedOut,
    OutOfMemory, ///< the machine's memory, as opposed to the limit that the process set for itself
    Killed,      ///< by the user, or by the system
    NotLoaded,   ///< the system could not load one of its libraries
};

/// A child process. It is spawned rather than forked, because a fork could not safely use this process's threads or
/// graphics driver. The destructor kills it if it is still running.
class Process {
public:
    Process(const std::filesystem::path& program, std::string_view input);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    /// Waits briefly for output, and returns the number of bytes read, which may be 0. Returns nothing at its end.
    [[nodiscard]] std::optional<std::size_t> read(std::span<char> buffer) const;
    ProcessEnd wait();

private:
    std::intptr_t process_ = 0;
    std::intptr_t channel_ = 0;
};

/// The functions that the child process calls.
namespace child {

std::string readInput();
void send(std::string_view bytes);

/// Ends the process this many seconds from now. 0 cancels the deadline.
void setDeadline(double seconds);

/// Makes allocation fail once the process has grown by this many bytes, on systems that can enforce that.
void limitMemory(std::size_t bytes);

/// Ends the process with `ProcessEnd::OutOfMemory`. It allocates nothing.
[[noreturn]] void exitOutOfMemory();

} // namespace child

/// Hints about memory, which a port may ignore.
void preferHugePages(void* start, std::size_t bytes);
void returnFreedMemory();
/// Asks for huge pages for the program's later heap allocations, which include the graphics driver's images.
void preferHugeHeap();

/// The per-user folders for settings, and for state that should survive a crash. They may not exist yet.
std::filesystem::path configFolder();
std::filesystem::path stateFolder();

/// The roots of the drives, such as `C:\`. It is empty on a system that has one tree of folders.
std::vector<std::filesystem::path> driveRoots();

/// Folders that hold the system's usual fonts. Some may not exist.
std::vector<std::filesystem::path> fontFolders();

/// An exclusive lock on a file. It is released by the destructor, or when the process ends for any reason.
class FileLock {
public:
    /// Creates the file if it is missing.
    explicit FileLock(const std::filesystem::path& path);
    FileLock(const FileLock&) = delete;
    FileLock& operator=(const FileLock&) = delete;
    ~FileLock();

    /// False if another process holds the lock.
    [[nodiscard]] bool isHeld() const { return held_; }

private:
    std::intptr_t file_;
    bool held_;
};

/// Enables UTF-8 and ANSI colours on consoles that do not have them by default. It also makes a write past the limit of
/// a file's size fail, as on a full disk, instead of ending the process.
void prepareProcess();
bool outputIsTerminal();
bool errorsGoToTerminal();

/// A double click on Windows starts a console of the program's own. This closes such a console, and tells whether there
/// was one. Errors can then be seen only through `showMessageBox`, which does nothing on other systems.
bool closeOwnConsole();
void showMessageBox(const char* message);

/// Writes binary data to standard output, unbuffered. A closed pipe throws an InputError, and does not end the process.
void writeStandardOutput(std::string_view bytes);

/// Sentences that say how to get OpenGL 4.1 on this system.
std::string_view adviceOnOpenGl();

/// Looks up a function in a shared library, which is loaded on first use and never unloaded. The library is taken from
/// `folder` if it is there, and is otherwise searched for by the system. Throws a MachineError with the system's reason
/// if either cannot be loaded.
void* libraryFunction(const std::string& library, int version, const char* name,
                      const std::filesystem::path& folder = {});

} // namespace shadelab::platform
