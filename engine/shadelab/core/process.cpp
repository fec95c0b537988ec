#include <shadelab/core/fail.hpp>
#include <shadelab/core/files.hpp>
#include <shadelab/core/installation.hpp>
#include <shadelab/core/memory.hpp>
#include <shadelab/core/process.hpp>

namespace shadelab {
namespace {

Path workerNamed(std::string_view name) {
    const Path relative = Path{"libexec/shadelab"} / fmt::format("{}{}", name, platform::programSuffix);
    if (const auto worker = installedFile(relative)) return *worker;
    throw MachineError{fmt::format("a part of shadelab is missing: {}; install it again, or unpack all of its archive",
                                   relative.generic_string())};
}

} // namespace

WorkerResult runWorker(std::string_view name, std::string_view input, const WorkerWatch& watch) {
    constexpr std::size_t chunkSize = 1U << 18U;
    constexpr std::size_t minLargeCapacity = 64U << 20U; // pages that are never touched cost nothing
    platform::Process worker{workerNamed(name), input};
    WorkerResult result;
    std::string& output = result.output;
    std::string buffer(chunkSize, '\0');
    for (std::optional<std::size_t> count; (count = worker.read(buffer));) {
        throwIfCancelled(watch.progress);
        if (output.size() >= chunkSize && output.size() + *count > output.capacity())
            reserveLarge(output, std::max<std::size_t>(2 * output.size(), minLargeCapacity));
        output.append(buffer, 0, *count);
        if (watch.receive && *count > 0) watch.receive(output);
    }
    result.end = worker.wait();
    throwIfCancelled(watch.progress);
    if (result.end == ProcessEnd::OutOfMemory)
        throw MachineError{fmt::format("this machine ran out of memory in the worker process {}", name)};
    if (result.end == ProcessEnd::Killed)
        throw MachineError{fmt::format(
            "the worker process {} was killed from outside, perhaps because this machine ran out of memory", name)};
    if (result.end == ProcessEnd::NotLoaded)
        throw MachineError{fmt::format(
            "the worker process {} cannot load its libraries: one is missing, or this machine ran out of memory",
            name)};
    return result;
}

} // namespace shadelab
