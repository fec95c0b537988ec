#pragma once

#include "viewer/lab.hpp"
#include "viewer/shell/file_picker.hpp"
#include "viewer/shell/window.hpp"

namespace shadelab::viewer {

/// The modal dialogs, and the file commands that lead through them.
class Dialogs {
public:
    explicit Dialogs(Lab& lab) : lab_{lab} {}

    /// These ask first if edits would be lost. A `.glsl` file becomes the scene's reflection.
    void open(const Path& input);
    void quit();

    void restore();
    void stepLessons(int steps);

    void chooseFileToOpen();

    /// Asks before it replaces changes on disk. `then` runs once the scene is safely there.
    void save(bool underNewName, const std::function<void()>& then = {});

    /// Asks before it adds a line to an OBJ, and for a name if the model can have no MTL.
    void saveMaterials();

    void savePictureAs();
    void savePictureNow();
    void exportTriangles();
    void toggleHelp() { help_ = !help_; }

    /// Takes the frame's keys while a dialog is up.
    void show(std::span<const KeyPress> keys);

    [[nodiscard]] bool isOpen() const { return picker_ || question_ || help_ || lab_.task; }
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

    void showPicker(bool enter);
    void close();
    void afterAsking(const std::function<void()>& action);
    void showQuestion(bool enter);
    void saveTo(const std::optional<Path>& file, const std::function<void()>& then);
    void savePicture(const Path& path, const glm::ivec2& size);
    [[nodiscard]] Path suggestion(std::string_view extension) const;

    Lab& lab_;
    std::optional<FilePicker> picker_;
    std::optional<Question> question_;
    glm::ivec2 pictureSize_{1};
    bool help_ = false;
    bool quit_ = false;
};

/// The mouse and the keys, as a table.
void showHelp();

} // namespace shadelab::viewer
