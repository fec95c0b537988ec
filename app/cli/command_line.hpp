#pragma once

namespace shadelab::cli {

/// The program's exit statuses.
enum class Status { Done = 0, Failed = 1, BadInput = 2, MachineCannot = 3 };

/// Parses the arguments and runs the command that they name.
Status run(int argc, char** argv);

} // namespace shadelab::cli
