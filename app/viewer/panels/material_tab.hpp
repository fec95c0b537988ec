#pragma once

#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/panels/fit_section.hpp"
#include "viewer/panels/material_picker.hpp"
#include "viewer/panels/thumbnails.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/field_editor.hpp"

#include <string>

namespace shadelab::viewer {

/// The editor of the selected material. ka, kd, ks and shininess come first, so that the probe never covers them.
class MaterialTab {
public:
    MaterialTab(Workspace& workspace, PaneSet& panes, DialogRequests& requests)
        : workspace_{workspace}, panes_{panes}, requests_{requests}, fit_{workspace, panes, requests} {}

    void show(std::string& selected);

private:
    void showMap(const std::string& name, std::size_t role, const InactiveReasons& inactive);

    Workspace& workspace_;
    PaneSet& panes_;
    DialogRequests& requests_;
    Thumbnails thumbnails_;
    MaterialPicker picker_;
    FitSection fit_;
};

} // namespace shadelab::viewer
