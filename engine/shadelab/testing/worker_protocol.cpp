#include <shadelab/core/error.hpp>
#include <shadelab/core/message.hpp>
#include <shadelab/core/process.hpp>
#include <shadelab/testing/worker_protocol.hpp>

#include <fmt/format.h>

namespace shadelab::testing {

void runInWorker(const Workload& workload, const JobListener& listener) {
    std::size_t next = 0;
    bool ready = false;
    const auto handle = [&](WorkerMessage message) {
        if (message.kind == WorkerMessage::Kind::MachineError) throw MachineError{message.result.error};
        ready = true;
        if (message.kind == WorkerMessage::Kind::Result) {
            listener.finished(next++, std::move(message.result), {});
        } else {
            listener.progress(next, message.fraction);
        }
    };
    // Takes the complete messages off the front of the bytes that have arrived so far.
    const auto receive = [&](std::string& bytes) {
        constexpr std::size_t header = sizeof(std::size_t);
        while (bytes.size() >= header && bytes.size() - header >= MessageReader{bytes}.next<std::size_t>()) {
            const auto payload = MessageReader{bytes}.next<std::string>();
            bytes.erase(0, header + payload.size());
            handle(MessageReader{payload}.next<WorkerMessage>());
        }
    };
    while (next < workload.jobs.size()) {
        ready = false;
        MessageWriter request;
        request(workload, next);
        const ProcessEnd end = runWorker("shadelab-tests", request.bytes(), {.receive = receive}).end;
        if (!ready) throw MachineError{"the graphics driver crashed while it started"};
        if (next == workload.jobs.size()) break;
        listener.finished(next++, {},
                          end == ProcessEnd::TimedOut ? fmt::format("did not finish in {} s", workload.timeout)
                                                      : "crashed the graphics driver");
    }
}

} // namespace shadelab::testing
