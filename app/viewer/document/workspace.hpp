#pragma once

#include "common/input.hpp"
#include "viewer/document/history.hpp"

#include <shadelab/core/file_watch.hpp>

#include <exception>
#include <future>

namespace shadelab::viewer {

/// The latest thing that the user should be told.
struct Notice {
    enum class Kind { Info, Warning, Error };

    std::string text;
    Kind kind = Kind::Info;
    std::exception_ptr cause{}; ///< of an error that was thrown

    [[nodiscard]] bool isError() const { return kind == Kind::Error; }
};

/// The open scene and its files: loading off the UI thread, reloading, saving and undo. It knows no window.
class Workspace {
public:
    Workspace();
    Workspace(const Workspace&) = delete;
    Workspace& operator=(const Workspace&) = delete;
    ~Workspace() { cancelLoading(); }

    /// Starts to load. Whatever is open stays as it is until the new scene is whole.
    void open(const app::InputOptions& input);

    /// The same for a copy of unsaved edits, which are then edits to `source` again.
    void restore(const Path& copy, const Path& source);
    [[nodiscard]] const Path& restoredFrom() const { return restoredFrom_; }

    void reload();
    void cancelLoading();

    /// Makes an edit that may name a file, which is read in the same way. `name` is shown meanwhile.
    void editAndLoad(const Path& name, const std::function<void(Scene&)>& edit);

    /// Takes in a finished load, or starts one for files that have been saved. True if there is news to draw.
    bool update();

    /// These report in `notice`, and return false on failure. `outcome` heads the error.
    bool save(const Path& path);
    bool saveMaterials(); ///< also those that no MTL file defines yet
    bool attempt(const std::function<void()>& action, std::string_view outcome = {});

    [[nodiscard]] bool isLoading() const { return loading_.valid(); }
    [[nodiscard]] float loadingProgress() const { return progress_.done; }
    [[nodiscard]] const Path& loadingName() const { return loadingInput_; }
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

    Scene scene;
    History history;
    Notice notice;
    Camera openingCamera;
    std::vector<std::string> meshFindings; ///< from `diagnoseMeshes`, which is too slow for every frame
    int opened = 0;                        ///< counts the scenes opened, so that the window can forget the last

private:
    enum class Job { Open, Edit, RereadScene, RereadFiles };

    struct Loaded {
        Scene scene;
        std::vector<std::string> meshFindings;
    };

    void start(Job job, const Path& name, std::function<Scene()> load);
    void reread(const std::vector<Path>& changed, bool evenIfDamaged);
    void finishLoading();
    void take(Loaded loaded);
    void reloadChangedFiles();
    void watchFiles();
    void markSaved();
    [[nodiscard]] bool sceneIsUnsaved() const { return history.stateOf(scene) != EditState::Saved; }

    Path source_;
    Path restoring_;
    std::function<void(Scene&)> edit_; ///< that waits for its files
    Path restoredFrom_;
    std::optional<Scene> saved_;   ///< what the source holds; unknown after a recovery copy was restored
    std::vector<Scene> displaced_; ///< unsaved edits that a reload of the scene file took off the screen
    FileStamp sourceStamp_;        ///< of the version that was loaded or saved
    FileStamp loadingStamp_;       ///< what that becomes if the running job succeeds
    FileWatch watch_;
    FileWatch reads_;             ///< the files of the running job, as they were just before it read them
    std::vector<Path> rereading_; ///< the changed files that the latest reload was for
    std::vector<Path> awaited_;   ///< what that reload looked at, if it failed: a change to one of these may mend it
    Job job_ = Job::Open;
    Path loadingInput_;
    Progress progress_;
    std::future<Loaded> loading_;
};

} // namespace shadelab::viewer
