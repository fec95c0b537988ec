#pragma once

#include "viewer/viewport/pane_layout.hpp"

#include <cstddef>
#include <string>

namespace shadelab::viewer {

/// What is shown beside the pointer while it is on a handle.
struct HandleLabel {
    std::string text;
    std::string detail{};
};

/// A set of handles in the panes, which edit the scene when they are dragged.
class Manipulator {
public:
    Manipulator() = default;
    Manipulator(const Manipulator&) = delete;
    Manipulator& operator=(const Manipulator&) = delete;
    virtual ~Manipulator() = default;

    /// Call it after the panes were updated. While the handles are not `shown`, there are none to draw or point at.
    virtual void update(bool shown) = 0;
    virtual void draw(std::size_t pane, const PanePlace& place) const = 0;

    /// Lights up the handle under the pointer. Returns false if there is none.
    virtual bool hover(std::size_t pane, const PanePlace& place, const glm::vec2& pointer) = 0;
    /// Begins to drag the handle that is lit up, which changes nothing yet.
    virtual void grab(const glm::vec2& pointer) = 0;
    /// The drag ends by itself if something else, such as an undo, has changed what it edits.
    virtual void dragTo(const glm::vec2& pointer, bool snaps) = 0;
    /// Puts back what the drag has changed.
    virtual void revert() = 0;
    /// Ends any drag, and lights up no handle.
    virtual void release() = 0;

    /// Of the handle that is lit up or dragged. Its text is empty if there is none.
    [[nodiscard]] virtual HandleLabel label() const = 0;
};

} // namespace shadelab::viewer
