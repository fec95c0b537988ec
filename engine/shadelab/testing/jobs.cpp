#include <shadelab/core/message.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/offscreen_context.hpp>
#include <shadelab/testing/jobs.hpp>

namespace shadelab::testing {
namespace {

enum class News { Ready, Progress, Result, MachineError };

template <class Message, class AnyResult>
void transferResult(Message& message, AnyResult& result) {
    message(result.failures, result.prints, result.warnings, result.hits, result.error);
}

void workFrom(std::size_t first, const Jobs& jobs, const platform::Child& child) {
    const auto tell = [&](News news, double share = 0, const TestResult& result = {}) {
        if (news != News::Progress) platform::Child::setDeadline(0);
        MessageWriter body;
        body(news, share);
        transferResult(body, result);
        MessageWriter framed;
        framed(body.bytes());
        child.send(framed.bytes());
    };
    const Pulse pulse{[&] { platform::Child::setDeadline(jobs.timeout); },
                      [&](double share) { tell(News::Progress, share); }};
    try {
        const OffscreenContext context;
        tell(News::Ready);
        for (std::size_t job = first; job < jobs.count; ++job) {
            pulse.restartClock();
            try {
                tell(News::Result, 1, jobs.run(job, pulse));
            } catch (const InputError& error) {
                tell(News::Result, 1, {.error = error.what()});
            }
        }
    } catch (const MachineError& error) {
        tell(News::MachineError, 0, {.error = error.what()});
    }
}

} // namespace

void runJobs(const Jobs& jobs) {
    std::size_t next = 0;
    bool ready = false;
    const auto hear = [&](MessageReader message) {
        const auto news = message.next<News>();
        const auto share = message.next<double>();
        TestResult result;
        transferResult(message, result);
        if (news == News::MachineError) throw MachineError{result.error};
        ready = true;
        news == News::Result ? jobs.finished(next++, std::move(result), {}) : jobs.progress(next, share);
    };
    const auto receive = [&](std::string& bytes) {
        constexpr std::size_t header = sizeof(std::size_t);
        while (bytes.size() >= header && bytes.size() - header >= MessageReader{bytes}.next<std::size_t>()) {
            const auto message = MessageReader{bytes}.next<std::string>();
            bytes.erase(0, header + message.size());
            hear(MessageReader{message});
        }
    };
    while (next < jobs.count) {
        ready = false;
        const auto end = platform::runInChild([&](const platform::Child& child) { workFrom(next, jobs, child); },
                                              {.receive = receive})
                             .end;
        if (!ready) throw MachineError{"the graphics driver crashed while it started"};
        if (next == jobs.count) break;
        jobs.finished(next++, {},
                      end == platform::ChildResult::End::OutOfTime ? fmt::format("did not finish in {} s", jobs.timeout)
                                                                   : "crashed the graphics driver");
    }
}

} // namespace shadelab::testing
