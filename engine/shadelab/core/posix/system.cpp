#include <shadelab/core/error.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/posix/descriptor.hpp>
#include <shadelab/core/posix/unix.hpp>

#include <dlfcn.h>
#include <iconv.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>

namespace shadelab::platform {

std::optional<std::string> toUtf8(std::string_view bytes, Encoding encoding) {
    constexpr std::array names{"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "CP1251", "CP1252", "ISO-8859-1"};
    iconv_t converter = iconv_open("UTF-8", names.at(static_cast<std::size_t>(encoding)));
    if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
    std::string text(3 * bytes.size(), '\0');
    char* in = const_cast<char*>(bytes.data()); // iconv only reads it
    char* out = text.data();
    std::size_t inLeft = bytes.size();
    std::size_t outLeft = text.size();
    // EINVAL means an incomplete character at the very end, which comes from padding or a truncated file.
    const bool valid =
        iconv(converter, &in, &inLeft, &out, &outLeft) != static_cast<std::size_t>(-1) || errno == EINVAL;
    iconv_close(converter);
    text.resize(text.size() - outLeft);
    return valid ? std::optional{std::move(text)} : std::nullopt;
}

void* functionIn(const std::filesystem::path& folder, const std::string& file, const char* name) {
    const bool isInFolder = !folder.empty() && access((folder / file).c_str(), R_OK) == 0;
    void* library = dlopen(isInFolder ? (folder / file).c_str() : file.c_str(), RTLD_LAZY);
    void* function = library != nullptr ? dlsym(library, name) : nullptr;
    if (function != nullptr) return function;
    const char* reason = dlerror(); // NOLINT(concurrency-mt-unsafe): each thread has its own message
    throw MachineError{reason != nullptr ? reason : file + " cannot be loaded"};
}

std::vector<std::filesystem::path> driveRoots() {
    return {};
}

void prepareProcess() {
    static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
}

bool outputIsTerminal() {
    return isatty(STDOUT_FILENO) != 0;
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

bool closeOwnConsole() {
    return false;
}

void showMessageBox(const char* /*message*/) {}

void writeStandardOutput(std::string_view bytes) {
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
    writeAll(STDOUT_FILENO, bytes);
}

} // namespace shadelab::platform
