#include "viewer/shell/input_queue.hpp"

#include <GLFW/glfw3.h>

#include <algorithm>

namespace shadelab::viewer {
namespace {

using InputKind = InputEvent::Kind;

bool isKeyPress(const InputEvent& event) {
    return event.kind == InputKind::Key && event.action == GLFW_PRESS;
}

bool isModifierKey(const InputEvent& event) {
    return event.kind == InputKind::Key && event.code >= GLFW_KEY_LEFT_SHIFT && event.code <= GLFW_KEY_RIGHT_SUPER;
}

/// Whether a frame that has the earlier event would lose it, or take it out of order, if it had the later one too.
bool hides(const InputEvent& later, const InputEvent& earlier) {
    if (later.kind == InputKind::Button || earlier.kind == InputKind::Button) return true;
    if (isKeyPress(earlier)) return later.kind != InputKind::Character;
    if (!isKeyPress(later)) return earlier.kind == InputKind::Wheel && later.kind != InputKind::Wheel;
    return earlier.kind != InputKind::Key || earlier.action != GLFW_RELEASE || earlier.code == later.code;
}

} // namespace

std::vector<InputEvent> InputQueue::takeFrame(bool isTyping) {
    // A click or a shortcut may open a text field, which takes the keyboard only a few frames later.
    constexpr int framesToFocus = 3;
    const bool keysWait = keysWaitFor_ > 0 && !isTyping;
    keysWaitFor_ = std::max(keysWaitFor_ - 1, 0);

    std::vector<InputEvent> frame;
    while (!events_.empty()) {
        const InputEvent next = events_.front();
        const bool isNewKey = isKeyPress(next) && !isModifierKey(next);
        if (keysWait && isNewKey) break;
        if (std::ranges::any_of(frame, [&](const InputEvent& earlier) { return hides(next, earlier); })) break;
        if (next.kind == InputKind::Button || (isNewKey && !isTyping)) keysWaitFor_ = framesToFocus;
        // Only the last of several moves counts.
        if (next.kind == InputKind::Move && !frame.empty() && frame.back().kind == InputKind::Move) frame.pop_back();
        frame.push_back(next);
        events_.pop_front();
    }
    return frame;
}

} // namespace shadelab::viewer
