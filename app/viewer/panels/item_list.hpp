#pragma once

// The controls that the Objects and Lights tabs share.

#include <glm/glm.hpp>

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>

namespace shadelab::viewer {

/// What a list shows of one object or light.
struct ListItem {
    std::string label;
    std::string detail; ///< faint text at the right, if there is room for it
    bool on = true;
    std::optional<glm::dvec3> color{};
};

struct ItemList {
    const char* noun = ""; ///< a row's controls are named "select NOUN N" and "NOUN N is on"
    std::size_t count = 0;
    std::size_t selected = 0;
    std::function<ListItem(std::size_t)> item; ///< called only for the rows that can be seen
    const char* rowHelp = "";
    const char* switchHelp = "";
};

/// The rows that the user has acted on in this frame.
struct ListClicks {
    std::optional<std::size_t> selected;
    std::optional<std::size_t> doubleClicked;
    std::optional<std::size_t> switched;
};

/// A scrolling list with a checkbox in each row. It scrolls to the selected row whenever that becomes another.
ListClicks showItemList(const ItemList& list);

struct ActionButton {
    const char* label = "";
    std::string help;
    std::function<void()> run;
    bool enabled = true;
    bool highlighted = false;
};

/// A row of buttons that fills the width.
void showActionRow(std::initializer_list<ActionButton> actions);

/// An entry of a popup menu. Returns true if it was chosen.
bool popupEntry(const std::string& label, std::string_view help);

/// A heading over a group of rows that cannot be folded.
void groupHeading(std::string_view title);

} // namespace shadelab::viewer
