#pragma once

#include <exception>
#include <string>

namespace shadelab::viewer {

/// A message for the status overlay.
struct Notice {
    enum class Kind { Info, Warning, Error };

    std::string text;
    Kind kind = Kind::Info;
    std::exception_ptr cause{}; ///< the exception behind an error, if there was one

    [[nodiscard]] bool isError() const { return kind == Kind::Error; }
};

} // namespace shadelab::viewer
