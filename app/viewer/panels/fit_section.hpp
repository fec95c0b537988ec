#pragma once

#include "viewer/document/fit_job.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <string>

namespace shadelab::viewer {

/// The part of the Material tab that sets up and starts a fit.
class FitSection {
public:
    FitSection(Workspace& workspace, PaneSet& panes, DialogRequests& requests)
        : workspace_{workspace}, panes_{panes}, requests_{requests} {}

    void show(const std::string& selectedMaterial);

private:
    Workspace& workspace_;
    PaneSet& panes_;
    DialogRequests& requests_;
    FitOptions options_;
    bool onlySelected_ = false;
};

} // namespace shadelab::viewer
