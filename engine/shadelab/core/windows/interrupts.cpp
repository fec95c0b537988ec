#include <shadelab/core/platform.hpp>

#include <windows.h>

#include <atomic>

namespace shadelab::platform {
namespace {

/// A console's handlers belong to the whole process, so their state does too.
struct Interrupts {
    std::atomic<bool> received = false;
    std::atomic<int> guards = 0;
};

Interrupts& interrupts() {
    static Interrupts state;
    return state;
}

// Windows calls this on a thread of its own, and ends the process when it returns FALSE.
BOOL WINAPI onInterrupt(DWORD) {
    interrupts().received = true;
    if (interrupts().guards > 0) Sleep(INFINITE); // the last guard ends the process
    return FALSE;
}

} // namespace

InterruptGuard::InterruptGuard() {
    ++interrupts().guards;
    SetConsoleCtrlHandler(onInterrupt, TRUE);
}

InterruptGuard::~InterruptGuard() {
    if (--interrupts().guards == 0 && isInterrupted()) ExitProcess(STATUS_CONTROL_C_EXIT);
    SetConsoleCtrlHandler(onInterrupt, FALSE);
}

bool InterruptGuard::isInterrupted() {
    return interrupts().received;
}

} // namespace shadelab::platform
