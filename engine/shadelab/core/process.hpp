#pragma once

#include <shadelab/core/platform.hpp>
#include <shadelab/core/progress.hpp>

#include <functional>

namespace shadelab {

using platform::ProcessEnd;

struct WorkerResult {
    ProcessEnd end = ProcessEnd::Finished;
    std::string output; ///< everything that the worker sent, even if it did not finish
};

/// Hooks that are used while a worker runs. Both are optional.
struct WorkerWatch {
    const Progress* progress = nullptr;
    std::function<void(std::string&)> receive; ///< gets the output so far, and may consume its front
};

/// Runs one of the programs in the installation's `libexec/shadelab`. A crash or a timeout can be caused by the input,
/// and is reported in the result. Any other early exit throws a MachineError.
WorkerResult runWorker(std::string_view name, std::string_view input, const WorkerWatch& watch = {});

} // namespace shadelab
