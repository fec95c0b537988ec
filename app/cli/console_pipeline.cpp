#include "cli/console_pipeline.hpp"

#include <shadelab/core/platform.hpp>
#include <shadelab/io/zip/unpacking.hpp>

#include <fmt/format.h>

#include <cstdio>
#include <utility>

namespace shadelab::cli {

ConsolePipeline::ConsolePipeline() {
    onTraceProgress = [this](double done) { showProgress("Tracing", done); };
}

void ConsolePipeline::showProgress(std::string_view activity, double done) {
    if (!platform::errorsGoToTerminal()) return;
    if (done >= 1) return eraseProgress();
    const std::string bar(static_cast<std::size_t>(30 * done), '#');
    std::string line = fmt::format("{} [{:<30}] {}", activity, bar, timeLeft_.describe(done));
    if (line != shown_) fmt::print(stderr, "\r{}\33[K", line);
    shown_ = std::move(line);
}

void ConsolePipeline::eraseProgress() noexcept {
    if (!shown_.empty()) static_cast<void>(std::fputs("\r\33[K", stderr));
    shown_.clear();
}

ConsolePipeline::~ConsolePipeline() {
    eraseProgress();
    for (const std::string& warning : warnings)
        static_cast<void>(std::fprintf(stderr, "shadelab: warning: %s\n", withZipNames(warning).c_str()));
}

} // namespace shadelab::cli
