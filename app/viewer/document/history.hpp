#pragma once

#include <shadelab/scene/scene.hpp>

#include <deque>
#include <functional>
#include <optional>

namespace shadelab::viewer {

/// Whether two scenes differ in more than their viewing state: the camera, the view and the animations' times.
bool differsInEdits(const Scene& a, Scene b);

/// How a step of the history relates to what is on disk.
enum class EditState {
    Saved,
    SliderMoved, ///< only the slider beside the scene's note has been moved since it was saved
    Edited,
};

/// Undo and redo, as stacks of whole scenes. Each step records whether it is saved. Undoing and redoing leave the
/// viewing state alone, except for a move of the camera that the step itself made.
class History {
public:
    void reset(const Scene& scene, EditState state = EditState::Saved);

    /// Makes one step of all that has changed since the last call. Call it when no drag is under way.
    void commit(const Scene& scene);

    /// The scene as it was at the last commit.
    [[nodiscard]] const Scene& present() const { return present_.scene; }

    /// Replaces the current step without making a new one.
    void amend(const Scene& scene) { present_.scene = scene; }

    /// Declares that the current step has moved the camera. Undoing or redoing the step then moves it too, unless the
    /// user has moved it since. A second call continues the first move.
    void attachCameraMove(const Camera& from, const Camera& to);

    /// Declares that the change which is not yet committed comes from the slider beside the note.
    void markSliderMoved() { sliderMoved_ = true; }

    /// Call it after a file was written or read. The steps that match it become saved, and all others edited.
    void markSaved(const Scene& onDisk);

    /// The state of the current step, or of the next one if `scene` has a change that is not yet committed.
    [[nodiscard]] EditState stateOf(const Scene& scene) const;

    /// Changes with each new step, undo and redo.
    [[nodiscard]] std::size_t revision() const { return revision_; }

    [[nodiscard]] bool canUndo() const { return !past_.empty(); }
    [[nodiscard]] bool canRedo() const { return !future_.empty(); }
    void undo(Scene& scene);
    void redo(Scene& scene);

    void forEachScene(const std::function<void(Scene&)>& change);

private:
    struct CameraMove {
        Camera from;
        Camera to;
    };

    struct Step {
        Scene scene;
        EditState state = EditState::Saved;
        std::optional<CameraMove> cameraMove{};
    };

    [[nodiscard]] EditState nextState() const;
    void travel(Scene& scene, std::deque<Step>& from, std::deque<Step>& to);
    void forEachStep(const std::function<void(Step&)>& visit);

    Step present_;
    std::deque<Step> past_;
    std::deque<Step> future_;
    bool sliderMoved_ = false;
    std::size_t revision_ = 0;
};

} // namespace shadelab::viewer
