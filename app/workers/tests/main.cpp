#include "worker.hpp"

#include <shadelab/core/message.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/offscreen_context.hpp>

#include <cstdlib>
#include <new>

namespace shadelab::testing {
namespace {

void send(const WorkerMessage& message) {
    if (message.kind != WorkerMessage::Kind::Progress) platform::child::setDeadline(0);
    MessageWriter body;
    body(message);
    MessageWriter framed;
    framed(body.bytes());
    platform::child::send(framed.bytes());
}

void work(MessageReader request) try {
    const auto workload = request.next<Workload>();
    const OffscreenContext context;
    send({WorkerMessage::Kind::Ready});
    Worker worker{workload, [](double fraction) { send({WorkerMessage::Kind::Progress, fraction}); }};
    for (auto job = request.next<std::size_t>(); job < workload.jobs.size(); ++job) {
        try {
            send({WorkerMessage::Kind::Result, 1, worker.run(workload.jobs[job])});
        } catch (const InputError& error) {
            send({WorkerMessage::Kind::Result, 1, {.error = error.what()}});
        }
    }
} catch (const MachineError& error) {
    send({WorkerMessage::Kind::MachineError, 0, {.error = error.what()}});
} catch (const std::bad_alloc&) {
    platform::child::exitOutOfMemory();
} catch (const std::exception& error) { // it must not pass for a crash of the driver, which would catch a mutant
    send({WorkerMessage::Kind::MachineError, 0, {.error = std::string{"internal error: "} + error.what()}});
}

} // namespace
} // namespace shadelab::testing

int main() try {
    std::set_new_handler(shadelab::platform::child::exitOutOfMemory); // the driver's compiler cannot be unwound
    shadelab::testing::work(shadelab::MessageReader{shadelab::platform::child::readInput()});
    std::_Exit(0); // nothing is worth tidying
} catch (const std::exception&) {
    return 2;
}
