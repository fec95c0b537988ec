#include "serve.hpp"

#include <shadelab/core/platform.hpp>

#include <cstdlib>
#include <new>

namespace shadelab {
namespace {

std::size_t memoryLimitFor(std::size_t inputBytes) {
    constexpr std::size_t baseBytes = std::size_t{1} << 30U;
    constexpr std::size_t bytesPerInputByte = 200;
    return baseBytes + bytesPerInputByte * inputBytes;
}

/// After an allocation has failed, this tells the two causes apart. It returns true if the worker's own limit of
/// `bytes` refused the allocation, and false if the machine cannot supply that much.
bool machineHasRoomFor(std::size_t bytes) {
    platform::child::limitMemory(2 * bytes);
    void* volatile block = ::operator new(bytes, std::nothrow); // volatile keeps the allocation from being elided
    const bool allocated = block != nullptr;
    ::operator delete(block);
    return allocated;
}

} // namespace

void serve(const std::function<void(MessageReader&, MessageWriter&, const Allowance&)>& work) {
    namespace child = platform::child;
    std::size_t total = 0;
    const Allowance allow = [&total](std::size_t bytes) {
        constexpr double baseSeconds = 4;
        constexpr double secondsPerInputByte = 2e-6;
        total += bytes;
        child::setDeadline(baseSeconds + static_cast<double>(total) * secondsPerInputByte);
        child::limitMemory(memoryLimitFor(total));
    };
    const auto answer = [](std::string_view bytes, char mark) {
        child::setDeadline(0);
        child::send(bytes);
        child::send({&mark, 1});
    };
    try {
        const std::string request = child::readInput();
        allow(0);
        MessageReader in{request};
        MessageWriter out;
        work(in, out, allow);
        answer(out.bytes(), resultMark);
    } catch (const std::bad_alloc&) {
        if (!machineHasRoomFor(memoryLimitFor(total))) child::exitOutOfMemory();
        answer("the file is damaged: it claims far more data than its size can hold", errorMark);
    } catch (const std::exception& error) {
        answer(error.what(), errorMark);
    }
    std::_Exit(0); // skips the destructors of statics, since the system reclaims everything
}

} // namespace shadelab
