// The worker process `shadelab-tests`. It reads a Workload and the number of its first job, and answers with
// WorkerMessages. See shadelab/testing/worker_protocol.hpp.

#include "worker.hpp"

#include <shadelab/core/message.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/driver.hpp>
#include <shadelab/gl/reset_watch.hpp>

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

/// Runs a job and sends its result. Returns false if the context was lost, which voids any result and any error.
bool answer(Worker& worker, std::span<const WorkItem> job, gl::ResetWatch& resets) {
    using Kind = WorkerMessage::Kind;
    TestResult result;
    try {
        result = worker.run(job);
    } catch (const InputError& error) {
        result.error = error.what();
    } catch (const std::exception&) {
        if (resets.check() == gl::Reset::None) throw;
    }
    const gl::Reset reset = resets.check();
    if (reset == gl::Reset::None) {
        send({.kind = Kind::Result, .fraction = 1, .result = std::move(result)});
        return true;
    }
    send({.kind = reset == gl::Reset::Guilty ? Kind::CausedReset : Kind::SufferedReset});
    resets.awaitRecovery();
    return false;
}

void work(MessageReader request) try {
    using Kind = WorkerMessage::Kind;
    const auto workload = request.next<Workload>();
    const auto context = gl::makeContext(gl::Profile::RobustCore);
    gl::loadFunctions(context->loader());
    gl::ResetWatch resets{*context};
    send({.kind = Kind::Ready});
    Worker worker{workload, [](double fraction) { send({.kind = Kind::Progress, .fraction = fraction}); }};
    for (auto job = request.next<std::size_t>(); job < workload.jobs.size(); ++job) {
        if (!answer(worker, workload.jobs[job], resets)) return;
    }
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
