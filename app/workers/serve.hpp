#pragma once

// What the workers that read files have in common. engine/shadelab/io/isolation.hpp has the other end.

#include <shadelab/io/isolation.hpp>

#include <functional>

namespace shadelab {

/// Gives a reader the time and memory that this many more bytes of input are worth.
using Allowance = std::function<void(std::size_t bytes)>;

/// Reads the request, sends what `work` writes or throws, and ends the program.
[[noreturn]] void serve(const std::function<void(MessageReader&, MessageWriter&, const Allowance&)>& work);

} // namespace shadelab
