#include "viewer/document/program_check.hpp"

#include <shadelab/core/text.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

void ProgramCheck::follow(const Scene* scene, bool dragging) {
    Subject now;
    if (scene != nullptr && drawsProgram(scene->render)) {
        const ProgramFiles files = programFilesOf(scene->render);
        const auto found = scene->programs.find({files.vertex, files.fragment});
        if (found != scene->programs.end()) now = {found->second, files, scene->inputs, scene->render.lightSpace};
    }
    if (now != subject_) {
        subject_ = std::move(now);
        running_.reset();
        report_.reset();
    }
    if (!subject_.program || report_ || running_ || dragging) return;

    const check::Request request{
        .files = subject_.files, .inputs = subject_.inputs, .lightSpace = subject_.lightSpace, .wantsPictures = true};
    running_.emplace(runner_, [request, checker = checker_](const std::stop_token& stop) {
        Progress progress;
        const std::stop_callback onStop{stop, [&progress] { progress.cancelled = true; }};
        return checker(request, &progress);
    });
}

bool ProgramCheck::poll() {
    if (!running_ || !running_->isReady()) return false;
    try {
        report_ = running_->take();
    } catch (const std::exception& error) {
        report_ = check::Report{.error = error.what()};
    }
    running_.reset();
    return true;
}

std::string summaryOf(const check::Report& report) {
    if (!report.error.empty()) return "Not checked";
    const auto broken = static_cast<std::size_t>(std::ranges::count_if(report.laws, &check::LawResult::fails));
    if (broken > 0) return "Breaks " + counted(broken, "law");
    return report.passed ? "Passes" : "Too little to try";
}

} // namespace shadelab::viewer
