// Stands in for a worker that a damaged file has got the better of. Its input says how.

#include <shadelab/core/platform.hpp>

#include <chrono>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <thread>

int main() {
    namespace child = shadelab::platform::child;
    const std::string how = child::readInput();
    child::send("half");
    if (how.ends_with("echo")) {
        static_cast<void>(std::puts("This must not reach the answer."));
        child::send(how);
        return 0;
    }
    if (how.ends_with("crash")) return std::raise(SIGSEGV);
    if (how.ends_with("starve")) child::exitOutOfMemory();
#ifdef _WIN32
    if (how.ends_with("kill")) return 1; // the status that taskkill gives
#else
    if (how.ends_with("kill")) return std::raise(SIGKILL);
#endif
    if (how.ends_with("overrun")) child::setDeadline(0.05);
    std::this_thread::sleep_for(std::chrono::minutes{1});
}
