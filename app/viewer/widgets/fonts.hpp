#pragma once

#include "common/font.hpp"

#include <imgui.h>

#include <map>
#include <set>
#include <string_view>
#include <vector>

namespace shadelab::viewer {

/// The font atlas. Glyphs beyond Latin, Greek and Cyrillic are added on demand.
class Fonts {
public:
    /// Records the glyphs that the atlas lacks, so that the next `load` adds them.
    void requestGlyphs(std::string_view text);
    [[nodiscard]] bool areStale() const { return stale_; }

    /// Rebuilds ImGui's atlas. Call it between frames. `pixelsPerPoint` is over 1 where the window's coordinates are
    /// coarser than its pixels, as on a Retina display.
    void load(float pixels, float pixelsPerPoint = 1);

private:
    /// With no file, it adds ImGui's own font, which is monospaced.
    void add(const std::optional<Path>& path, float pixels);

    std::set<char32_t> needed_;
    app::FallbackFaces fallbacks_;
    std::map<app::Face*, std::vector<ImWchar>> ranges_; ///< ImGui keeps pointers to them
    bool stale_ = false;
};

} // namespace shadelab::viewer
