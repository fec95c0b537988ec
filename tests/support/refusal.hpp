#pragma once

#include <shadelab/core/error.hpp>

#include <functional>
#include <string>

namespace shadelab::tests {

/// The message of the InputError that `work` throws.
inline std::string refusal(const std::function<void()>& work) {
    try {
        work();
    } catch (const InputError& error) {
        return error.what();
    }
    return "nothing was refused";
}

} // namespace shadelab::tests
