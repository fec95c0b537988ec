#include "serve.hpp"

#include <shadelab/core/platform.hpp>

#include <cstdlib>
#include <new>

namespace shadelab {
namespace {

std::size_t memoryFor(std::size_t inputBytes) {
    return (std::size_t{1} << 30U) + 200 * inputBytes;
}

/// After an allocation has failed, this tells whether our own limit refused it, or the machine has less than that.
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
        total += bytes;
        child::setDeadline(4 + static_cast<double>(total) * 2e-6);
        child::limitMemory(memoryFor(total));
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
        if (!machineHasRoomFor(memoryFor(total))) child::exitOutOfMemory();
        answer("the file is damaged: it claims far more data than its size can hold", errorMark);
    } catch (const std::exception& error) {
        answer(error.what(), errorMark);
    }
    std::_Exit(0); // nothing is worth tidying
}

} // namespace shadelab
