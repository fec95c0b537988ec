#include <shadelab/core/platform.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/isolation.hpp>

namespace shadelab {

std::string readIsolated(const std::function<void(MessageWriter&, const Allowance&)>& read, const Progress* progress) {
    using platform::Child;
    // The answer ends in a byte that tells a result from an error message.
    const auto work = [&](const Child& child) {
        std::size_t total = 0;
        const Allowance allow = [&total](std::size_t bytes) {
            total += bytes;
            Child::setDeadline(4 + static_cast<double>(total) * 2e-6);
            Child::limitMemory((std::size_t{1} << 30U) + 200 * total);
        };
        const auto answer = [&child](std::string_view bytes, std::string_view mark) {
            Child::setDeadline(0);
            child.send(bytes);
            child.send(mark);
        };
        try {
            allow(0);
            MessageWriter out;
            read(out, allow);
            answer(out.bytes(), "+");
        } catch (const std::bad_alloc&) {
            answer("the file is damaged: it claims far more data than its size can hold", "-");
        } catch (const std::exception& error) {
            answer(error.what(), "-");
        }
    };
    auto [end, output] = platform::runInChild(work, {progress});
    if (end == platform::ChildResult::End::OutOfTime) fail("the file is damaged: its reader did not finish");
    if (end == platform::ChildResult::End::Crashed || output.empty()) fail("the file is damaged: its reader crashed");
    const bool failed = output.back() == '-';
    output.pop_back();
    if (failed) throw InputError{decodeText(output.substr(0, 300))};
    return std::move(output);
}

} // namespace shadelab
