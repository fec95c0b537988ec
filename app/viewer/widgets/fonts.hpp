#pragma once

#include "common/font.hpp"

#include <imgui.h>

#include <map>

namespace shadelab::viewer {

/// The interface's fonts. Beyond Latin, Greek and Cyrillic they get only the characters that have been asked for.
class Fonts {
public:
    /// Notes those that are missing, for the next `load`.
    void need(std::string_view text);
    [[nodiscard]] bool areStale() const { return stale_; }

    /// Fills ImGui's atlas afresh, between frames.
    void load(float pixels);

private:
    void add(bool bold, float pixels);

    std::set<char32_t> needed_;
    app::FallbackFaces fallbacks_;
    std::map<app::Face*, std::vector<ImWchar>> ranges_; ///< ImGui keeps pointers to them
    bool stale_ = false;
};

} // namespace shadelab::viewer
