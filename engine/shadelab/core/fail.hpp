#pragma once

#include <shadelab/core/error.hpp>

#include <fmt/format.h>

#include <utility>

namespace shadelab {

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
    throw InputError{fmt::format(format, std::forward<Args>(args)...)};
}

/// Runs `work`. If it throws an InputError, `location` (a file, line or option) is prefixed to the message.
template <class Work>
decltype(auto) at(std::string_view location, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        fail("{}: {}", location, error.what());
    }
}

} // namespace shadelab
