#include "viewer/shell/window_input.hpp"

#include "viewer/widgets/rect.hpp"

#include <GLFW/glfw3.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {
namespace {

KeyPress keyPressOf(const InputEvent& event) {
    // Under a layout with no Latin letters, a key is identified by its position.
    int key = event.code;
    if (key >= GLFW_KEY_A && key <= GLFW_KEY_Z) key += 'a' - 'A';
    if (key >= GLFW_KEY_KP_0 && key <= GLFW_KEY_KP_9) key += '0' - GLFW_KEY_KP_0;
    const char* name = glfwGetKeyName(GLFW_KEY_UNKNOWN, event.scancode);
    if (name != nullptr && ((name[0] >= 'a' && name[0] <= 'z') || name[0] == '+' || name[0] == '-' || name[0] == '='))
        key = static_cast<unsigned char>(name[0]);
    return {.key = key,
            .control = (event.modifiers & (GLFW_MOD_CONTROL | GLFW_MOD_SUPER)) != 0,
            .shift = (event.modifiers & GLFW_MOD_SHIFT) != 0};
}

/// Stepping and undoing go on while their key is held. A toggle would flicker, and Delete would empty the scene.
bool repeatsWhileHeld(const KeyPress& press) {
    if (press.control) return press.key == 'z' || press.key == 'y';
    return press.key >= GLFW_KEY_RIGHT && press.key <= GLFW_KEY_PAGE_DOWN; // the arrows and the page keys
}

} // namespace

WindowInput& WindowInput::of(GLFWwindow* window) {
    WindowInput& input = *static_cast<WindowInput*>(glfwGetWindowUserPointer(window));
    input.events_.any = true;
    return input;
}

WindowInput::WindowInput(GLFWwindow* window) : window_{window} {
    using enum InputEvent::Kind;
    glfwSetWindowUserPointer(window, this);
    glfwSetCursorPosCallback(window, [](GLFWwindow* source, double x, double y) {
        of(source).queue_.push({.kind = Move, .amount = {x, y}});
    });
    glfwSetScrollCallback(window, [](GLFWwindow* source, double x, double y) {
        of(source).queue_.push({.kind = Wheel, .amount = {x, y}});
    });
    glfwSetMouseButtonCallback(window, [](GLFWwindow* source, int button, int action, int modifiers) {
        of(source).queue_.push({.kind = Button, .code = button, .action = action, .modifiers = modifiers});
    });
    glfwSetKeyCallback(window, [](GLFWwindow* source, int key, int scancode, int action, int modifiers) {
        of(source).queue_.push(
            {.kind = Key, .code = key, .action = action, .scancode = scancode, .modifiers = modifiers});
    });
    glfwSetCharCallback(window, [](GLFWwindow* source, unsigned code) {
        of(source).queue_.push({.kind = Character, .code = static_cast<int>(code)});
    });
    glfwSetCursorEnterCallback(window, [](GLFWwindow* source, int entered) {
        ImGui_ImplGlfw_CursorEnterCallback(of(source).window_, entered);
    });
    glfwSetWindowFocusCallback(window, [](GLFWwindow* source, int focused) {
        ImGui_ImplGlfw_WindowFocusCallback(of(source).window_, focused);
    });
    glfwSetFramebufferSizeCallback(window, [](GLFWwindow* source, int, int) { of(source); });
    glfwSetWindowRefreshCallback(window, [](GLFWwindow* source) { of(source); });
    glfwSetWindowCloseCallback(window, [](GLFWwindow* source) { of(source).events_.closeRequested = true; });
    glfwSetDropCallback(window, [](GLFWwindow* source, int count, const char** paths) {
        of(source).events_.dropped.assign(paths, paths + count);
    });
}

void WindowInput::sendToImGui(const InputEvent& event) {
    const auto button = static_cast<std::size_t>(event.code);
    switch (event.kind) {
    case InputEvent::Kind::Move: pointer_ = event.amount; break;
    case InputEvent::Kind::Wheel: ImGui_ImplGlfw_ScrollCallback(window_, event.amount.x, event.amount.y); break;
    case InputEvent::Kind::Button:
        if (button < buttons_.size()) buttons_.at(button) = event.action == GLFW_PRESS;
        break;
    case InputEvent::Kind::Key:
        ImGui_ImplGlfw_KeyCallback(window_, event.code, event.scancode, event.action, event.modifiers);
        break;
    case InputEvent::Kind::Character: ImGui_ImplGlfw_CharCallback(window_, static_cast<unsigned>(event.code)); break;
    }
#if IMGUI_VERSION_NUM >= 18900 // these backends keep no state of their own, and would read the modifiers too late
    ImGuiIO& io = ImGui::GetIO();
    io.ConfigInputTrickleEventQueue = false;
    if (event.kind == InputEvent::Kind::Move) ImGui_ImplGlfw_CursorPosCallback(window_, pointer_.x, pointer_.y);
    if (event.kind == InputEvent::Kind::Button)
        ImGui_ImplGlfw_MouseButtonCallback(window_, event.code, event.action, event.modifiers);
    if (event.kind == InputEvent::Kind::Button ||
        (event.kind == InputEvent::Kind::Key && event.code < GLFW_KEY_LEFT_SHIFT)) {
        io.AddKeyEvent(ImGuiMod_Ctrl, (event.modifiers & GLFW_MOD_CONTROL) != 0);
        io.AddKeyEvent(ImGuiMod_Shift, (event.modifiers & GLFW_MOD_SHIFT) != 0);
    }
#endif
}

Events WindowInput::takeFrame() {
    Events events = std::exchange(events_, {});
    const std::vector<InputEvent> frame = queue_.takeFrame(ImGui::GetIO().WantTextInput);
    for (const InputEvent& event : frame) {
        sendToImGui(event);
        if (event.kind != InputEvent::Kind::Key || event.action == GLFW_RELEASE) continue;
        const KeyPress press = keyPressOf(event);
        if (event.action == GLFW_PRESS || repeatsWhileHeld(press)) events.keys.push_back(press);
    }
    isBehind_ = !frame.empty() || !queue_.empty();
    events.any = events.any || isBehind_;
    return events;
}

void WindowInput::correctPointer() {
#if IMGUI_VERSION_NUM < 18900
    ImGuiIO& io = ImGui::GetIO();
    std::ranges::copy(buttons_, std::begin(io.MouseDown));
    // A window that moves under a resting pointer gets no event, so the backend's position is used whenever it can be.
    if (isBehind_ && ImGui::IsMousePosValid()) io.MousePos = toImGui(pointer_);
    if (ImGui::IsMousePosValid()) pointer_ = toGlm(io.MousePos);
#endif
}

} // namespace shadelab::viewer
