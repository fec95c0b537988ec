#include <shadelab/core/fail.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/windows/handle.hpp>

#include <shlobj.h>

#include <memory>
#include <random>
#include <utility>

namespace shadelab::platform {

namespace fs = std::filesystem;

namespace {

/// Opens a file so that other programs can still use it, and an editor can replace it.
HANDLE openShared(const fs::path& path, DWORD access, DWORD how) {
    return CreateFileW(path.c_str(), access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, nullptr, how,
                       FILE_ATTRIBUTE_NORMAL, nullptr);
}

bool isFolder(const fs::path& path) {
    std::error_code error;
    return fs::is_directory(path, error);
}

/// The path of an open file, with all links resolved.
fs::path finalPathOf(HANDLE file) {
    std::wstring name(GetFinalPathNameByHandleW(file, nullptr, 0, 0), L'\0');
    name.resize(GetFinalPathNameByHandleW(file, name.data(), static_cast<DWORD>(name.size()), 0));
    if (name.empty()) failWithLastError();
    return name;
}

fs::path knownFolder(const KNOWNFOLDERID& which) {
    wchar_t* name = nullptr;
    const bool found = SUCCEEDED(SHGetKnownFolderPath(which, 0, nullptr, &name));
    const std::unique_ptr<wchar_t, decltype(&CoTaskMemFree)> owner{name, CoTaskMemFree};
    return (found ? fs::path{name} : fs::temp_directory_path()) / "shadelab";
}

} // namespace

std::string readRegularFile(const fs::path& path, std::size_t maxBytes) {
    if (isFolder(path)) fail("this is a folder, not a file");
    const Handle file{openShared(path, GENERIC_READ, OPEN_EXISTING)};
    if (!file) failWithLastError();
    if (GetFileType(file.get()) != FILE_TYPE_DISK) fail("this is a device or a pipe, not a file");
    LARGE_INTEGER length{};
    if (GetFileSizeEx(file.get(), &length) == FALSE) failWithLastError();
    const auto size = static_cast<std::size_t>(length.QuadPart);
    if (size > maxBytes) fail("the file has {} MiB, and the limit is {} MiB", size >> 20U, maxBytes >> 20U);
    return readUpTo(file.get(), size);
}

fs::file_time_type lastWriteTime(const fs::path& path) {
    const Handle file{openShared(path, FILE_READ_ATTRIBUTES, OPEN_EXISTING)};
    FILETIME time{};
    if (!file || GetFileTime(file.get(), nullptr, nullptr, &time) == FALSE) return fs::file_time_type::min();
    // The ticks count from 1601, and only their difference from a later date fits the clock's range.
    using Ticks = std::chrono::duration<std::int64_t, std::ratio<1, 10'000'000>>;
    constexpr Ticks until1970{116'444'736'000'000'000};
    const Ticks ticks{std::int64_t{time.dwHighDateTime} << 32U | time.dwLowDateTime};
    return fs::file_time_type{std::max(ticks - until1970, Ticks{0})};
}

TemporaryFile::TemporaryFile(const fs::path& path) : target_{path} {
    if (isFolder(path)) fail("this is a folder");
    if (Handle old{openShared(path, GENERIC_WRITE, OPEN_EXISTING)}; old) {
        if (GetFileType(old.get()) != FILE_TYPE_DISK) { // such as NUL
            file_ = asNumber(old.release());
            return;
        }
        target_ = finalPathOf(old.get());
    } else if (GetLastError() != ERROR_FILE_NOT_FOUND) {
        failWithLastError();
    }

    std::random_device random; // with only 32 bits, two of an animation's thousands of files could get one name
    temporary_ = target_.parent_path() / fmt::format(".shadelab-{:08x}{:08x}.tmp", random(), random());
    Handle file{openShared(temporary_, GENERIC_WRITE, CREATE_NEW)};
    if (!file) failWithLastError();
    file_ = asNumber(file.release());
}

TemporaryFile::~TemporaryFile() {
    if (file_ != closed) CloseHandle(asHandle(file_));
    if (!temporary_.empty()) DeleteFileW(temporary_.c_str());
}

void TemporaryFile::append(std::string_view bytes) const {
    writeAll(asHandle(file_), bytes);
}

void TemporaryFile::rewriteStart(std::string_view bytes) const {
    if (SetFilePointerEx(asHandle(file_), LARGE_INTEGER{}, nullptr, FILE_BEGIN) == FALSE) failWithLastError();
    append(bytes);
}

void TemporaryFile::close() {
    const Handle file{asHandle(std::exchange(file_, closed))};
    if (!temporary_.empty() && FlushFileBuffers(file.get()) == FALSE) failWithLastError();
}

void TemporaryFile::commit() {
    constexpr DWORD how = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
    // A file cannot be replaced while anything has it open, as a virus scanner or an indexer does for a moment.
    constexpr int maxAttempts = 50;
    constexpr DWORD pauseMilliseconds = 20;
    for (int attempt = 1; !temporary_.empty() && MoveFileExW(temporary_.c_str(), target_.c_str(), how) == FALSE;
         ++attempt) {
        const bool isInUse = GetLastError() == ERROR_ACCESS_DENIED || GetLastError() == ERROR_SHARING_VIOLATION;
        if (!isInUse || attempt == maxAttempts) failWithLastError();
        Sleep(pauseMilliseconds);
    }
    temporary_.clear();
}

fs::path configFolder() {
    return knownFolder(FOLDERID_RoamingAppData);
}

fs::path stateFolder() {
    return knownFolder(FOLDERID_LocalAppData);
}

std::vector<fs::path> driveRoots() {
    std::vector<fs::path> roots;
    DWORD drives = GetLogicalDrives();
    for (char letter = 'A'; drives != 0; ++letter, drives >>= 1U) {
        if ((drives & 1U) != 0) roots.emplace_back(letter + std::string{":\\"});
    }
    return roots;
}

std::vector<fs::path> fontFolders() {
    std::wstring windows(MAX_PATH, L'\0');
    windows.resize(GetSystemWindowsDirectoryW(windows.data(), MAX_PATH));
    return {fs::path{windows} / "Fonts"};
}

FileLock::FileLock(const fs::path& path)
    : file_{asNumber(CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_DELETE, nullptr, OPEN_ALWAYS,
                                 FILE_ATTRIBUTE_NORMAL, nullptr))},
      held_{asHandle(file_) != INVALID_HANDLE_VALUE || GetLastError() != ERROR_SHARING_VIOLATION} {}

FileLock::~FileLock() {
    const Handle closing{asHandle(file_)};
}

} // namespace shadelab::platform
