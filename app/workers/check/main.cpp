// The worker process `shadelab-check`. It holds one shader program to the laws of lighting. See
// shadelab/check/protocol.hpp.

#include <shadelab/check/examination.hpp>
#include <shadelab/check/protocol.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/offscreen_context.hpp>

#include <cstdlib>
#include <new>

namespace shadelab::check {
namespace {

namespace child = platform::child;

/// Whatever goes wrong once the driver has started is reported as this program's failure, so that it spoils no other.
Report reportOn(const Request& request) {
    try {
        return examine(request);
    } catch (const std::exception& error) {
        return {.error = fmt::format("{}: {}", request.files.fragment.string(), error.what())};
    }
}

void work(const Request& request) try {
    constexpr double startSeconds = 60;
    child::setDeadline(startSeconds);
    const OffscreenContext context;
    child::send(readyMark);
    child::setDeadline(request.timeout * static_cast<double>(1 + request.scenes.size()));
    const Report report = reportOn(request);
    child::setDeadline(0);
    child::send(encode(report));
    std::_Exit(0); // skips the destructors, since the system reclaims everything
} catch (const MachineError& error) {
    child::send(std::string{machineErrorMark} + error.what());
}

} // namespace
} // namespace shadelab::check

int main() try {
    // An exception cannot safely unwind through the driver's compiler.
    std::set_new_handler(shadelab::platform::child::exitOutOfMemory);
    shadelab::check::work(shadelab::check::decodeRequest(shadelab::platform::child::readInput()));
    return 0;
} catch (const std::exception&) {
    return 2;
}
