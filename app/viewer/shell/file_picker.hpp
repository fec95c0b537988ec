#pragma once

#include "viewer/panels/dialog_requests.hpp"

#include <shadelab/core/files.hpp>

#include <optional>
#include <string>
#include <vector>

namespace shadelab::viewer {

bool isImageExtension(std::string_view extension);

/// False for an image, and for the other files that only accompany a model.
bool isOpenableExtension(std::string_view extension);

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
