#pragma once

#include <glm/glm.hpp>

#include <deque>
#include <vector>

namespace shadelab::viewer {

/// One call of a GLFW input callback.
struct InputEvent {
    enum class Kind { Move, Wheel, Button, Key, Character };

    Kind kind = Kind::Move;
    int code = 0;   ///< of the button or the key, or the character's code point
    int action = 0; ///< GLFW_PRESS, GLFW_RELEASE or GLFW_REPEAT
    int scancode = 0;
    int modifiers = 0;
    glm::dvec2 amount{0}; ///< the pointer's position, or how far the wheel has turned
};

/// Spreads input over frames. An immediate-mode interface sees one state of the keys and the mouse in each frame, so it
/// would miss a press and a release that both arrive during a slow one, or put a click where the pointer went next.
class InputQueue {
public:
    void push(const InputEvent& event) { events_.push_back(event); }
    [[nodiscard]] bool empty() const { return events_.empty(); }

    /// Removes as many of the oldest events as one frame can tell apart. `isTyping` says that a text field is active.
    std::vector<InputEvent> takeFrame(bool isTyping);

private:
    std::deque<InputEvent> events_;
    int keysWaitFor_ = 0; ///< frames
};

} // namespace shadelab::viewer
