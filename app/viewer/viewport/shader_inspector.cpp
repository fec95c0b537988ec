#include "viewer/viewport/shader_inspector.hpp"

#include <shadelab/program/bindings.hpp>
#include <shadelab/render/frame.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

const ProgramFailure* failureOfPane(const Workspace& workspace, const Scene* scene) {
    const ProgramFailure* outdated = workspace.outdatedProgram();
    const bool applies = outdated != nullptr && scene != nullptr && drawsProgram(scene->render) &&
                         programFilesOf(scene->render) == outdated->program;
    return applies ? outdated : nullptr;
}

} // namespace

void ShaderInspector::selectPane(std::size_t pane) {
    selection_.pane = pane;
    if (probe_.pixel() && probe_.pixel()->pane != pane) probe_.moveToPane(pane);
}

const ProgramFailure* ShaderInspector::failure() const {
    if (const ProgramFailure* unopened = workspace_.unopenedProgram()) return unopened;
    return failureOfPane(workspace_, panes_.wantedScene(pane()));
}

void ShaderInspector::update(bool dragging) {
    selection_.pane = std::min(probe_.pixel() ? probe_.pixel()->pane : pane(), panes_.overrides().size() - 1);
    workspace_.attempt([this] { updateListing(); });
    const ProgramFailure* failed = failure();
    errorText_ = failed != nullptr ? failed->message : panes_.view(pane()).error();
    errors_ = messagesOfError(errorText_, listing_);
    updateValues(dragging);
}

void ShaderInspector::updateListing() {
    const Scene* scene = panes_.wantedScene(pane());
    const ProgramFailure* failed = failure();
    Subject now;
    if (failed != nullptr) {
        now.failure = failed->number;
    } else if (scene != nullptr && drawsProgram(scene->render)) {
        now.program = program::programOf(*scene);
    } else if (scene != nullptr && !isRayTraced(scene->render)) {
        now.variant = variant_.get({panes_.revision(), pane()}, [&] { return render::variantOf(*scene); });
        now.variant->shownVariable.clear();
    }
    if (std::exchange(subject_, now) == now) return;
    listing_ = {};
    values_ = {};
    sample_.reset();
    pending_ = false;
    if (failed != nullptr) listing_ = listingOf(*failed);
    if (now.program) listing_ = listingOf(*now.program);
    if (now.variant) listing_ = listingOf(*now.variant);

    // A variable stays on show across a save, if the shader still has it.
    const std::optional<PaneSet::ShownVariable>& shown = panes_.shownVariable();
    if (failed == nullptr && shown && (shown->pane != pane() || !listing_.variables.contains(shown->name)))
        panes_.showVariable(std::nullopt);
}

void ShaderInspector::updateValues(bool dragging) {
    constexpr int restPerRead = 4; // so that reading takes at most a fifth of a drag's time
    const std::optional<ProbedPixel>& probed = probe_.pixel();
    const PaneView& view = panes_.view(pane());
    if (!probed || probed->hidden || !errors_.empty() || listing_.files.empty() || !view.hasPicture()) {
        values_ = {};
        sample_.reset();
        pending_ = false;
        return;
    }
    const glm::ivec2 pixel = probed->coordinatesIn(view.scene().render.resolution);
    const std::tuple occasion{panes_.revision(), pane(), pixel};
    if (std::exchange(occasion_, occasion) == occasion && sample_ && !pending_) return;
    Sample wanted{view.scene(), pixel};
    wanted.scene.view.variable.clear();
    const bool wasPending = std::exchange(pending_, sample_ != wanted);
    // The first read compiles two more shaders, so it waits for a frame in which the view has said so.
    if (!pending_ || view.isCompiling() || (!sample_ && !wasPending) || (dragging && Clock::now() < nextRead_)) return;

    const Clock::time_point start = Clock::now();
    values_ = {};
    workspace_.attempt([&] { values_ = pipeline_.shaderValues(wanted.scene, wanted.pixel); }, "No values were read");
    if (sample_) nextRead_ = Clock::now() + restPerRead * (Clock::now() - start);
    sample_ = std::move(wanted);
    pending_ = false;
}

std::optional<std::pair<std::size_t, std::string>> paneWithShaderError(const Workspace& workspace, PaneSet& panes) {
    if (const ProgramFailure* unopened = workspace.unopenedProgram()) return {{0, std::to_string(unopened->number)}};
    for (std::size_t pane = 0; pane < panes.overrides().size(); ++pane) {
        const Scene* scene = panes.wantedScene(pane);
        if (const ProgramFailure* failure = failureOfPane(workspace, scene))
            return {{pane, std::to_string(failure->number)}};
        if (scene != nullptr && drawsProgram(scene->render) && !panes.view(pane).error().empty())
            return {{pane, panes.view(pane).error()}};
    }
    return std::nullopt;
}

} // namespace shadelab::viewer
