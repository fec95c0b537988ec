#pragma once

#include "support/process.hpp"
#include "viewer/shell/application.hpp"
#include "viewer/widgets/theme.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <algorithm>
#include <memory>
#include <stdexcept>
#include <utility>

namespace shadelab::tests {

/// The whole application at 1280x720 with no display. Its frames are laid out but not painted. It needs a current
/// OpenGL context, in which its panes draw.
class HeadlessWindow final : private viewer::Host {
public:
    explicit HeadlessWindow(const Path& input) {
        ImGui::SetCurrentContext(imgui_.get());
        ImGuiIO& io = ImGui::GetIO();
        io.UserData = &ui_;
        io.IniFilename = nullptr;
        io.DisplaySize = {1280, 720};
        ui_.fonts.load(16);
        io.Fonts->Build();
        viewer::applyStyle(1, false);
        application_ = std::make_unique<viewer::Application>(static_cast<Host&>(*this),
                                                             viewer::UserFolders{home_.path(), home_.path()},
                                                             app::InputOptions{.input = input});
        settle();
    }

    void movePointer(const glm::vec2& place) {
        pointer_ = place;
        events_.any = true;
        application_->tick();
    }

    /// As with a hand, the pointer arrives, presses, moves and releases in separate frames.
    void drag(const glm::vec2& from, const glm::vec2& to) {
        movePointer(from);
        isPressed_ = true;
        for (const glm::vec2& place : {from, (from + to) / 2.0F, to}) movePointer(place);
        isPressed_ = false;
        movePointer(to);
        settle();
    }

    void click(const std::string& name) { drag(on(name), on(name)); }

    void press(const viewer::KeyPress& key) {
        events_ = {.any = true, .keys = {key}};
        settle();
    }

    /// Ticks until the application has nothing left to do.
    void settle() {
        const auto isIdle = [&] {
            application_->tick();
            sleep_ = 0;
            application_->waitForWork();
            return sleep_ >= 0.2;
        };
        if (!eventually(isIdle)) throw std::runtime_error{"the window does not come to rest"};
    }

    /// A place in a control, as fractions of its width and height.
    [[nodiscard]] glm::vec2 on(const std::string& name, const glm::vec2& fraction = {0.5F, 0.5F}) const {
        const auto found = std::ranges::find(ui_.controls, name, &viewer::Control::name);
        if (found == ui_.controls.end()) throw std::runtime_error{"no control is named '" + name + "'"};
        return glm::mix(glm::vec2{found->min}, glm::vec2{found->max}, fraction);
    }

    [[nodiscard]] bool has(const std::string& name) const {
        return std::ranges::count(ui_.controls, name, &viewer::Control::name) != 0;
    }

    [[nodiscard]] const std::string& title() const { return title_; }
    [[nodiscard]] int framesDrawn() const { return frames_; }

private:
    void waitForEvents(double seconds) override { sleep_ = seconds; }

    viewer::Events pollEvents() override {
        ImGui::SetCurrentContext(imgui_.get());
        return std::exchange(events_, {});
    }

    bool beginFrame(float /*zoom*/, bool /*light*/) override {
        ImGuiIO& io = ImGui::GetIO();
        io.MousePos = viewer::toImGui(pointer_);
        io.MouseDown[0] = isPressed_;
        io.DeltaTime = 0.1F; // no two clicks make a double click
        ui_.controls.clear();
        ImGui::NewFrame();
        return true;
    }

    bool endFrame() override {
        ImGui::Render();
        ++frames_;
        return std::exchange(vertices_, ImGui::GetDrawData()->TotalVtxCount) != ImGui::GetDrawData()->TotalVtxCount;
    }

    void setFullScreen(bool /*full*/) override {}
    void setTitle(const std::string& title) override { title_ = title; }

    Scratch home_;
    viewer::UiContext ui_;
    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> imgui_{ImGui::CreateContext(), ImGui::DestroyContext};
    std::unique_ptr<viewer::Application> application_;
    viewer::Events events_;
    glm::vec2 pointer_{0};
    bool isPressed_ = false;
    double sleep_ = 0;
    int frames_ = 0;
    int vertices_ = 0;
    std::string title_;
};

} // namespace shadelab::tests
