#include "viewer/shell/application.hpp"

#include "common/backdrop.hpp"
#include "viewer/document/light_limit.hpp"
#include "viewer/document/program_placement.hpp"
#include "viewer/document/visibility_hint.hpp"
#include "viewer/panels/pane_header.hpp"
#include "viewer/panels/probe_card.hpp"
#include "viewer/shell/menu.hpp"
#include "viewer/widgets/theme.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui_internal.h>

#include <algorithm>
#include <cmath>
#include <exception>
#include <utility>

namespace shadelab::viewer {

Application::Application(Host& host, const UserFolders& folders, const app::InputOptions& input)
    : host_{host}, recovery_{folders.state}, preferencesFile_{folders.config / "window.json"} {
    if (!isShaderStage(input.input)) {
        workspace_.open(input);
        return;
    }
    app::InputOptions sample = input;
    sample.input = "sample:/goblet.obj";
    workspace_.openWithProgram(sample, programOfStages({&input.input, 1}));
}

bool Application::anyPane(bool (PaneView::*state)() const) const {
    return visible_ && std::ranges::any_of(panes_.views(), state);
}

// Whether something will soon be ready to show without any input.
bool Application::isBusy() const {
    return workspace_.isLoading() || anyPane(&PaneView::isPreview) ||
           (visible_ && (probe_.isTracing() || codeView_.isBusy() || dialogs_.isMakingThumbnails()));
}

bool Application::isAnimating() const {
    return lightTools_.orbitStart || timeline_.isPlaying();
}

void Application::waitForWork() {
    constexpr double jobSeconds = 0.002; // a job's thread stands still until its request is served
    constexpr double busySeconds = 0.04;
    constexpr double idleSeconds = 0.25;     // between checks of the files on disk, and of a traced pane
    constexpr double editingSeconds = 0.025; // the same while a shader is open, whose author waits for each save
    if (pendingFrames_ > 0) return;
    if (dialogs_.isRunningJob()) {
        host_.waitForEvents(jobSeconds);
    } else if (!isAnimating() || !visible_) {
        const bool hasShader = !workspace_.scene.programs.empty() || workspace_.unopenedProgram() != nullptr;
        host_.waitForEvents(hasShader ? editingSeconds : isBusy() ? busySeconds : idleSeconds);
    }
}

void Application::tick() {
    const Events events = host_.pollEvents();
    const bool hadNotice = !workspace_.notice.text.empty();

    // While a job runs, the scene must not be reloaded, and only its progress bar is worth a frame.
    bool needsFrame = false;
    bool workEnded = false;
    if (dialogs_.isRunningJob()) {
        needsFrame = dialogs_.pollJob();
        workEnded = !dialogs_.isRunningJob();
    } else {
        bool loaded = false;
        if (!filePolling_.run([&] { loaded = workspace_.update(); })) loaded = workspace_.update(false);
        needsFrame = loaded || isBusy() || isAnimating() || anyPane(&PaneView::isTracing);
        workEnded = codeView_.poll() || (loaded && !workspace_.isLoading());
    }
    handleWindowEvents(events);
    if (events.any || workEnded) pendingFrames_ = settlingFrames;
    if (!needsFrame && pendingFrames_ == 0 && dialogs_.isRunningJob()) return;

    // One event can set off a chain of changes, a frame apart, so frames go on until they stop changing.
    const bool changed = (needsFrame || pendingFrames_ > 0) && drawFrame(events.keys);
    if (pendingFrames_ > 0) pendingFrames_ = changed ? settlingFrames - 1 : pendingFrames_ - 1;

    bool persisted = true;
    editChecks_.run([&] {
        persisted = persist();
        updateTitle();
    });
    const bool hasNotice = !workspace_.notice.text.empty();
    if (!persisted || hasNotice != hadNotice || anyPane(&PaneView::isCompiling)) pendingFrames_ = settlingFrames;
    if (hasQuit()) recovery_.removeCopies();
}

void Application::handleWindowEvents(const Events& events) {
    if (starting_ && workspace_.opened == 0 && workspace_.notice.cause) std::rethrow_exception(workspace_.notice.cause);
    starting_ = starting_ && workspace_.isLoading();
    if (events.closeRequested) dialogs_.quit();
    if (!events.dropped.empty() && !dialogs_.isRunningJob()) dialogs_.openDropped(events.dropped);
}

// Writes the recovery copy and the preferences. Returns false if it cannot, which it reports once for each change.
bool Application::persist() {
    // A teacher's course is one recent file, or its lessons would push all others off the list.
    const bool inOwnCourse = workspace_.lesson() && !workspace_.course().source.empty();
    const Path& source = inOwnCourse ? workspace_.course().source : workspace_.source();
    if (std::exchange(lastSource_, source) != source && (inOwnCourse || workspace_.sourceIsOnDisk()))
        preferences_.addRecentFile(source);
    const auto savePreferences = [&] {
        if (writtenPreferences_ == preferences_) return;
        writtenPreferences_ = preferences_;
        writePreferences(preferencesFile_, preferences_);
    };
    return workspace_.attempt([&] { recovery_.update(workspace_); }, "A crash would lose these edits") &&
           workspace_.attempt(savePreferences, "The window's settings are not kept");
}

// Returns true if the frame differs from the previous one.
bool Application::drawFrame(std::span<const KeyPress> keys) {
    constexpr float presentationZoom = 1.35F;
    host_.setFullScreen(presenting_);
    const float zoom = static_cast<float>(preferences_.zoom) / 100 * (presenting_ ? presentationZoom : 1);
    visible_ = host_.beginFrame(zoom, preferences_.light);
    if (!visible_) return false;
    workspace_.backdrop = preferences_.light ? app::lightThemeBackdrop : app::darkThemeBackdrop;
    if (std::exchange(shownScene_, workspace_.opened) != workspace_.opened) resetForNewScene();

    // A key goes to a dialog, or to a text field, or else to the menu's commands.
    const std::span<const KeyPress> noKeys;
    const bool inDialog = dialogs_.isOpen();
    if (!inDialog && ImGui::GetIO().WantTextInput) {
        deferFileShortcuts(keys);
    } else if (!inDialog) {
        handleKeys(std::exchange(deferredKeys_, {}));
        handleKeys(keys);
    }
    showPanels();
    checkVisibility();
    dialogs_.handle(std::exchange(requests_, {}));
    dialogs_.show(inDialog ? keys : noKeys);
    updateLightLimit(workspace_.history.present(), workspace_.scene);
    if (!ImGui::IsAnyItemActive() &&
        std::exchange(committedRevision_, panes_.sceneRevision()) != panes_.sceneRevision())
        workspace_.history.commit(workspace_.scene);
    return host_.endFrame();
}

void Application::updateTitle() {
    const std::string name = decodeText(workspace_.source().filename().string());
    host_.setTitle(name.empty() ? "shadelab"
                                : fmt::format("{}{} - shadelab", workspace_.hasUnsavedEdits() ? "*" : "", name));
}

void Application::resetForNewScene() {
    selection_ = {.light = static_cast<std::size_t>(workspace_.scene.view.light.value_or(0))};
    lightTools_ = {};
    if (workspace_.scene.view.orbit) lightTools_.toggleOrbit();
    probe_.clear();
    panes_.clear();
    pipeline_.traceCache->clear();
    viewport_.resetForNewScene();
    sidePanel_.resetForNewScene();
    if (workspace_.lesson()) sidePanel_.openTab(Tab::Material); // another tab's handles would cover its picture
    timeline_.resetForNewScene();
    plot_.resetForNewScene();
    status_.setHint(std::nullopt);
    visibilityChecked_ = false;
}

CommandTargets Application::commandTargets() {
    return {.workspace = workspace_,
            .panes = panes_,
            .selection = selection_,
            .sidePanel = sidePanel_,
            .requests = requests_,
            .lightTools = lightTools_,
            .timeline = timeline_,
            .codeView = codeView_,
            .dialogs = dialogs_,
            .preferences = preferences_,
            .presenting = presenting_};
}

// Saving while a number is being typed must save that number, so the typing ends first, which takes a frame.
void Application::deferFileShortcuts(std::span<const KeyPress> keys) {
    for (const KeyPress& key : keys) {
        if (!isFileShortcut(commandTargets(), key)) continue;
        ImGui::ClearActiveID();
        deferredKeys_.push_back(key);
    }
}

void Application::handleKeys(std::span<const KeyPress> keys) {
    const auto pressed = [&](int key) { return std::ranges::count(keys, key, &KeyPress::key) != 0; };
    // Any input clears a notice, unless that is an error.
    if ((!keys.empty() || ImGui::IsMouseClicked(ImGuiMouseButton_Left)) && !workspace_.notice.isError())
        workspace_.notice = {};
    if (pressed(GLFW_KEY_ESCAPE)) dismiss();
    if (recovery_.offer() != nullptr && pressed(GLFW_KEY_ENTER)) {
        dialogs_.restore();
    } else {
        runShortcuts(commandTargets(), keys);
    }
}

void Application::dismiss() {
    if (viewport_.cancelDrag()) return;
    if (ImGui::IsPopupOpen("", ImGuiPopupFlags_AnyPopup)) { // a menu or a list
        ImGui::ClosePopupsOverWindow(nullptr, true);
        return;
    }
    if (codeView_.goBack()) return;
    if (!probe_.pixel() && workspace_.notice.text.empty()) presenting_ = false;
    workspace_.notice = {};
    recovery_.postpone();
    status_.setHint(std::nullopt);
    probe_.clear();
    lightTools_.placingHighlight = false;
}

void Application::showPanels() {
    constexpr float plotFraction = 0.27F; // of the height that the viewport would have without it
    const float menuHeight = presenting_ ? 0 : showMenuBar(commandTargets());
    const glm::vec2 size = toGlm(ImGui::GetIO().DisplaySize);
    const bool hasPanel = !presenting_ || probe_.pixel();
    const float panelLeft = hasPanel ? std::round(std::max(size.x - em(sidePanelEms), size.x / 2)) : size.x;
    Rect panel{.min = {panelLeft, menuHeight}, .max = size};
    panel.max.y -= showProbeCard(probe_, panes_, selection_.light, panel, presenting_);
    if (!presenting_) sidePanel_.show(panel);
    updateLightLimit(workspace_.history.present(), workspace_.scene); // before any pane is drawn with a stale one

    Rect area{.min = {0, menuHeight}, .max = {panelLeft, size.y}};
    area.min.y += banner_.show(area);
    area.max.y -= codeView_.claimHeight(area.size().y);
    const float codeTop = area.max.y;
    area.max.y -= timeline_.show(area);
    const float plotBottom = area.max.y;
    const bool plotting = workspace_.scene.view.plot != Plot::None;
    if (plotting)
        area.max.y -= std::round(std::clamp(plotFraction * area.size().y, std::min(em(9), area.size().y / 2), em(16)));
    const auto showHeader = [this](std::size_t pane, const PanePlace& place) {
        showPaneHeader(workspace_, panes_, requests_, pane, place);
    };
    viewport_.show(area, {.lightsTabOpen = sidePanel_.tab() == Tab::Lights,
                          .objectsTabOpen = sidePanel_.tab() == Tab::Objects && !presenting_,
                          .showHeader = showHeader});
    if (viewport_.isDraggingLight()) sidePanel_.openTab(Tab::Lights);
    if (plotting) plot_.show({.min = {0, area.max.y}, .max = {panelLeft, plotBottom}}, probe_.scanline());
    codeView_.show({.min = {0, codeTop}, .max = {panelLeft, size.y}}, area);
    status_.show(area, codeView_.shownError());
}

// Once a scene has its first picture, offers a hint if the model can hardly be seen. A lesson may be dark on purpose.
void Application::checkVisibility() {
    PaneView& pane = panes_.view(0);
    if (visibilityChecked_ || workspace_.opened == 0 || !pane.hasPicture()) return;
    visibilityChecked_ = true;
    if (workspace_.lesson() || isRayTraced(pane.scene().render) || !pane.error().empty()) return;
    const RenderFunction draw = [this](const Scene& trial) { return pipeline_.render(trial); };
    workspace_.attempt([&] { status_.setHint(diagnoseVisibility(pane.scene(), pane.image(), draw)); });
}

} // namespace shadelab::viewer
