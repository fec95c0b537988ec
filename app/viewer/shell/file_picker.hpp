#pragma once

#include "viewer/panels/dialog_requests.hpp"

#include <shadelab/core/files.hpp>

#include <optional>
#include <string>
#include <vector>

namespace shadelab::viewer {

bool isImageExtension(std::string_view extension);

/// Whether it is that of a model, a scene or a packed scene.
bool isOpenableExtension(std::string_view extension);

/// Whether the dialog offers the file. Any other can still be chosen by typing its name.
bool isListedFile(const FileRequest& request, const Path& file);

/// A dialog that chooses a file to open, or a name to save under.
class FilePicker {
public:
    explicit FilePicker(FileRequest request);

    [[nodiscard]] const FileRequest& request() const { return request_; }

    void showError(std::string why) { error_ = std::move(why); }

    /// Draws its contents, and returns the path once the user has chosen.
    std::optional<Path> show(bool enterPressed);

private:
    struct Entry {
        std::string name;
        bool isFolder;
    };

    void enter(const Path& folder);
    bool showEntries();
    std::optional<Path> accept();

    FileRequest request_;
    Path folder_;
    std::vector<Entry> entries_;
    std::string name_;
    std::string error_;
    Path confirmed_; ///< the existing file that the user has been warned about
    bool focus_ = true;
};

} // namespace shadelab::viewer
