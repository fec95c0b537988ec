#include <shadelab/core/error.hpp>
#include <shadelab/core/message.hpp>
#include <shadelab/core/process.hpp>
#include <shadelab/testing/worker_protocol.hpp>

#include <fmt/format.h>

#include <optional>

namespace shadelab::testing {
namespace {

using MessageKind = WorkerMessage::Kind;

/// Takes the first message off the bytes that have arrived so far, if it is complete.
std::optional<WorkerMessage> takeMessage(std::string& bytes) {
    constexpr std::size_t header = sizeof(std::size_t);
    if (bytes.size() < header || bytes.size() - header < MessageReader{bytes}.next<std::size_t>()) return std::nullopt;
    const auto payload = MessageReader{bytes}.next<std::string>();
    bytes.erase(0, header + payload.size());
    return MessageReader{payload}.next<WorkerMessage>();
}

/// How one worker process ended.
struct WorkerEnd {
    std::size_t job = 0; ///< the first that has no result
    MessageKind lastMessage = MessageKind::Ready;
    bool timedOut = false;
};

WorkerEnd runJobsFrom(std::size_t job, const Workload& workload, const JobListener& listener) {
    std::optional<MessageKind> last;
    const auto receive = [&](std::string& bytes) {
        while (std::optional<WorkerMessage> message = takeMessage(bytes)) {
            const MessageKind kind = message->kind;
            last = kind;
            if (kind == MessageKind::MachineError) throw MachineError{message->result.error};
            if (kind == MessageKind::Result) listener.finished(job++, std::move(message->result), {});
            if (kind == MessageKind::Ready || kind == MessageKind::Progress) listener.progress(job, message->fraction);
        }
    };
    MessageWriter request;
    request(workload, job);
    const ProcessEnd end = runWorker("shadelab-tests", request.bytes(), {.receive = receive}).end;
    if (!last) throw MachineError{"the graphics driver crashed while it started"};
    return {.job = job, .lastMessage = *last, .timedOut = end == ProcessEnd::TimedOut};
}

std::string abortReasonOf(const WorkerEnd& end, double timeout) {
    if (end.lastMessage == MessageKind::CausedReset)
        return "lost the OpenGL context: it made the system reset the GPU, as a draw that takes seconds does";
    if (end.lastMessage == MessageKind::SufferedReset)
        return "lost the OpenGL context twice, and the driver does not say that it was the cause";
    return end.timedOut ? fmt::format("did not finish in {} s", timeout) : "crashed the graphics driver";
}

} // namespace

void runInWorker(const Workload& workload, const JobListener& listener) {
    std::optional<std::size_t> retried; // only once, since Windows stops altogether after a few resets in a minute
    for (std::size_t next = 0; next < workload.jobs.size();) {
        const WorkerEnd end = runJobsFrom(next, workload, listener);
        next = end.job;
        if (next == workload.jobs.size()) break;
        const bool blameless = end.lastMessage == MessageKind::SufferedReset;
        if (blameless && retried != next) {
            retried = next;
        } else if (blameless && listener.abandoned) {
            listener.abandoned(next++, abortReasonOf(end, workload.timeout));
        } else {
            listener.finished(next++, {}, abortReasonOf(end, workload.timeout));
        }
    }
}

} // namespace shadelab::testing
