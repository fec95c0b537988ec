#include "viewer/shell/dialogs.hpp"

#include "viewer/shell/help.hpp"
#include "viewer/widgets/widgets.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

void Dialogs::close() {
    picker_.reset();
    question_.reset();
    lessonPicker_.close();
    help_ = false;
    if (job_) workspace_.notice = {"Cancelled"};
    job_.reset();
}

void Dialogs::showQuestion(bool enter) {
    const Question question = question_.value();
    text(question.text);
    ImGui::Spacing();
    const auto widthFor = [](const char* label, float least) {
        return std::max(least, ImGui::CalcTextSize(label).x + em(1.5F));
    };
    const bool yes = button(question.yes.c_str(), "Enter", widthFor(question.yes.c_str(), em(7)), true) || enter;
    if (question.onDiscard) ImGui::SameLine();
    const bool discard =
        question.onDiscard && button(question.discard, question.discardHelp, widthFor(question.discard, em(6)));
    if (!yes && !discard) return;
    question_.reset();
    if (yes) {
        question.onYes();
    } else {
        question.onDiscard();
    }
}

void Dialogs::reopenWithError(FilePicker picker) {
    picker.showError(std::exchange(workspace_.notice, {}).text);
    picker_ = std::move(picker);
}

// A save that fails keeps its dialog, so that another place can be tried.
void Dialogs::showPicker(bool enter) {
    const auto path = picker_->show(enter);
    if (!path) return;
    FilePicker picker = std::exchange(picker_, {}).value();
    workspace_.notice = {};
    picker.request().chosen(*path);
    if (job_) {
        job_->picker = std::move(picker);
    } else if (workspace_.notice.isError() &&
               (!picker.request().saveExtension.empty() || picker.request().kind == FileRequest::Kind::Folder)) {
        reopenWithError(std::move(picker));
    }
}

void Dialogs::handle(DialogRequests requests) {
    if (requests.file) picker_.emplace(std::move(*requests.file));
    if (requests.job) job_.emplace(runner_, *requests.job);
    if (requests.lessonSteps != 0) stepLessons(requests.lessonSteps);
    if (requests.browseLessons) browseLessons();
    if (requests.restoreEdits) restore();
}

bool Dialogs::pollJob() {
    constexpr std::chrono::milliseconds redrawInterval{200}; // each frame takes time away from the job
    if (!job_) return false;
    bool finished = false;
    const bool failed = !workspace_.attempt([&] { finished = job_->job.poll(pipeline_); }, job_->failure);
    if (failed && job_->picker) reopenWithError(std::move(*job_->picker));
    if (failed || finished) {
        job_.reset();
        return false;
    }
    const auto now = std::chrono::steady_clock::now();
    if (now - job_->shownAt < redrawInterval) return false;
    job_->shownAt = now;
    job_->shownProgress = job_->job.progress();
    if (job_->shownProgress > 0) job_->shownStatus = job_->timeLeft.describe(job_->shownProgress);
    return true;
}

std::string Dialogs::title() const {
    if (picker_) return picker_->request().title;
    if (question_) return question_->title;
    return help_ ? "Mouse and keys" : job_.value().title;
}

void Dialogs::show(std::span<const KeyPress> keys) {
    if (!isOpen()) return;
    if (lessonPicker_.isOpen()) return showLessonPicker(keys);
    const auto pressed = [&](int key) { return std::ranges::count(keys, key, &KeyPress::key) != 0; };
    const bool enter = pressed(GLFW_KEY_ENTER) || pressed(GLFW_KEY_KP_ENTER);
    const std::string name = title();
    ImGui::OpenPopup(name.c_str());
    ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, em(0.4F));
    const bool visible =
        ImGui::BeginPopupModal(name.c_str(), nullptr, ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!visible) return;

    const bool helping = help_ && !picker_ && !question_;
    if (picker_) {
        showPicker(enter);
    } else if (question_) {
        showQuestion(enter);
    } else if (helping) {
        showHelp();
    } else {
        ImGui::ProgressBar(job_.value().shownProgress, {em(20), 0}, job_.value().shownStatus.c_str());
    }
    if (!helping) ImGui::SameLine();
    if (button(helping ? "Close" : "Cancel", "Esc", em(6)) || pressed(GLFW_KEY_ESCAPE) ||
        (helping && (enter || pressed('h'))))
        close();
    if (!isOpen()) ImGui::CloseCurrentPopup();
    ImGui::EndPopup();
}

} // namespace shadelab::viewer
