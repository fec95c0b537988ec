#pragma once

#include <shadelab/core/error.hpp>

#include <unistd.h>

#include <cerrno>
#include <string_view>
#include <system_error>

namespace shadelab::platform {

[[noreturn]] inline void failWithErrno() {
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

inline void writeAll(int descriptor, std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t written = write(descriptor, bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) failWithErrno();
        if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
    }
}

} // namespace shadelab::platform
