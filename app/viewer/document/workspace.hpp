#pragma once

#include "common/input.hpp"
#include "viewer/document/history.hpp"
#include "viewer/document/model_tracker.hpp"
#include "viewer/document/notice.hpp"
#include "viewer/jobs/background_task.hpp"

#include <shadelab/core/file_watch.hpp>
#include <shadelab/core/progress.hpp>
#include <shadelab/io/course.hpp>
#include <shadelab/scene/program_files.hpp>

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace shadelab {
struct WriteBack;
}

namespace shadelab::viewer {

/// Why a shader program could not be read.
struct ProgramFailure {
    ProgramFiles program{};
    std::string message;
    std::vector<Path> files; ///< all that were read, or looked for
    int number = 0;          ///< tells this failure from an earlier one with the same message
};

/// The open scene and its files: loading off the UI thread, reloading, saving and undo. It knows no window.
class Workspace {
public:
    /// Starts to load. Whatever is open stays as it is until the new scene is whole. A course opens at its first
    /// lesson.
    void open(const app::InputOptions& input);

    /// Starts to load a recovery copy. Its contents count as unsaved edits to `source`.
    void restore(const Path& copy, const Path& source);
    [[nodiscard]] const Path& restoredFrom() const { return restoredFrom_; }

    void reload();

    /// Returns at once, even if the loading thread is in a step that cannot be interrupted.
    void cancelLoading() { loading_.reset(); }

    /// Makes an edit once the files that it names have been loaded in the background. `name` is shown meanwhile.
    void editAndLoad(const Path& name, const std::function<void(Scene&)>& edit);

    /// Loads a model in the background, and then calls `use` with an object that holds it. The scene is not changed.
    void loadObject(const Path& file, std::function<void(const Object&)> use);

    /// Reads a shader program in the background, and then shows it in a pane, or else beside our reference. One that
    /// cannot be read is watched, and is shown once it has been mended.
    void openProgram(const ProgramFiles& files, std::optional<std::size_t> pane = {});

    /// Opens the input and then the program, which does not count as an edit.
    void openWithProgram(const app::InputOptions& input, const ProgramFiles& files);

    /// A program that is waiting to be mended before it can be shown for the first time, or null.
    [[nodiscard]] const ProgramFailure* unopenedProgram() const { return unopened_ ? &unopened_->failure : nullptr; }
    void abandonUnopenedProgram();

    /// A program of which the scene keeps the last good version, since the files on disk have a mistake, or null.
    [[nodiscard]] const ProgramFailure* outdatedProgram() const { return notReloaded_ ? &*notReloaded_ : nullptr; }

    /// Adopts a finished load, or starts to reload files that have changed. Returns true if a load is running or has
    /// just ended. Polling the files is the slow part in a large scene.
    bool update(bool pollsFiles = true);

    /// These report in `notice`, and return false on failure.
    bool save(const Path& path);
    bool saveMaterials(); ///< those of OBJ models, even if no MTL file defines them yet

    /// Takes the model that has just been written over its own file, so that its edits count as saved.
    void adoptWriteBack(const WriteBack& written);

    /// Runs the action. If it throws, this returns false and shows the error in `notice`, after `outcome`.
    bool attempt(const std::function<void()>& action, std::string_view outcome = {});

    [[nodiscard]] bool isLoading() const { return loading_.has_value(); }
    [[nodiscard]] float loadingProgress() const { return monitor_->progress.done; }
    [[nodiscard]] const Path& loadingName() const { return request_.name; }
    [[nodiscard]] bool hasUnsavedEdits() const { return !displaced_.empty() || sceneIsUnsaved(); }

    /// The scenes whose edits are on no disk: those that a reload has displaced, and then the one on screen.
    [[nodiscard]] std::vector<const Scene*> unsavedScenes() const;

    /// Whether the scene file holds a version that was never loaded, which saving would destroy.
    [[nodiscard]] bool sceneFileHasChanged() const;

    /// Whether closing the scene would lose work. Moving a lesson's own slider does not count as work.
    [[nodiscard]] bool shouldConfirmDiscard() const;

    /// What was opened or last saved.
    [[nodiscard]] const Path& source() const { return source_; }
    [[nodiscard]] bool sourceIsOnDisk() const { return isFile(source_) && !isEmbedded(source_); }

    /// Where Ctrl+S writes; nothing for a bare model or a built-in scene.
    [[nodiscard]] std::optional<Path> sceneFile() const;

    /// The built-in course, or the one that was opened since the last built-in lesson.
    [[nodiscard]] const Course& course() const { return ownCourse_ ? *ownCourse_ : builtInCourse(); }

    /// The open scene's index among the course's lessons, if it is one of them.
    [[nodiscard]] std::optional<std::size_t> lesson() const { return lesson_; }

