#include "viewer/shell/application.hpp"

#include "viewer/panels/panels.hpp"
#include "viewer/panels/timeline.hpp"
#include "viewer/shell/menu.hpp"
#include "viewer/viewport/viewport.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/lessons.hpp>

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui_internal.h>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

class Application {
public:
    explicit Application(const app::InputOptions& input) {
        lab_.preferences = keptPreferences_;
        lab_.workspace.open(input);
    }

    void run() {
        constexpr double pollSeconds = 0.25; // between looks at the files on disk
        constexpr int settlingFrames = 3;    // a new ImGui window is measured unseen before it shows
        Workspace& workspace = lab_.workspace;
        for (int frames = settlingFrames; !dialogs_.hasQuit();) {
            const bool busy = workspace.isLoading() || std::ranges::any_of(lab_.panes, &PaneView::isPreview);
            if (shows(&PaneView::isCompiling)) frames = settlingFrames;
            const bool tracing = shows(&PaneView::isTracing);
            const bool animated = lab_.selection.orbitStart || lab_.selection.playedUntil;
            const double patience = busy ? 0.04 : pollSeconds;
            const Events events = window_.wait(frames > 0 || (animated && visible_) ? 0 : patience);
            const bool hadNotice = !workspace.notice.text.empty();
            const bool news = workspace.update();
            answer(events);
            if (events.any || (news && !workspace.isLoading())) frames = settlingFrames;
            // One event can set off a chain of changes, a frame apart, so it is a still interface that ends them.
            const bool changed = (frames > 0 || busy || tracing || news || animated) && frame(events.keys);
            frames = changed && frames > 0 ? settlingFrames - 1 : std::max(frames - 1, 0);
            if (lab_.task) runTask();
            if (!keep() || workspace.notice.text.empty() == hadNotice) frames = settlingFrames;
        }
        lab_.recovery.removeCopies();
    }

private:
    [[nodiscard]] bool shows(bool (PaneView::*state)() const) const {
        return visible_ && std::ranges::any_of(lab_.panes, state);
    }

    void answer(const Events& events) {
        const Workspace& workspace = lab_.workspace;
        if (starting_ && workspace.opened == 0 && workspace.notice.cause)
            std::rethrow_exception(workspace.notice.cause);
        starting_ = starting_ && workspace.isLoading();
        if (events.closeRequested) dialogs_.quit();
        if (!events.dropped.empty()) dialogs_.open(events.dropped.front());
    }

    void runTask() {
        const LongTask task = lab_.task.value();
        const auto report = [this](double share) {
            if (!lab_.task) throw Cancelled{};
            lab_.task->progress = static_cast<float>(share);
            const auto now = std::chrono::steady_clock::now();
            if (now - progressShown_ < std::chrono::milliseconds{200}) return;
            progressShown_ = now;
            const Events events = window_.wait(0);
            frame(events.keys);
            if (events.closeRequested) dialogs_.quit();
        };
        lab_.pipeline.onTraceProgress = report;
        if (!lab_.workspace.attempt([&] { task.run(report); }, task.failure) && !lab_.task)
            lab_.workspace.notice = {"Cancelled"};
        lab_.pipeline.onTraceProgress = {};
        lab_.task.reset();
    }

    /// Writes what should outlive this run. False if it cannot, which it says once for each change.
    bool keep() {
        Workspace& workspace = lab_.workspace;
        const Path& source = workspace.source();
        if (std::exchange(noted_, source) != source && workspace.sourceIsOnDisk())
            lab_.preferences.addRecentFile(source);
        const auto remember = [&] {
            if (std::exchange(keptPreferences_, lab_.preferences) != lab_.preferences)
                writePreferences(preferencesFile_, lab_.preferences);
        };
        return workspace.attempt([&] { lab_.recovery.update(workspace); }, "A crash would lose these edits") &&
               workspace.attempt(remember, "The window's settings are not kept");
    }

    /// Once a model has its first picture, looks whether that shows it. A lesson is meant as it is.
    void examine() {
        PaneView& pane = lab_.panes[0];
        if (lab_.workspace.opened == 0 || !pane.hasPicture() || std::exchange(lab_.selection.examined, true) ||
            lessonNumber(lab_.workspace.source()))
            return;
        const RenderFunction draw = [this](const Scene& trial) { return lab_.pipeline.render(trial); };
        if (pane.scene().render.shading == Shading::Traced) return;
        lab_.workspace.attempt([&] { lab_.selection.hint = diagnoseVisibility(pane.scene(), pane.image(), draw); });
    }

