#include "viewer/viewer.hpp"

#include "viewer/menu.hpp"
#include "viewer/panels.hpp"
#include "viewer/stage.hpp"
#include "viewer/timeline.hpp"

#include <shadelab/core/text.hpp>

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui_internal.h>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

class Viewer {
public:
    explicit Viewer(const cli::InputOptions& input) { lab_.workspace.open(input); }

    void run() {
        constexpr double pollSeconds = 0.25; // between looks at the files on disk
        constexpr int settlingFrames = 3;    // a new ImGui window is measured unseen before it shows
        Workspace& workspace = lab_.workspace;
        for (int frames = settlingFrames; !dialogs_.hasQuit();) {
            const bool busy = workspace.isLoading() || std::ranges::any_of(lab_.panes, &PaneView::isRough);
            const bool animated = lab_.selection.orbitStart || lab_.selection.playedUntil;
            const double patience = busy ? 0.04 : pollSeconds;
            const Events events = window_.wait(frames > 0 || (animated && visible_) ? 0 : patience);
            const bool news = workspace.update();
            if (workspace.opened == 0 && workspace.notice.isError()) throw InputError{workspace.notice.text};
            if (events.closeRequested) dialogs_.quit();
            if (!events.dropped.empty()) dialogs_.open(events.dropped.front());
            if (events.any || (news && !workspace.isLoading())) frames = settlingFrames;
            // One event can set off a chain of changes, a frame apart, so it is a still interface that ends them.
            const bool changed = (frames > 0 || busy || news || animated) && frame(events.keys);
            frames = changed && frames > 0 ? settlingFrames - 1 : std::max(frames - 1, 0);
        }
    }

private:
    /// True if the interface changed.
    bool frame(std::span<const KeyPress> keys) {
        visible_ = window_.beginFrame();
        if (!visible_) return false;
        Workspace& workspace = lab_.workspace;
        if (std::exchange(opened_, workspace.opened) != workspace.opened) {
            lab_.selection = {};
            for (PaneView& pane : lab_.panes) pane.clear();
        }
        // A key goes to a dialog, or to a text field, or else to the menu's commands.
        const bool inDialog = dialogs_.isOpen();
        const auto commandKeys = inDialog || ImGui::GetIO().WantTextInput ? std::span<const KeyPress>{} : keys;
        // All but an error lasts until the user goes on.
        if ((!commandKeys.empty() || ImGui::IsMouseClicked(ImGuiMouseButton_Left)) && !workspace.notice.isError())
            workspace.notice = {};
        if (std::ranges::count(commandKeys, GLFW_KEY_ESCAPE, &KeyPress::key) != 0) dismiss();
        layOut(showMenu(lab_, dialogs_, commandKeys));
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
        lab_.workspace.notice = {};
        lab_.selection.pixel.reset();
        lab_.selection.placingHighlight = false;
    }

    void layOut(float menuHeight) {
        const glm::vec2 size = toGlm(ImGui::GetIO().DisplaySize);
        const float panelLeft = std::round(std::max(size.x - em(21.5F), size.x / 2));
        Rect panel{{panelLeft, menuHeight}, size};
        panel.max.y -= showProbeCard(lab_, panel);
        showSidePanel(lab_, panel);

        Rect stage{{0, menuHeight}, {panelLeft, size.y}};
        stage.min.y += showNote(lab_, stage);
        stage.max.y -= showTimeline(lab_, stage);
        const float plotBottom = stage.max.y;
        const bool plotting = lab_.scene().view.plot != Plot::None;
        if (plotting)
            stage.max.y -= std::round(std::clamp(0.27F * stage.size().y, std::min(em(9), stage.size().y / 2), em(16)));
        stage_.show(lab_, stage);
        if (plotting) showPlot(lab_, {{0, stage.max.y}, {panelLeft, plotBottom}});

        showStatus(lab_, stage);
    }

    Window window_; // first, since all else needs its context
    Lab lab_;
    Dialogs dialogs_{lab_};
    Stage stage_;
    int opened_ = 0;
    bool visible_ = true;
};

} // namespace

void run(cli::InputOptions input) {
    // The sample's panes have modes of their own, so a mode that is asked for gets the bare model.
    if (input.input.empty()) input.input = input.mode.empty() ? "sample:/welcome.toml" : "sample:/goblet.obj";
    Viewer{input}.run();
}

} // namespace shadelab::viewer
