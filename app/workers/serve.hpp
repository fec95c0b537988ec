#pragma once

// Shared code of the worker processes that read files. The engine's side is in engine/shadelab/io/isolation.hpp.

#include <shadelab/io/isolation.hpp>

#include <functional>

namespace shadelab {

/// Raises the worker's time and memory limits in proportion to this many more bytes of input.
using Allowance = std::function<void(std::size_t bytes)>;

/// Reads the request, sends what `work` writes or throws, and ends the program.
[[noreturn]] void serve(const std::function<void(MessageReader&, MessageWriter&, const Allowance&)>& work);

} // namespace shadelab
