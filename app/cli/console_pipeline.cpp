#include "cli/console_pipeline.hpp"

#include <shadelab/core/platform.hpp>
#include <shadelab/io/zip/unpacking.hpp>

#include <fmt/format.h>

#include <cstdio>
#include <utility>

namespace shadelab::cli {

ConsolePipeline::ConsolePipeline() {
    if (!platform::errorsGoToTerminal()) return;
    onTraceProgress = [shown = -1](double share) mutable {
        const auto percent = static_cast<int>(100 * share);
        if (std::exchange(shown, percent) == percent) return;
        const std::string bar(static_cast<std::size_t>(percent) * 3 / 10, '#');
        if (share < 1) {
            fmt::print(stderr, "\rTracing [{:<30}] {}%", bar, percent);
        } else {
            fmt::print(stderr, "\r{:46}\r", ""); // erases the bar
        }
    };
}

ConsolePipeline::~ConsolePipeline() {
    for (const std::string& warning : warnings)
        static_cast<void>(std::fprintf(stderr, "shadelab: warning: %s\n", withZipNames(warning).c_str()));
}

} // namespace shadelab::cli