    /// True if the interface changed.
    bool frame(std::span<const KeyPress> keys) {
        window_.setFullScreen(lab_.presenting);
        visible_ = window_.beginFrame(static_cast<float>(lab_.preferences.zoom) / 100 * (lab_.presenting ? 1.35F : 1),
                                      lab_.preferences.light);
        if (!visible_) return false;
        Workspace& workspace = lab_.workspace;
        if (std::exchange(opened_, workspace.opened) != workspace.opened) {
            lab_.selection = {};
            lab_.selection.light = static_cast<std::size_t>(lab_.scene().view.light.value_or(0));
            for (PaneView& pane : lab_.panes) pane.clear();
            lab_.pipeline.traceCache->clear();
        }
        // A key goes to a dialog, or to a text field, or else to the menu's commands.
        const bool inDialog = dialogs_.isOpen();
        const auto commandKeys = inDialog || ImGui::GetIO().WantTextInput ? std::span<const KeyPress>{} : keys;
        // All but an error lasts until the user goes on.
        if ((!commandKeys.empty() || ImGui::IsMouseClicked(ImGuiMouseButton_Left)) && !workspace.notice.isError())
            workspace.notice = {};
        if (std::ranges::count(commandKeys, GLFW_KEY_ESCAPE, &KeyPress::key) != 0) dismiss();
        const bool restores =
            lab_.recovery.offer() != nullptr && std::ranges::count(commandKeys, GLFW_KEY_ENTER, &KeyPress::key) != 0;
        if (restores) dialogs_.restore();
        layOut(showMenu(lab_, dialogs_, restores ? std::span<const KeyPress>{} : commandKeys));
        examine();
        dialogs_.show(inDialog ? keys : std::span<const KeyPress>{});

        if (!ImGui::IsAnyItemActive()) workspace.history.commit(lab_.scene());

        const std::string name = decodeText(workspace.source().filename().string());
        window_.setTitle(name.empty() ? "shadelab"
                                      : fmt::format("{}{} - shadelab", workspace.hasUnsavedEdits() ? "*" : "", name));
        return window_.endFrame();
    }

    void dismiss() {
        if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) { // a menu or a list
            ImGui::ClosePopupsOverWindow(nullptr, true);
            return;
        }
        if (!lab_.selection.pixel && lab_.workspace.notice.text.empty()) lab_.presenting = false;
        lab_.workspace.notice = {};
        lab_.recovery.postpone();
        lab_.selection.hint.reset();
        lab_.selection.pixel.reset();
        lab_.selection.placingHighlight = false;
    }

    void layOut(float menuHeight) {
        const glm::vec2 size = toGlm(ImGui::GetIO().DisplaySize);
        const float panelLeft =
            lab_.presenting && !lab_.selection.pixel ? size.x : std::round(std::max(size.x - em(21.5F), size.x / 2));
        Rect panel{{panelLeft, menuHeight}, size};
        panel.max.y -= showProbeCard(lab_, panel);
        if (!lab_.presenting) showSidePanel(lab_, panel);

        Rect stage{{0, menuHeight}, {panelLeft, size.y}};
        stage.min.y += showLessonBanner(lab_, stage);
        stage.max.y -= showTimeline(lab_, stage);
        const float plotBottom = stage.max.y;
        const bool plotting = lab_.scene().view.plot != Plot::None;
        if (plotting)
            stage.max.y -= std::round(std::clamp(0.27F * stage.size().y, std::min(em(9), stage.size().y / 2), em(16)));
        viewport_.show(lab_, stage);
        if (plotting) showPlot(lab_, {{0, stage.max.y}, {panelLeft, plotBottom}});

        showStatusOverlay(lab_, stage, [this] { dialogs_.restore(); });
    }

    Window window_; // first, since all else needs its context
    Lab lab_;
    Dialogs dialogs_{lab_};
    Viewport viewport_;
    bool starting_ = true; ///< the command line's input is still loading
    const Path preferencesFile_ = platform::configFolder() / "window.json";
    Preferences keptPreferences_ = readPreferences(preferencesFile_);
    Path noted_; ///< the source that was last put among the recent files
    std::chrono::steady_clock::time_point progressShown_;
    int opened_ = 0;
    bool visible_ = true;
};

} // namespace

void run(app::InputOptions input) {
    // The sample's panes have modes of their own, so a mode that is asked for gets the bare model.
    if (input.input.empty()) input.input = input.mode.empty() ? "sample:/welcome.toml" : "sample:/goblet.obj";
    Application{input}.run();
}

} // namespace shadelab::viewer
