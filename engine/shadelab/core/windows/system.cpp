#include <shadelab/core/platform.hpp>
#include <shadelab/core/windows/handle.hpp>

#include <array>
#include <climits>
#include <cstdio>

namespace shadelab::platform {
namespace {

std::optional<std::string> narrowed(std::wstring_view wide) {
    if (wide.size() > INT_MAX / 3) return std::nullopt;
    std::string text(3 * wide.size(), '\0');
    const int length = WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide.data(), static_cast<int>(wide.size()),
                                           text.data(), static_cast<int>(text.size()), nullptr, nullptr);
    text.resize(static_cast<std::size_t>(length));
    return length > 0 || wide.empty() ? std::optional{std::move(text)} : std::nullopt;
}

std::optional<std::string> fromCodePage(std::string_view bytes, UINT page) {
    if (bytes.size() > INT_MAX) return std::nullopt;
    std::wstring wide(bytes.size(), L'\0');
    const auto size = static_cast<int>(bytes.size());
    return MultiByteToWideChar(page, 0, bytes.data(), size, wide.data(), size) == size ? narrowed(wide) : std::nullopt;
}

/// Windows has no code page for UTF-16 or UTF-32.
std::optional<std::string> fromUnits(std::string_view bytes, std::size_t width, bool bigEndian) {
    std::wstring wide;
    for (; bytes.size() >= width; bytes.remove_prefix(width)) {
        std::uint32_t code = 0;
        for (std::size_t i = 0; i < width; ++i)
            code = code << 8U | static_cast<unsigned char>(bytes[bigEndian ? i : width - 1 - i]);
        if (code > 0x10FFFF) return std::nullopt;
        if (code > 0xFFFF) wide += static_cast<wchar_t>(0xD800 + ((code - 0x10000) >> 10U));
        wide += static_cast<wchar_t>(code > 0xFFFF ? 0xDC00 + (code & 0x3FFU) : code);
    }
    if (!wide.empty() && IS_HIGH_SURROGATE(wide.back())) wide.pop_back();
    return narrowed(wide);
}

bool isConsole(DWORD stream) {
    DWORD mode = 0;
    return GetConsoleMode(GetStdHandle(stream), &mode) != FALSE;
}

} // namespace

std::string lastError() {
    std::array<wchar_t, 512> buffer{};
    const DWORD length = FormatMessageW(FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS, nullptr,
                                        GetLastError(), 0, buffer.data(), buffer.size(), nullptr);
    if (length == 0) return "Windows does not say why";
    const std::wstring_view message{buffer.data(), length};
    return narrowed(message.substr(0, message.find_last_not_of(L". \r\n") + 1)).value_or("");
}

std::optional<std::string> toUtf8(std::string_view bytes, Encoding encoding) {
    switch (encoding) {
    case Encoding::Utf16Little: return fromUnits(bytes, 2, false);
    case Encoding::Utf16Big: return fromUnits(bytes, 2, true);
    case Encoding::Utf32Little: return fromUnits(bytes, 4, false);
    case Encoding::Utf32Big: return fromUnits(bytes, 4, true);
    case Encoding::Windows1251: return fromCodePage(bytes, 1251);
    case Encoding::Windows1252: return fromCodePage(bytes, 1252);
    default: return fromCodePage(bytes, 28591);
    }
}

void prepareProcess() {
    SetConsoleOutputCP(CP_UTF8);
    for (const DWORD stream : {STD_OUTPUT_HANDLE, STD_ERROR_HANDLE}) {
        DWORD mode = 0;
        if (GetConsoleMode(GetStdHandle(stream), &mode) != FALSE)
            SetConsoleMode(GetStdHandle(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
    }
}

bool outputIsTerminal() {
    return isConsole(STD_OUTPUT_HANDLE);
}

bool errorsGoToTerminal() {
    return isConsole(STD_ERROR_HANDLE);
}

bool closeOwnConsole() {
    DWORD process = 0;
    if (!errorsGoToTerminal() || GetConsoleProcessList(&process, 1) != 1) return false;
    for (std::FILE* stream : {stdout, stderr}) static_cast<void>(std::freopen("NUL", "w", stream));
    FreeConsole();
    return true;
}

void showMessageBox(const char* message) {
    MessageBoxA(nullptr, message, "shadelab", MB_ICONERROR);
}

void writeStandardOutput(std::string_view bytes) {
    writeAll(GetStdHandle(STD_OUTPUT_HANDLE), bytes);
}

std::string_view adviceOnOpenGl() {
    return "Install the graphics driver from the GPU's maker. With no GPU, as in a virtual machine, put the DLLs of "
           "Mesa's llvmpipe (opengl32.dll) beside shadelab.exe, and in libexec\\shadelab";
}

void* libraryFunction(const std::string& library, int, const char* name, const std::filesystem::path& folder) {
    const std::filesystem::path file = library + ".dll";
    // With this flag, the DLLs that it needs are looked for in its own folder too.
    HMODULE loaded = folder.empty() ? nullptr
                                    : LoadLibraryExW((folder / file).make_preferred().c_str(), nullptr,
                                                     LOAD_WITH_ALTERED_SEARCH_PATH);
    if (loaded == nullptr) loaded = LoadLibraryW(file.c_str());
    const FARPROC function = loaded != nullptr ? GetProcAddress(loaded, name) : nullptr;
    if (function == nullptr) throw MachineError{library + ".dll: " + lastError()};
    return reinterpret_cast<void*>(function);
}

std::filesystem::path ownModule() {
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT,
                       reinterpret_cast<const wchar_t*>(&ownModule), &module);
    std::wstring name(32768, L'\0');
    name.resize(GetModuleFileNameW(module, name.data(), static_cast<DWORD>(name.size())));
    return name;
}

void preferHugePages(void*, std::size_t) {}
void returnFreedMemory() {}
void preferHugeHeap() {}

} // namespace shadelab::platform
