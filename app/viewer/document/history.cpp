#include "viewer/document/history.hpp"

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

bool differsOnlyInPose(Object a, const Object& b) {
    a.clip = b.clip;
    a.time = b.time;
    return a == b;
}

/// Copies the animations' clips and times. If one list is longer, the objects after the first difference are paired
/// from the end, since a step adds or removes objects at one place.
void copyPoses(std::vector<Object>& target, const std::vector<Object>& source) {
    const std::size_t count = std::min(target.size(), source.size());
    bool fromEnd = false;
    for (std::size_t i = 0; i < count; ++i) {
        fromEnd = fromEnd || (target.size() != source.size() && !differsOnlyInPose(target[i], source[i]));
        Object& to = target[fromEnd ? i + target.size() - count : i];
        const Object& from = source[fromEnd ? i + source.size() - count : i];
        if (to.model != from.model) continue;
        to.clip = from.clip;
        to.time = from.time;
    }
}

/// Copies the camera, the view and the poses from `source`. The slider's key is no viewing state, since it names a
/// light, an object or a material of its own step.
void copyViewingState(Scene& target, const Scene& source) {
    target.camera = source.camera;
    std::string slider = std::move(target.view.slider);
    target.view = source.view;
    target.view.slider = std::move(slider);
    copyPoses(target.objects, source.objects);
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
        ++revision_;
    }
    sliderMoved_ = false;
}

void History::markSaved(const Scene& onDisk) {
    forEachStep(
        [&](Step& step) { step.state = differsInEdits(onDisk, step.scene) ? EditState::Edited : EditState::Saved; });
}

void History::attachCameraMove(const Camera& from, const Camera& to) {
    present_.cameraMove = {.from = present_.cameraMove ? present_.cameraMove->from : from, .to = to};
}

void History::undo(Scene& scene) {
    commit(scene);
    const std::optional<CameraMove>& move = present_.cameraMove;
    if (canUndo() && move && scene.camera == move->to) scene.camera = move->from;
    travel(scene, past_, future_);
}

void History::redo(Scene& scene) {
    commit(scene);
    const std::optional<CameraMove> move = canRedo() ? future_.back().cameraMove : std::nullopt;
    if (move && scene.camera == move->from) scene.camera = move->to;
    travel(scene, future_, past_);
}

void History::travel(Scene& scene, std::deque<Step>& from, std::deque<Step>& to) {
    if (from.empty()) return;
    to.push_back(std::exchange(present_, std::move(from.back())));
    from.pop_back();
    ++revision_;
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
