#include "viewer/shell/file_picker.hpp"

#include "viewer/widgets/ui_context.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/paths.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/core/text.hpp>
#include <shadelab/io/model_file.hpp>
#include <shadelab/scene/program_files.hpp>
#include <shadelab/scene/schema/field.hpp>

#include <imgui_stdlib.h>

#include <algorithm>
#include <array>
#include <utility>

namespace shadelab::viewer {
namespace {

namespace fs = std::filesystem;

bool canSaveAs(const FileRequest& request, const std::string& extension) {
    return extension == request.saveExtension || std::ranges::count(request.otherExtensions, extension) != 0;
}

} // namespace

bool isOpenableExtension(std::string_view extension) {
    return isModelExtension(extension) || extension == ".toml" || extension == ".zip";
}

bool isListedFile(const FileRequest& request, const Path& file) {
    const std::string extension = extensionOf(file);
    if (!request.saveExtension.empty()) return canSaveAs(request, extension);
    const bool isStage = !partnerOf(file).empty();
    switch (request.kind) {
    case FileRequest::Kind::Model: return isModelExtension(extension);
    case FileRequest::Kind::Image: return isImageExtension(extension);
    case FileRequest::Kind::Shader: return isStage;
    case FileRequest::Kind::Folder: return false;
    case FileRequest::Kind::Course: return extension == ".zip";
    case FileRequest::Kind::Input: break;
    }
    return isOpenableExtension(extension) || isStage || isReflectionFile(file.string());
}

bool isImageExtension(std::string_view extension) {
    constexpr auto images = std::to_array<std::string_view>(
        {".png", ".jpg", ".jpeg", ".tga", ".tif", ".tiff", ".dds", ".bmp", ".webp", ".gif", ".psd", ".hdr", ".exr"});
    return std::ranges::count(images, extension) != 0;
}

FilePicker::FilePicker(FileRequest request) : request_{std::move(request)} {
    if (!request_.saveExtension.empty() || request_.kind == FileRequest::Kind::Folder)
        name_ = request_.suggestion.filename().string();
    enter(request_.suggestion.parent_path() / ".");
}

void FilePicker::enter(const Path& folder) {
    std::error_code error;
    folder_ = canonicalPath(folder);
    entries_.clear();
    for (const auto& entry : fs::directory_iterator{folder_, error}) {
        const std::string name = entry.path().filename().string();
        const bool isFolder = entry.is_directory(error);
        if (!name.starts_with('.') && (isFolder || isListedFile(request_, entry.path())))
            entries_.push_back({.name = name, .isFolder = isFolder});
    }
    std::ranges::sort(entries_, {},
                      [](const Entry& entry) { return std::pair{!entry.isFolder, lowerCase(entry.name)}; });
    // Above a drive's root there are only the other drives.
    std::vector<Entry> ways;
    if (folder_.has_relative_path()) {
        ways.push_back({.name = "..", .isFolder = true});
    } else {
        for (const Path& drive : platform::driveRoots()) {
            if (drive != folder_) ways.push_back({.name = drive.string(), .isFolder = true});
        }
    }
    entries_.insert(entries_.begin(), ways.begin(), ways.end());
}

/// True if a file was double-clicked.
bool FilePicker::showEntries() {
    std::optional<Entry> clicked;
    if (ImGui::BeginChild("entries", {em(34), em(15)}, true)) {
        for (std::size_t i = 0; i < entries_.size(); ++i) {
            const Entry& entry = entries_[i];
            ImGui::PushID(static_cast<int>(i));
            ImGui::PushStyleColor(ImGuiCol_Text, entry.isFolder ? palette().series[0] : palette().text);
            const std::string label =
                escapeLabel(decodeText(entry.name)) + (entry.isFolder && !entry.name.ends_with(":\\") ? "/" : "");
            if (ImGui::Selectable(label.c_str(), entry.name == name_,
                                  ImGuiSelectableFlags_DontClosePopups |
                                      (entry.isFolder ? 0 : ImGuiSelectableFlags_AllowDoubleClick)))
                clicked = entry;
            nameControl(entry.name);
            ImGui::PopStyleColor();
            ImGui::PopID();
        }
    }
    ImGui::EndChild();
    if (!clicked) return false;
    if (clicked->isFolder) {
        enter(folder_ / clicked->name);
        return false;
    }
    name_ = clicked->name;
    return ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
}

std::optional<Path> FilePicker::accept() {
    std::error_code error;
    focus_ = true;
    error_.clear();
    if (request_.kind == FileRequest::Kind::Folder) return name_.empty() ? folder_ : folder_ / name_;
    if (request_.kind == FileRequest::Kind::Course && fs::is_directory(folder_ / name_, error)) return folder_ / name_;
    if (name_.empty()) return std::nullopt;
    Path path = isUnrecognisedNetworkPath(name_) ? Path{name_} : folder_ / name_;
    if (fs::is_directory(path, error)) {
        enter(path);
        name_ = request_.saveExtension.empty() ? "" : request_.suggestion.filename().string();
        return std::nullopt;
    }
    if (request_.saveExtension.empty()) {
        if (!isFile(path)) error_ = "There is no such file.";
    } else {
        if (!canSaveAs(request_, extensionOf(path))) path += request_.saveExtension;
        if (request_.wouldReplace(path) && std::exchange(confirmed_, path) != path)
            error_ = "That file exists. Save again to replace it.";
    }
    return error_.empty() ? std::optional{path} : std::nullopt;
}

std::optional<Path> FilePicker::show(bool enterPressed) {
    ImGui::PushTextWrapPos(em(34));
    text(decodeText(folder_.string()), palette().faint);
    ImGui::PopTextWrapPos();
    bool done = showEntries() || enterPressed;
    if (std::exchange(focus_, false)) ImGui::SetKeyboardFocusHere();
    ImGui::SetNextItemWidth(em(34));
    ImGui::InputTextWithHint("##name", "A name, or a whole path", &name_, ImGuiInputTextFlags_AutoSelectAll);
    nameControl("file name");
    const bool wantsFolder = request_.kind == FileRequest::Kind::Folder;
    tooltip(wantsFolder ? "A folder's name. It is made if it is missing. With no name, the folder above is used."
                        : "A file's name, or a folder's to go there.");
    if (request_.extras) request_.extras();
    uiContext().fonts.requestGlyphs(name_);
    ImGui::PushTextWrapPos(em(34));
    if (!error_.empty()) text(error_, palette().warning);
    ImGui::PopTextWrapPos();
    done = button(wantsFolder                      ? "Copy"
                  : request_.saveExtension.empty() ? "Open"
                                                   : "Save",
                  "Enter", em(6), true) ||
           done;
    return done ? accept() : std::nullopt;
}

} // namespace shadelab::viewer
