#include "viewer/viewport/pane_set.hpp"

#include "common/backdrop.hpp"
#include "viewer/document/light_limit.hpp"
#include "viewer/viewport/light_placement.hpp"

#include <shadelab/scene/panes.hpp>

namespace shadelab::viewer {
namespace {

/// What all panes draw, before their overrides.
Scene baseScene(Scene scene, const PaneSet::Viewing& viewing) {
    scene.render.resolution = viewing.resolution;
    // None of these changes the picture, so none should cause a redraw.
    scene.panes.clear();
    scene.labels.clear();
    scene.view.layout = Layout::Single;
    scene.view.plot = Plot::None;
    scene.view.frameTimes.reset();
    scene.view.lights = scene.view.vertices = scene.view.flip = false;
    if (viewing.lightRotation) return withLightsRotated(scene, viewpointOf(scene), *viewing.lightRotation);
    return scene;
}

} // namespace

std::span<const PaneOverrides> PaneSet::overrides() {
    const std::size_t count = paneCount(scene().view.layout);
    const bool isCurrent = parsedFor_ && parsedFor_->view.layout == scene().view.layout &&
                           parsedFor_->render == scene().render && parsedFor_->panes == scene().panes;
    if (!isCurrent) {
        parsedFor_ = Scene{.render = scene().render, .view = {.layout = scene().view.layout}, .panes = scene().panes};
        const std::vector<Pane> panes = shownPanes(*parsedFor_);
        for (std::size_t i = 0; i < count; ++i) {
            if (i < overrides_.size() && overrides_[i].pane() == panes[i]) continue;
            if (i == overrides_.size()) {
                overrides_.emplace_back(panes[i]);
            } else {
                overrides_[i] = PaneOverrides{panes[i]};
            }
            ++statistics_.parses;
        }
    }
    return std::span{overrides_}.first(count);
}

void PaneSet::advanceRevision() {
    ++revision_;
    remembered_.clear();
}

const std::string& PaneSet::remembered(const std::string& name, const std::function<std::string()>& compute) {
    const auto found = remembered_.find(name);
    return found != remembered_.end() ? found->second : remembered_.emplace(name, compute()).first->second;
}

void PaneSet::followScene(const Viewing& viewing) {
    const bool sceneChanged = scene() != source_;
    if (sceneChanged) {
        if (scene().objects != source_.objects) ++objectsRevision_;
        ++sceneRevision_;
        source_ = scene();
    }
    if (!sceneChanged && viewing == viewing_ && workspace_.backdrop == backdrop_) return;
    viewing_ = viewing;
    backdrop_ = workspace_.backdrop;
    paneScenes_.fill(std::nullopt);
    advanceRevision();
}

void PaneSet::updatePane(std::size_t pane, const PaneOverrides& overrides, bool dragging) {
    std::optional<Scene>& own = paneScenes_.at(pane);
    if (own && view(pane).hasTakenScene()) return view(pane).refresh(pipeline_, dragging);
    if (!own) {
        Scene made = overrides.applyTo(baseScene(app::withBackdrop(source_, backdrop_), viewing_));
        // A light that is shown alone has a slot, whichever it is.
        if (const auto alone = source_.view.light; alone && hasLightLimit(source_)) {
            const auto light = static_cast<std::size_t>(*alone);
            made.lights.at(light).enabled = source_.lights.at(light).enabled;
        }
        if (variable_ && variable_->pane == pane) made.view.variable = variable_->name;
        own = std::move(made);
        ++statistics_.applications;
    }
    view(pane).update(pipeline_, *own, dragging);
}

void PaneSet::update(const Viewing& viewing, bool dragging) {
    followScene(viewing);
    const std::span<const PaneOverrides> shown = overrides();
    for (std::size_t i = 0; i < shown.size(); ++i) {
        const std::size_t before = view(i).revision();
        workspace_.attempt([&] { updatePane(i, shown[i], dragging); });
        if (view(i).revision() != before) advanceRevision();
    }
    for (std::size_t i = shown.size(); i < maxPanes; ++i) view(i).clear();
}

void PaneSet::showVariable(std::optional<ShownVariable> variable) {
    if (variable_ || variable) viewing_ = {}; // so that the panes' scenes are made again
    variable_ = std::move(variable);
}

void PaneSet::clear() {
    for (PaneView& pane : views_) pane.clear();
    paneScenes_.fill(std::nullopt);
    source_ = {};
    variable_.reset();
    ++objectsRevision_;
    ++sceneRevision_;
    advanceRevision();
}

Bounds PaneSet::bounds() const {
    return bounds_.get({objectsRevision_, workspace_.history.revision()}, [&] { return sceneBounds(scene()); });
}

double PaneSet::aspect() const {
    return aspectOf(view(0).scene().render.resolution);
}

Viewpoint PaneSet::viewpoint() const {
    return viewpoint_.get({sceneRevision_, workspace_.history.revision(), scene().camera, aspect()},
                          [&] { return viewpointOf(scene(), bounds(), aspect()); });
}

} // namespace shadelab::viewer
