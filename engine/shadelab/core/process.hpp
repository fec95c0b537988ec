#pragma once

#include <shadelab/core/platform.hpp>
#include <shadelab/core/progress.hpp>

#include <functional>

namespace shadelab {

using platform::ProcessEnd;

struct WorkerResult {
    ProcessEnd end = ProcessEnd::Finished;
    std::string output; ///< all that it sent, even if it did not finish
};

/// What we do while a worker runs. Each part is optional.
struct WorkerWatch {
    const Progress* progress = nullptr;
    std::function<void(std::string&)> receive; ///< takes what it can use from the front of the output so far
};

/// Runs one of the programs in `libexec/shadelab`, a folder beside the one that holds our own program or library.
/// Its input can make it crash or run out of time. Any other early end is the machine's doing, and is a MachineError.
WorkerResult runWorker(std::string_view name, std::string_view input, const WorkerWatch& watch = {});

} // namespace shadelab
