#pragma once

#include "viewer/widgets/rect.hpp"

#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace shadelab::viewer {

/// A strip of the current window, with one row of controls that have no frame until they are pointed at.
class Toolbar {
public:
    Toolbar(const char* id, const Rect& place);
    Toolbar(const Toolbar&) = delete;
    Toolbar& operator=(const Toolbar&) = delete;
    ~Toolbar();
};

struct TabLabel {
    const char* title = "";
    const char* help = "";
    std::size_t problems = 0; ///< any are marked with a dot
};

/// A row of tabs across the top of the current window. Returns the one that the user chose.
std::optional<std::size_t> tabBar(std::span<const TabLabel> tabs, std::size_t current);

/// A square button with three dots, for further options.
bool moreButton(std::string_view name, std::string_view help);

} // namespace shadelab::viewer
