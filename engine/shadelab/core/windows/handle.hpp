#pragma once

#include <shadelab/core/error.hpp>

#include <windows.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace shadelab::platform {

/// The system's message for `GetLastError`.
std::string lastError();

[[noreturn]] inline void failWithLastError() {
    throw InputError{lastError()};
}

/// platform.hpp keeps handles as numbers, so as not to include windows.h.
inline HANDLE asHandle(std::intptr_t number) {
    return reinterpret_cast<HANDLE>(number);
}

inline std::intptr_t asNumber(HANDLE handle) {
    return reinterpret_cast<std::intptr_t>(handle);
}

class Handle {
public:
    explicit Handle(HANDLE handle) : handle_{handle == INVALID_HANDLE_VALUE ? nullptr : handle} {}
    Handle(const Handle&) = delete;
    Handle& operator=(const Handle&) = delete;
    ~Handle() {
        if (handle_ != nullptr) CloseHandle(handle_);
    }

    explicit operator bool() const { return handle_ != nullptr; }
    [[nodiscard]] HANDLE get() const { return handle_; }
    HANDLE release() { return std::exchange(handle_, nullptr); }

private:
    HANDLE handle_;
};

/// Clamps a length to what one read or write call can transfer.
inline DWORD portionOf(std::size_t bytes) {
    return static_cast<DWORD>(std::min<std::size_t>(bytes, 1U << 24U));
}

inline void writeAll(HANDLE file, std::string_view bytes) {
    for (DWORD written = 0; !bytes.empty(); bytes.remove_prefix(written)) {
        if (WriteFile(file, bytes.data(), portionOf(bytes.size()), &written, nullptr) == FALSE) failWithLastError();
    }
}

/// Returns fewer than `size` bytes if the file ends first.
inline std::string readUpTo(HANDLE file, std::size_t size) {
    std::string bytes(size, '\0');
    std::size_t filled = 0;
    for (DWORD count = 1; filled < size && count > 0; filled += count) {
        if (ReadFile(file, bytes.data() + filled, portionOf(size - filled), &count, nullptr) == FALSE)
            failWithLastError();
    }
    bytes.resize(filled);
    return bytes;
}

} // namespace shadelab::platform
