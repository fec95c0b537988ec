#pragma once

#include "common/time_left.hpp"
#include "viewer/document/file_exports.hpp"
#include "viewer/document/recovery.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/jobs/render_job.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/shell/file_picker.hpp"
#include "viewer/shell/lesson_picker.hpp"
#include "viewer/shell/window.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <shadelab/render/pipeline.hpp>

#include <chrono>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>

namespace shadelab::viewer {

/// The modal dialogs, and the file commands that lead through them. A job runs under a dialog that shows its progress.
class Dialogs {
public:
    Dialogs(Workspace& workspace, Recovery& recovery, render::Pipeline& pipeline, PaneSet& panes)
        : workspace_{workspace}, recovery_{recovery}, pipeline_{pipeline}, panes_{panes} {}

    /// These ask first if edits would be lost. An image becomes the scene's sky, a `.glsl` file its reflection, and a
    /// shader is drawn on its model.
    void open(const Path& input);
    /// The files may be the stages of one program, with or without a model to draw it on.
    void openDropped(std::span<const Path> files);
    void quit();
    void restore();

    void stepLessons(int steps);
    void browseLessons() { lessonPicker_.open(); }
    void chooseCourse();

    void chooseFileToOpen();
    void chooseShaderToOpen();

    /// Asks for a folder, copies the starter program and the exercises into it, and opens the one with this name.
    void copySampleShaders(const std::string& name);

    /// Asks before it replaces changes on disk. `then` runs once the scene has been written.
    void save(bool underNewName, const std::function<void()>& then = {});

    /// Asks before it adds a line to an OBJ, and before it first changes an FBX or glTF file. For any other model, it
    /// asks for the name of an MTL file.
    void saveMaterials();
    /// The scene must have an FBX or glTF model.
    void saveModelCopy();

    void saveAnimation();
    void savePictureAs();
    void savePictureNow();
    void exportAs(const ExportFormat& format);
    void toggleHelp() { help_ = !help_; }

    /// Opens the dialogs that the panels have asked for.
    void handle(DialogRequests requests);

    /// Shows the open dialog, if there is one, and gives it the keys.
    void show(std::span<const KeyPress> keys);

    /// Advances the running job, between frames. Returns true if its progress bar is due to be redrawn.
    bool pollJob();

    [[nodiscard]] bool isOpen() const { return picker_ || question_ || help_ || job_ || lessonPicker_.isOpen(); }
    [[nodiscard]] bool isMakingThumbnails() const { return lessonPicker_.isBusy(); }
    [[nodiscard]] bool isRunningJob() const { return job_.has_value(); }
    [[nodiscard]] bool hasQuit() const { return quit_; }

private:
    struct Question {
        std::string title;
        std::string text;
        std::string yes; ///< the button that Enter presses
        std::function<void()> onYes;
        std::function<void()> onDiscard{};
        const char* discard = "Discard";
        const char* discardHelp = "Go on, and lose the edits.";
    };

    struct RunningJob {
        RunningJob(TaskRunner& runner, const JobRequest& request)
            : title{request.title}, failure{request.failure}, job{runner, request.work} {}

        std::string title;
        std::string failure;
        RenderJob job;
        app::TimeLeft timeLeft;
        float shownProgress = 0;
        std::string shownStatus;
        std::chrono::steady_clock::time_point shownAt;
        std::optional<FilePicker> picker; ///< the dialog that started the job, which comes back if it fails
    };

    void close();
    void confirmDiscard(const std::function<void()>& action);
    void reopenWithError(FilePicker picker);
    [[nodiscard]] std::string title() const;
    void showPicker(bool enter);
    void showQuestion(bool enter);
    void showLessonPicker(std::span<const KeyPress> keys);
    void saveTo(const std::optional<Path>& file, const std::function<void()>& then);
    void saveMaterialsAsTheyAre();
    void saveObjMaterials(const std::function<void()>& then);
    void confirmWriteBack(const std::vector<Path>& models);
    void saveModelCopies(const std::vector<Path>& models, const std::vector<WriteBackTarget>& named = {});
    void savePicture(const Path& path, const glm::ivec2& size);
    [[nodiscard]] Path suggestedPath(std::string_view extension) const;

    Workspace& workspace_;
    Recovery& recovery_;
    render::Pipeline& pipeline_;
    PaneSet& panes_;
    std::optional<FilePicker> picker_;
    std::optional<Question> question_;
    LessonPicker lessonPicker_{workspace_};
    TaskRunner runner_;
    std::optional<RunningJob> job_;
    glm::ivec2 pictureSize_{1};
    std::size_t exportDialect_ = 0;
    std::set<Path> replaceableModels_; ///< those that the user has agreed to save materials into
    bool help_ = false;
    bool quit_ = false;
};

} // namespace shadelab::viewer
