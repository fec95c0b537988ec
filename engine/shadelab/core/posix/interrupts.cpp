#include <shadelab/core/platform.hpp>

#include <array>
#include <atomic>
#include <csignal>
#include <mutex>

namespace shadelab::platform {
namespace {

constexpr std::array interruptSignals{SIGINT, SIGTERM, SIGHUP};

/// A signal handler belongs to the whole process, so its state does too.
struct Interrupts {
    std::atomic<int> received = 0;
    std::mutex mutex;
    int guards = 0;
    std::array<struct sigaction, interruptSignals.size()> previous{};
};

Interrupts& interrupts() {
    static Interrupts state;
    return state;
}

void onInterrupt(int signal) {
    interrupts().received = signal;
}

} // namespace

InterruptGuard::InterruptGuard() {
    Interrupts& state = interrupts();
    const std::scoped_lock lock{state.mutex};
    if (state.guards++ > 0) return;
    struct sigaction action{};
    action.sa_handler = onInterrupt;
    for (std::size_t i = 0; i < interruptSignals.size(); ++i) {
        sigaction(interruptSignals.at(i), nullptr, &state.previous.at(i));
        const bool isIgnored = state.previous.at(i).sa_handler == SIG_IGN; // as under nohup
        if (!isIgnored) sigaction(interruptSignals.at(i), &action, nullptr);
    }
}

InterruptGuard::~InterruptGuard() {
    Interrupts& state = interrupts();
    const std::scoped_lock lock{state.mutex};
    if (--state.guards > 0) return;
    for (std::size_t i = 0; i < interruptSignals.size(); ++i)
        sigaction(interruptSignals[i], &state.previous[i], nullptr);
    if (const int signal = state.received.exchange(0); signal != 0) static_cast<void>(std::raise(signal));
}

bool InterruptGuard::isInterrupted() {
    return interrupts().received != 0;
}

} // namespace shadelab::platform
