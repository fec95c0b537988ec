#include <shadelab/check/protocol.hpp>
#include <shadelab/core/process.hpp>

namespace shadelab::check {

std::string_view nameOf(Verdict verdict) {
    if (verdict == Verdict::NotTried) return "not-tried";
    return verdict == Verdict::Holds ? "holds" : "broken";
}

Report checkProgram(const Request& request, const Progress* progress) {
    const std::string name = request.files.fragment.string();
    bool started = false;
    const auto receive = [&](const std::string& output) { started = output.starts_with(readyMark); };
    WorkerResult result;
    try {
        result = runWorker("shadelab-check", encode(request), {.progress = progress, .receive = receive});
    } catch (const MachineError& error) {
        if (!started) throw;
        return {.error = fmt::format("{}: {}", name, error.what())}; // it is this program that used up the memory
    }
    const std::string_view output = result.output;
    if (output.starts_with(machineErrorMark)) throw MachineError{std::string{output.substr(1)}};
    if (!started) throw MachineError{"the graphics driver crashed or hung while it started"};
    if (result.end == ProcessEnd::Finished && output.size() > 1) return decodeReport(output.substr(1));
    if (result.end == ProcessEnd::TimedOut)
        return {.error =
                    fmt::format("{}: the program could not be compiled and drawn within {} s", name, request.timeout)};
    return {.error = fmt::format("{}: the program crashed the shader compiler or the graphics driver", name)};
}

} // namespace shadelab::check
