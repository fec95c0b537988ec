#pragma once

#include <shadelab/core/message.hpp>
#include <shadelab/core/progress.hpp>

#include <functional>

namespace shadelab {

/// Gives an isolated reader the time and memory that this many more bytes of input are worth.
using Allowance = std::function<void(std::size_t bytes)>;

/// Runs another project's decoder in a child process and returns what it wrote. If it throws, crashes, hangs or
/// hoards memory on a damaged file, this throws an InputError and the caller's state is untouched.
std::string readIsolated(const std::function<void(MessageWriter&, const Allowance&)>& read,
                         const Progress* progress = nullptr);

} // namespace shadelab
