#pragma once

#include "common/input.hpp"

#include <functional>

namespace shadelab::cli {

/// The program's exit statuses.
enum class Status { Done = 0, Failed = 1, BadInput = 2, MachineCannot = 3 };

using OpenWindow = std::function<void(const app::InputOptions&)>;

/// Parses the arguments and runs the command that they name, or calls `openWindow` if they name none.
Status run(int argc, char** argv, const OpenWindow& openWindow);

} // namespace shadelab::cli
