#pragma once

#include <shadelab/core/error.hpp>

#include <fmt/format.h>

#include <utility>

namespace shadelab {

template <class... Args>
[[noreturn]] void fail(fmt::format_string<Args...> format, Args&&... args) {
    throw InputError{fmt::format(format, std::forward<Args>(args)...)};
}

/// Runs `work`, and puts `place` (a file, line or option) before the message of an InputError that it throws.
template <class Work>
decltype(auto) at(std::string_view place, const Work& work) {
    try {
        return work();
    } catch (const InputError& error) {
        fail("{}: {}", place, error.what());
    }
}

} // namespace shadelab
