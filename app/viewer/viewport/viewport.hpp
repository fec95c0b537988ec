#pragma once

#include "viewer/lab.hpp"
#include "viewer/viewport/difference_view.hpp"

namespace shadelab::viewer {

/// The part of the window that shows the panes, and takes the mouse's drags and clicks on them.
class Viewport {
public:
    void show(Lab& lab, const Rect& area);

private:
    /// Where a pane's whole picture lies, and the part of that which shows.
    struct Place {
        Rect picture;
        Rect visible;
    };

    enum class Drag { None, Click, Orbit, Pan, Zoom, Light, Wipe };

    static std::vector<Place> arrange(Layout layout, const Rect& area, float wipe);
    static void updatePanes(Lab& lab, const std::vector<Pane>& panes, const glm::vec2& size, bool held);
    static void click(Lab& lab, std::size_t pane, const glm::vec2& share);
    static void drawPane(Lab& lab, std::size_t pane, const Place& place, const std::string& label);
    static void drawWipeHandle(const Rect& area, float wipe);
    void takeMouse(Lab& lab, const std::vector<Place>& places, const Rect& area);
    void beginDrag(Lab& lab, const Place& place, const Rect& area);

    DifferenceView difference_;
    Drag drag_ = Drag::None;
    std::size_t pane_ = 0;
};

} // namespace shadelab::viewer
