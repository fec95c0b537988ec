#include "viewer/document/history.hpp"

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

/// Copies the camera, the view and the animations' clips and times from `source`.
void copyViewingState(Scene& target, const Scene& source) {
    target.camera = source.camera;
    target.view = source.view;
    for (std::size_t i = 0; i < std::min(target.objects.size(), source.objects.size()); ++i) {
        if (target.objects[i].model != source.objects[i].model) continue;
        target.objects[i].clip = source.objects[i].clip;
        target.objects[i].time = source.objects[i].time;
    }
}

} // namespace

bool differsInEdits(const Scene& a, Scene b) {
    copyViewingState(b, a);
    return a != b;
}

void History::reset(const Scene& scene, EditState state) {
    *this = {};
    present_ = {.scene = scene, .state = state};
}

EditState History::nextState() const {
    return sliderMoved_ && present_.state != EditState::Edited ? EditState::SliderMoved : EditState::Edited;
}

EditState History::stateOf(const Scene& scene) const {
    return differsInEdits(scene, present_.scene) ? nextState() : present_.state;
}

void History::commit(const Scene& scene) {
    constexpr std::size_t maxSteps = 500;
    if (differsInEdits(scene, present_.scene)) {
        Step next{.scene = scene, .state = nextState()};
        past_.push_back(std::exchange(present_, std::move(next)));
        if (past_.size() > maxSteps) past_.pop_front();
        future_.clear();
    }
    sliderMoved_ = false;
}

void History::markSaved(const Scene& onDisk) {
    forEachStep(
        [&](Step& step) { step.state = differsInEdits(onDisk, step.scene) ? EditState::Edited : EditState::Saved; });
}

void History::undo(Scene& scene) {
    travel(scene, past_, future_);
}

void History::redo(Scene& scene) {
    travel(scene, future_, past_);
}

void History::travel(Scene& scene, std::deque<Step>& from, std::deque<Step>& to) {
    commit(scene);
    if (from.empty()) return;
    to.push_back(std::exchange(present_, std::move(from.back())));
    from.pop_back();
    Scene& restored = present_.scene;
    copyViewingState(restored, scene);
    if (restored.view.light >= std::ssize(restored.lights)) restored.view.light.reset();
    scene = restored;
}

void History::forEachStep(const std::function<void(Step&)>& visit) {
    visit(present_);
    for (Step& step : past_) visit(step);
    for (Step& step : future_) visit(step);
}

void History::forEachScene(const std::function<void(Scene&)>& change) {
    forEachStep([&](Step& step) { change(step.scene); });
}

} // namespace shadelab::viewer
