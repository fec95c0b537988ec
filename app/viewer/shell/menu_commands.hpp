#pragma once

#include "viewer/document/selection.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/panels/code_view.hpp"
#include "viewer/panels/side_panel.hpp"
#include "viewer/panels/timeline.hpp"
#include "viewer/shell/dialogs.hpp"
#include "viewer/shell/preferences.hpp"
#include "viewer/shell/window.hpp"
#include "viewer/viewport/light_tools.hpp"
#include "viewer/viewport/pane_set.hpp"

#include <functional>
#include <string>
#include <vector>

namespace shadelab::viewer {

/// Something that the user can ask for, by menu or by key. A command with no label is a separator.
struct Command {
    std::string label{};
    std::string help{};
    std::function<void()> run{};
    const char* shortcut = ""; ///< as the menu shows it
    std::vector<KeyPress> keys{};
    bool checked = false;
    bool enabled = true;
    std::vector<Command> submenu{};
};

using Commands = std::vector<Command>;

inline KeyPress plain(int key) {
    return {.key = key};
}

inline KeyPress withControl(int key, bool shift = false) {
    return {.key = key, .control = true, .shift = shift};
}

/// What the commands act on.
struct CommandTargets {
    Workspace& workspace;
    const PaneSet& panes;
    Selection& selection;
    SidePanel& sidePanel;
    DialogRequests& requests;
    LightTools& lightTools;
    Timeline& timeline;
    CodeView& codeView;
    Dialogs& dialogs;
    Preferences& preferences;
    bool& presenting;
};

/// One menu of the bar. Its commands are listed only when they are needed, since some depend on the whole scene.
struct Menu {
    const char* label = "";
    std::function<Commands()> commands;
};

/// The menus refer to `targets`.
std::vector<Menu> menuBar(const CommandTargets& targets);

} // namespace shadelab::viewer
