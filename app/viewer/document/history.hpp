#pragma once

#include <shadelab/scene/scene.hpp>

#include <deque>
#include <functional>

namespace shadelab::viewer {

/// Whether two scenes differ in more than how they are looked at. Orbiting or playing a model is no edit.
bool differsInEdits(const Scene& a, Scene b);

/// Undo and redo, as stacks of whole scenes. They leave the camera, the view and the timeline as they are.
class History {
public:
    void reset(const Scene& scene);

    /// Makes one step of all that has changed since the last call. Call it when no drag is under way.
    void commit(const Scene& scene);

    [[nodiscard]] bool canUndo() const { return !past_.empty(); }
    [[nodiscard]] bool canRedo() const { return !future_.empty(); }
    void undo(Scene& scene);
    void redo(Scene& scene);

    void forEachScene(const std::function<void(Scene&)>& change);

private:
    void step(Scene& scene, std::deque<Scene>& from, std::deque<Scene>& to);

    Scene present_;
    std::deque<Scene> past_;
    std::deque<Scene> future_;
};

} // namespace shadelab::viewer
