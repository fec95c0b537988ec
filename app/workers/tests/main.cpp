// The worker process `shadelab-tests`. It reads a Workload and the number of its first job, and answers with
// WorkerMessages. See shadelab/testing/worker_protocol.hpp.

#include "worker.hpp"

#include <shadelab/core/message.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/offscreen_context.hpp>

#include <cstdlib>
#include <new>

namespace shadelab::testing {
namespace {

void send(const WorkerMessage& message) {
    if (message.kind != WorkerMessage::Kind::Progress) platform::child::setDeadline(0); // no test is running
    MessageWriter body;
    body(message);
    MessageWriter framed;
    framed(body.bytes());
    platform::child::send(framed.bytes());
}

void sendMachineError(const std::string& text) {
    send({.kind = WorkerMessage::Kind::MachineError, .result = {.error = text}});
}

TestResult resultOf(Worker& worker, std::span<const WorkItem> job) {
    try {
        return worker.run(job);
    } catch (const InputError& error) {
        return {.error = error.what()};
    }
}

void work(MessageReader request) try {
    using Kind = WorkerMessage::Kind;
    const auto workload = request.next<Workload>();
    const OffscreenContext context;
    send({.kind = Kind::Ready});
    Worker worker{workload, [](double fraction) { send({.kind = Kind::Progress, .fraction = fraction}); }};
    for (auto job = request.next<std::size_t>(); job < workload.jobs.size(); ++job)
        send({.kind = Kind::Result, .fraction = 1, .result = resultOf(worker, workload.jobs[job])});
} catch (const MachineError& error) {
    sendMachineError(error.what());
} catch (const std::bad_alloc&) {
    platform::child::exitOutOfMemory();
} catch (const std::exception& error) {
    // Dying here would look like a crash of the driver, which counts as killing a mutant.
    sendMachineError(std::string{"internal error: "} + error.what());
}

} // namespace
} // namespace shadelab::testing

int main() try {
    // An exception cannot safely unwind through the driver's compiler.
    std::set_new_handler(shadelab::platform::child::exitOutOfMemory);
    shadelab::testing::work(shadelab::MessageReader{shadelab::platform::child::readInput()});
    std::_Exit(0); // skips the destructors of statics, since the system reclaims everything
} catch (const std::exception&) {
    return 2;
}