    /// The lesson that Next and Previous step from. That is one that is loading or has just failed, if there is one,
    /// so that a broken lesson can be passed. A lesson that is saved under another name keeps its place.
    [[nodiscard]] std::optional<std::size_t> placeInCourse() const;

    Scene scene;
    History history;
    Notice notice;
    Camera openingCamera;
    glm::dvec3 backdrop = RenderSettings{}.background; ///< see `withBackdrop`
    std::vector<std::string> meshFindings;             ///< from `diagnoseMeshes`, which is too slow for every frame
    int opened = 0;         ///< counts the scenes opened, so that the window notices a new one
    int programsOpened = 0; ///< the same for `openProgram`
    int coursesOpened = 0;  ///< the same for `course`

private:
    enum class LoadKind { Open, Edit, Model, Program, ReloadScene, ReloadFiles };

    /// What the loading thread finds out about an input that may be a course.
    struct OpenedCourse {
        std::optional<Course> course;
        Path lesson; ///< the first that loads
        FileStamp stamp;
        std::string firstError;
    };

    struct LoadRequest {
        LoadKind kind = LoadKind::Open;
        Path name;                             ///< shown while it loads
        FileStamp stamp{};                     ///< becomes `sourceStamp_` if the load replaces the scene
        Path recoveryCopy{};                   ///< the file that is read in place of `name`, if any
        std::function<void(Scene&)> edit{};    ///< the edit that waits for its files
        std::optional<ProgramFiles> program{}; ///< the one to read, or to go on to once a scene is open
        bool completesOpening = false;         ///< the program was named together with the scene
        std::shared_ptr<OpenedCourse> opening{};
        std::function<void(const Object&)> useObject{};
    };

    struct UnopenedProgram {
        LoadRequest request;
        ProgramFailure failure;
        FileWatch watch;
    };

    /// Shared with the loading thread, which may outlive a cancelled load.
    struct LoadMonitor {
        Progress progress;
        FileWatch reads; ///< the files that were read, each as it was just before
    };

    struct Loaded {
        Scene scene;
        std::vector<std::string> meshFindings;
    };

    void startLoading(LoadRequest request, std::function<Scene(Progress*)> read);
    void startReloading(const std::vector<Path>& changed, bool evenIfDamaged);
    void finishLoading();
    void adopt(Loaded loaded);
    void adoptObject(const Object& object);
    void adoptReloaded(const Scene& fresh);
    /// `fresh` has the models as they are now on disk. `materials` replace the scene's own.
    void adoptSavedMaterials(const Scene& fresh, const std::map<std::string, Material>& materials = {});
    static Scene loadSceneOrCourse(app::InputOptions input, OpenedCourse& opening, Progress* progress);
    void adoptCourse();
    void findLesson();
    void noteBrokenLesson();
    void startProgram(LoadRequest request);
    void adoptProgram(const Scene& holder);
    void forgetMendedPrograms();
    void noteProgramFailure();
    void retryUnopenedProgram();
    void reloadReturnedPrograms();
    void reloadChangedFiles();
    bool followModels(); ///< returns true if `meshFindings` has changed
    void watchFiles();
    void markSaved();
    [[nodiscard]] bool sceneIsUnsaved() const { return history.stateOf(scene) != EditState::Saved; }

    Path source_;
    Path restoredFrom_;
    std::optional<Scene> saved_;   ///< what the source holds; unknown after a recovery copy was restored
    std::vector<Scene> displaced_; ///< unsaved edits that a reload of the scene file took off the screen
    FileStamp sourceStamp_;        ///< of the version that was loaded or saved
    FileWatch watch_;
    std::vector<Path> reloadedFiles_; ///< the changed files that caused the latest reload
    std::vector<Path> retryFiles_;    ///< if that reload failed, the files it read; a change to one of them retries it
    std::optional<UnopenedProgram> unopened_;
    std::optional<ProgramFailure> notReloaded_;
    int failures_ = 0;
    std::optional<Course> ownCourse_;
    std::optional<std::size_t> lesson_;
    std::optional<std::size_t> lastPlace_; ///< a lesson that failed to open, or was saved under another name
    ModelTracker models_;
    std::size_t followedRevision_ = 0; ///< of the history, when `models_` last saw the scene

    // The modes as they were at the previous update, and the programs that they name.
    RenderSettings seenRender_;
    std::vector<Pane> seenPanes_;
    std::vector<ProgramFiles> namedPrograms_;

    TaskRunner runner_;
    LoadRequest request_;
    std::shared_ptr<LoadMonitor> monitor_ = std::make_shared<LoadMonitor>();
    std::optional<BackgroundTask<Loaded>> loading_;
};

} // namespace shadelab::viewer
