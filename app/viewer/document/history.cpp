#include "viewer/document/history.hpp"

#include <utility>

namespace shadelab::viewer {
namespace {

/// Makes one scene be looked at as another is: from its camera, in its view, and at its times.
void copyViewingState(Scene& scene, const Scene& other) {
    scene.camera = other.camera;
    scene.view = other.view;
    for (std::size_t i = 0; i < std::min(scene.objects.size(), other.objects.size()); ++i) {
        if (scene.objects[i].model != other.objects[i].model) continue;
        scene.objects[i].clip = other.objects[i].clip;
        scene.objects[i].time = other.objects[i].time;
    }
}

} // namespace

bool differsInEdits(const Scene& a, Scene b) {
    copyViewingState(b, a);
    return a != b;
}

void History::reset(const Scene& scene) {
    present_ = scene;
    past_.clear();
    future_.clear();
}

void History::commit(const Scene& scene) {
    constexpr std::size_t mostSteps = 500;
    if (!differsInEdits(scene, present_)) return;
    past_.push_back(std::exchange(present_, scene));
    if (past_.size() > mostSteps) past_.pop_front();
    future_.clear();
}

void History::undo(Scene& scene) {
    step(scene, past_, future_);
}

void History::redo(Scene& scene) {
    step(scene, future_, past_);
}

void History::step(Scene& scene, std::deque<Scene>& from, std::deque<Scene>& to) {
    commit(scene);
    if (from.empty()) return;
    to.push_back(std::exchange(present_, std::move(from.back())));
    from.pop_back();
    copyViewingState(present_, scene);
    if (present_.view.light >= std::ssize(present_.lights)) present_.view.light.reset();
    scene = present_;
}

void History::forEachScene(const std::function<void(Scene&)>& change) {
    change(present_);
    for (Scene& scene : past_) change(scene);
    for (Scene& scene : future_) change(scene);
}

} // namespace shadelab::viewer
