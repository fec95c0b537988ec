#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/windows/handle.hpp>

#include <psapi.h>

#include <cstring>
#include <random>
#include <vector>

namespace shadelab::platform {

// Input and output share one pipe, which is the child's standard input, so that nothing its libraries print can mix
// with its reply. A pipe cannot be half closed, so the input is prefixed with its length.

namespace {

// Exit statuses.
constexpr DWORD outOfTime = WAIT_TIMEOUT;
constexpr DWORD outOfMemory = ERROR_OUTOFMEMORY;
constexpr DWORD terminated = 1;          // what Task Manager and taskkill give
constexpr DWORD missingDll = 0xC0000135; // STATUS_DLL_NOT_FOUND

/// The child inherits the channel, and none of the caller's other handles. Null on failure.
HANDLE spawn(const std::filesystem::path& program, HANDLE channel) {
    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 1, 0, &size);
    std::vector<std::byte> attributes(size);
    STARTUPINFOEXW start{};
    start.StartupInfo.cb = sizeof start;
    start.StartupInfo.dwFlags = STARTF_USESTDHANDLES;
    start.StartupInfo.hStdInput = channel;
    start.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data());
    InitializeProcThreadAttributeList(start.lpAttributeList, 1, 0, &size);
    UpdateProcThreadAttribute(start.lpAttributeList, 0, PROC_THREAD_ATTRIBUTE_HANDLE_LIST, &channel, sizeof channel,
                              nullptr, nullptr);
    PROCESS_INFORMATION child{};
    CreateProcessW(program.c_str(), nullptr, nullptr, nullptr, TRUE, EXTENDED_STARTUPINFO_PRESENT | DETACHED_PROCESS,
                   nullptr, nullptr, &start.StartupInfo, &child);
    DeleteProcThreadAttributeList(start.lpAttributeList);
    const Handle thread{child.hThread};
    return child.hProcess;
}

/// Runs ReadFile or WriteFile with a timeout, and returns the number of bytes transferred. Returns nothing if the other
/// end has closed.
template <class Transfer, class Byte>
std::optional<std::size_t> transfer(Transfer begin, HANDLE pipe, std::span<Byte> bytes, DWORD milliseconds) {
    const Handle done{CreateEventW(nullptr, TRUE, FALSE, nullptr)};
    OVERLAPPED request{};
    request.hEvent = done.get();
    if (begin(pipe, bytes.data(), portionOf(bytes.size()), nullptr, &request) == FALSE) {
        if (GetLastError() != ERROR_IO_PENDING) return std::nullopt;
        if (WaitForSingleObject(done.get(), milliseconds) == WAIT_TIMEOUT) CancelIoEx(pipe, &request);
    }
    DWORD count = 0;
    if (GetOverlappedResult(pipe, &request, &count, TRUE) == FALSE && GetLastError() != ERROR_OPERATION_ABORTED)
        return std::nullopt;
    return count;
}

void sendAll(HANDLE pipe, std::span<const char> bytes) {
    while (!bytes.empty()) {
        const auto sent = transfer(WriteFile, pipe, bytes, INFINITE);
        if (!sent) return; // `wait` reports why the child stopped reading
        bytes = bytes.subspan(*sent);
    }
}

void CALLBACK endForLateness(PTP_CALLBACK_INSTANCE, void*, PTP_TIMER) {
    TerminateProcess(GetCurrentProcess(), outOfTime);
}

} // namespace

Process::Process(const std::filesystem::path& program, std::string_view input) {
    constexpr DWORD buffer = 1U << 18U;
    const std::string name =
        fmt::format(R"(\\.\pipe\shadelab-{}-{:08x})", GetCurrentProcessId(), std::random_device{}());
    Handle ours{CreateNamedPipeA(name.c_str(),
                                 PIPE_ACCESS_DUPLEX | FILE_FLAG_OVERLAPPED | FILE_FLAG_FIRST_PIPE_INSTANCE,
                                 PIPE_REJECT_REMOTE_CLIENTS, 1, buffer, buffer, 0, nullptr)};
    if (ours) {
        SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
        const Handle theirs{
            CreateFileA(name.c_str(), GENERIC_READ | GENERIC_WRITE, 0, &inherited, OPEN_EXISTING, 0, nullptr)};
        if (theirs) process_ = asNumber(spawn(program, theirs.get()));
    }
    if (process_ == 0) throw MachineError{fmt::format("cannot start {}: {}", program.string(), lastError())};
    channel_ = asNumber(ours.release());
    const std::size_t length = input.size();
    sendAll(asHandle(channel_), {reinterpret_cast<const char*>(&length), sizeof length});
    sendAll(asHandle(channel_), input);
}

Process::~Process() {
    if (process_ != 0) {
        TerminateProcess(asHandle(process_), 1);
        wait();
    }
    CloseHandle(asHandle(channel_));
}

std::optional<std::size_t> Process::read(std::span<char> buffer) const {
    return transfer(ReadFile, asHandle(channel_), buffer, 50);
}

ProcessEnd Process::wait() {
    const Handle child{asHandle(std::exchange(process_, 0))};
    DWORD status = 1;
    WaitForSingleObject(child.get(), INFINITE);
    GetExitCodeProcess(child.get(), &status);
    if (status == outOfTime) return ProcessEnd::TimedOut;
    if (status == outOfMemory) return ProcessEnd::OutOfMemory;
    if (status == terminated) return ProcessEnd::Killed;
    if (status == missingDll) return ProcessEnd::NotLoaded;
    return status == 0 ? ProcessEnd::Finished : ProcessEnd::Crashed;
}

namespace child {

std::string readInput() {
    SetErrorMode(SEM_NOGPFAULTERRORBOX); // the parent reports a crash itself
    std::size_t length = 0;
    const std::string head = readUpTo(GetStdHandle(STD_INPUT_HANDLE), sizeof length);
    std::memcpy(&length, head.data(), head.size());
    return readUpTo(GetStdHandle(STD_INPUT_HANDLE), length);
}

void send(std::string_view bytes) {
    writeAll(GetStdHandle(STD_INPUT_HANDLE), bytes);
}

void setDeadline(double seconds) {
    static const PTP_TIMER timer = CreateThreadpoolTimer(endForLateness, nullptr, nullptr);
    const auto ticks = static_cast<ULONGLONG>(static_cast<LONGLONG>(-1e7 * seconds)); // negative means relative
    FILETIME due{static_cast<DWORD>(ticks), static_cast<DWORD>(ticks >> 32U)};
    SetThreadpoolTimer(timer, seconds > 0 ? &due : nullptr, 0, 0);
}

void exitOutOfMemory() {
    std::_Exit(static_cast<int>(outOfMemory));
}

void limitMemory(std::size_t bytes) {
    static const Handle job{CreateJobObjectW(nullptr, nullptr)};
    PROCESS_MEMORY_COUNTERS used{};
    if (GetProcessMemoryInfo(GetCurrentProcess(), &used, sizeof used) == FALSE) return;
    JOBOBJECT_EXTENDED_LIMIT_INFORMATION limits{};
    limits.BasicLimitInformation.LimitFlags = JOB_OBJECT_LIMIT_PROCESS_MEMORY;
    limits.ProcessMemoryLimit = used.PagefileUsage + bytes;
    SetInformationJobObject(job.get(), JobObjectExtendedLimitInformation, &limits, sizeof limits);
    AssignProcessToJobObject(job.get(), GetCurrentProcess());
}

} // namespace child

} // namespace shadelab::platform
