#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/dialog_requests.hpp"
#include "viewer/panels/inputs_tab.hpp"
#include "viewer/panels/material_tab.hpp"
#include "viewer/panels/model_tab.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/pane_set.hpp"
#include "viewer/widgets/rect.hpp"

namespace shadelab::viewer {

inline constexpr float sidePanelEms = 22.5F; ///< its width

enum class Tab { Material, Lights, Objects, Render, Model, Inputs };

/// The panel on the right: a row of tabs, and the one that is open.
class SidePanel {
public:
    SidePanel(Workspace& workspace, PaneSet& panes, Selection& selection, LightTools& lightTools,
              DialogRequests& requests)
        : workspace_{workspace}, panes_{panes}, selection_{selection}, lightTools_{lightTools}, requests_{requests},
          materialTab_{workspace, panes, requests}, modelTab_{workspace, panes}, inputsTab_{workspace.scene, panes} {}

    void show(const Rect& area);
    void resetForNewScene();

    [[nodiscard]] Tab tab() const { return tab_; }
    void openTab(Tab tab) { tab_ = tab; }

private:
    void showTabBar();
    void showTab();

    Workspace& workspace_;
    PaneSet& panes_;
    Selection& selection_;
    LightTools& lightTools_;
    DialogRequests& requests_;
    MaterialTab materialTab_;
    ModelTab modelTab_;
    InputsTab inputsTab_;
    Tab tab_ = Tab::Material;
};

} // namespace shadelab::viewer
