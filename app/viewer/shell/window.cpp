#include "viewer/shell/window.hpp"

#include "viewer/shell/icon.hpp"
#include "viewer/widgets/theme.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/platform.hpp>
#include <shadelab/gl/context.hpp>
#include <shadelab/gl/draw.hpp>
#include <shadelab/gl/driver.hpp>

#include <GLFW/glfw3.h>
#include <fmt/format.h>
#include <imgui.h>
#include <imgui_impl_glfw.h>
#include <imgui_impl_opengl3.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <span>
#include <utility>

namespace shadelab::viewer {
namespace {

GLFWwindow* createWindow() {
    glfwWindowHint(GLFW_SCALE_TO_MONITOR, GLFW_TRUE);
    glfwWindowHint(GLFW_DEPTH_BITS, 0);
    glfwWindowHint(GLFW_STENCIL_BITS, 0);
    glfwWindowHintString(GLFW_X11_CLASS_NAME, "shadelab");
    glfwWindowHintString(GLFW_X11_INSTANCE_NAME, "shadelab");
#ifdef GLFW_WAYLAND_APP_ID // from GLFW 3.4 on
    glfwWindowHintString(GLFW_WAYLAND_APP_ID, "shadelab");
#endif
    GLFWwindow* window = gl::createWindow(1280, 720, "shadelab", gl::Profile::Core);
    if (window == nullptr)
        throw MachineError{fmt::format(
            "this display offers no OpenGL 4.1 window. {}. 'shadelab driver' names the driver that is in use",
            platform::adviceOnOpenGl())};
    Image icon = windowIcon();
    const GLFWimage image{icon.width, icon.height, icon.rgba.data()};
    glfwSetWindowIcon(window, 1, &image);
    return window;
}

GLFWmonitor* monitorAt(const glm::ivec2& point) {
    int count = 0;
    GLFWmonitor** monitors = glfwGetMonitors(&count);
    for (GLFWmonitor* monitor : std::span{monitors, static_cast<std::size_t>(count)}) {
        glm::ivec2 corner{0};
        glm::ivec2 size{0};
        glfwGetMonitorWorkarea(monitor, &corner.x, &corner.y, &size.x, &size.y);
        if (point == glm::min(glm::max(point, corner), corner + size)) return monitor;
    }
    return glfwGetPrimaryMonitor();
}

void replaceFontTexture() {
#ifndef IMGUI_HAS_TEXTURES // from 1.92 on, the backend keeps its textures up to date
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    if (ImGui::GetFrameCount() > 0) ImGui_ImplOpenGL3_CreateFontsTexture(); // the first frame creates it by itself
#endif
}

/// A line for each: `left top right bottom name`.
std::string listingOf(std::span<const Control> controls) {
    std::string lines;
    for (const auto& [name, min, max, id] : controls)
        lines += fmt::format("{} {} {} {} {}\n", min.x, min.y, max.x, max.y, name);
    return lines;
}

std::size_t hashOf(const ImDrawData& data) {
    std::size_t hash = 0;
    for (int i = 0; i < data.CmdListsCount; ++i) {
        const ImDrawList* list = data.CmdLists[i];
        const std::string_view bytes{reinterpret_cast<const char*>(list->VtxBuffer.Data),
                                     static_cast<std::size_t>(list->VtxBuffer.size_in_bytes())};
        hash = 31 * hash + std::hash<std::string_view>{}(bytes);
    }
    return hash;
}

} // namespace

Window::Library::Library() {
    if (!gl::startGlfw())
        throw MachineError{"there is no display for the window. 'shadelab render INPUT -o OUT.png' draws without one"};
}

Window::Library::~Library() {
    glfwTerminate();
}

Window::Window() : window_{createWindow(), glfwDestroyWindow} {
    glfwMakeContextCurrent(window_.get());
    glfwSwapInterval(1);
    gl::loadFunctions(glfwGetProcAddress);
    ImGui::CreateContext();
    ImGui::GetIO().UserData = &ui_;
    ImGui::GetIO().IniFilename = nullptr;
    ImGui_ImplGlfw_InitForOpenGL(window_.get(), false);
    ImGui_ImplOpenGL3_Init("#version 410 core");
}

Window::~Window() {
    ImGui_ImplOpenGL3_Shutdown();
    ImGui_ImplGlfw_Shutdown();
    ImGui::DestroyContext();
}

void Window::waitForEvents(double seconds) {
    if (seconds <= 0 || input_.hasEvents()) return;
    glfwWaitEventsTimeout(seconds);
    justWaited_ = true;
}

Events Window::pollEvents() {
    if (!std::exchange(justWaited_, false)) glfwPollEvents();
    return input_.takeFrame();
}

bool Window::beginFrame(float zoom, bool light) {
    glm::ivec2 pixels{0};
    glm::ivec2 points{0};
    glfwGetFramebufferSize(window_.get(), &pixels.x, &pixels.y);
    glfwGetWindowSize(window_.get(), &points.x, &points.y);
    if (pixels.x < 1 || pixels.y < 1 || points.x < 1 || glfwGetWindowAttrib(window_.get(), GLFW_ICONIFIED) != 0)
        return false;

    constexpr float fontPixels = 16;
    float scale = 1;
    glfwGetWindowContentScale(window_.get(), &scale, nullptr);
    scale = zoom * std::max(scale, 1.0F);
    if (const std::pair style{scale, light}; std::exchange(style_, style) != style || ui_.fonts.areStale()) {
        // The system may already apply a part of the scale to the window's coordinates.
        const float pixelsPerPoint = static_cast<float>(pixels.x) / static_cast<float>(points.x);
        ui_.fonts.load(std::round(fontPixels * scale), pixelsPerPoint);
        replaceFontTexture();
        applyStyle(scale / pixelsPerPoint, light);
    }
    ui_.controls.clear();
    ImGui_ImplOpenGL3_NewFrame();
    ImGui_ImplGlfw_NewFrame();
    input_.correctPointer();
    ImGui::NewFrame();
    return true;
}

bool Window::endFrame() {
    ImGui::Render();
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    const ImVec4 background = ImGui::ColorConvertU32ToFloat4(palette().panel);
    gl::clear({background.x, background.y, background.z, 1});
    ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
    glfwSwapBuffers(window_.get());
    const std::size_t hash = hashOf(*ImGui::GetDrawData());
    const bool changed = std::exchange(frameHash_, hash) != hash;
    const char* listing =
        std::getenv("SHADELAB_TEST_CONTROLS"); // NOLINT(concurrency-mt-unsafe): nothing of ours sets one
    if (changed && listing != nullptr) writeFile(listing, listingOf(ui_.controls));
    return changed || ui_.fonts.areStale();
}

void Window::setFullScreen(bool full) {
    GLFWwindow* window = window_.get();
    if (full == windowed_.has_value()) return;
    if (!full) {
        const glm::ivec4 was = std::exchange(windowed_, {}).value();
        return glfwSetWindowMonitor(window, nullptr, was.x, was.y, was.z, was.w, GLFW_DONT_CARE);
    }
    glm::ivec4& now = windowed_.emplace();
    glfwGetWindowPos(window, &now.x, &now.y);
    glfwGetWindowSize(window, &now.z, &now.w);
    GLFWmonitor* monitor = monitorAt({now.x + now.z / 2, now.y + now.w / 2});
    const GLFWvidmode* mode = monitor != nullptr ? glfwGetVideoMode(monitor) : nullptr;
    if (mode == nullptr) return;
    // The window should stay on a projector while another screen has the focus.
    glfwSetWindowAttrib(window, GLFW_AUTO_ICONIFY, GLFW_FALSE);
    glfwSetWindowMonitor(window, monitor, 0, 0, mode->width, mode->height, mode->refreshRate);
}

void Window::setTitle(const std::string& title) {
    if (std::exchange(title_, title) != title) glfwSetWindowTitle(window_.get(), title.c_str());
}

} // namespace shadelab::viewer
