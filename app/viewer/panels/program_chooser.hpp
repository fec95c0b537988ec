#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"

namespace shadelab::viewer {

/// The part of a mode's selector that picks a user's program for a pane.
class ProgramChooser {
public:
    ProgramChooser(Workspace& workspace, DialogRequests& requests) : workspace_{workspace}, requests_{requests} {}

    /// Takes the program that the scene already has, and asks for a file if there is none.
    void chooseLatest(std::size_t pane) const;

    /// Lists the scene's programs, with the one that `render` names as the current one.
    void showSelector(const RenderSettings& render, std::size_t pane) const;

private:
    void askForFile(std::size_t pane, const Path& suggestion) const;

    Workspace& workspace_;
    DialogRequests& requests_;
};

} // namespace shadelab::viewer
