#include <shadelab/core/process.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/isolation.hpp>

namespace shadelab {

std::string askWorker(std::string_view name, const MessageWriter& request, const Progress* progress) {
    constexpr std::size_t maxErrorLength = 300;
    auto [end, output] = runWorker(name, request.bytes(), {progress});
    if (end == ProcessEnd::TimedOut) fail("the file is damaged: its reader did not finish");
    if (end == ProcessEnd::Crashed || output.empty()) fail("the file is damaged: its reader crashed");
    const bool failed = output.back() != resultMark;
    output.pop_back();
    if (failed) throw InputError{decodeText(output.substr(0, maxErrorLength))};
    return std::move(output);
}

} // namespace shadelab
