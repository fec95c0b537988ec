#pragma once

#include "support/checks.hpp"
#include "support/process.hpp"
#include "viewer/document/workspace.hpp"
#include "viewer/widgets/rect.hpp"
#include "viewer/widgets/theme.hpp"
#include "viewer/widgets/ui_context.hpp"

#include <imgui_internal.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

namespace shadelab::tests {

/// A Dear ImGui context with no window, where a press costs only a few quick frames. A fixture says in `show` which of
/// the window's parts a frame has.
class HeadlessUi : public ::testing::Test {
protected:
    explicit HeadlessUi(const glm::vec2& size = {1280, 720}) {
        ImGuiIO& io = ImGui::GetIO();
        io.UserData = &ui;
        io.IniFilename = nullptr;
        io.DisplaySize = viewer::toImGui(size);
        io.DeltaTime = 1; // no two presses make a double click
        ui.fonts.load(16);
        io.Fonts->Build();
        viewer::applyStyle(1, false);
    }

    virtual void show() = 0;

    void frame() {
        ui.controls.clear();
        ImGui::NewFrame();
        show();
        ImGui::Render();
    }

    void openScene(const std::string& text) {
        workspace.open({.input = folder.write("s.toml", text)});
        ASSERT_NO_FATAL_FAILURE(finishLoading());
        ASSERT_FALSE(workspace.notice.isError()) << workspace.notice.text;
    }

    void finishLoading() {
        ASSERT_TRUE(eventually([&] { return workspace.update() && !workspace.isLoading(); }));
    }

    [[nodiscard]] bool has(const std::string& name) const {
        return std::ranges::count(ui.controls, name, &viewer::Control::name) != 0;
    }

    [[nodiscard]] viewer::Control control(const std::string& name) const {
        const auto found = std::ranges::find(ui.controls, name, &viewer::Control::name);
        if (found == ui.controls.end()) throw std::runtime_error{"no control is named '" + name + "'"};
        return *found;
    }

    /// A place in a control, as fractions of its width and height.
    static glm::vec2 on(const viewer::Control& target, const glm::vec2& fraction = {0.5F, 0.5F}) {
        return glm::mix(glm::vec2{target.min}, glm::vec2{target.max}, fraction);
    }

    /// As with a hand, the pointer arrives, presses, moves and releases in separate frames.
    void drag(const glm::vec2& from, const glm::vec2& to) {
        const auto step = [&](const glm::vec2& place, bool down) {
            ImGui::GetIO().MousePos = viewer::toImGui(place);
            ImGui::GetIO().MouseDown[0] = down;
            frame();
        };
        step(from, false);
        for (const glm::vec2& place : {from, (from + to) / 2.0F, to}) step(place, true);
        step(to, false);
        frame();
    }

    void clickAt(const glm::vec2& place) { drag(place, place); }
    void click(const std::string& name, const glm::vec2& fraction = {0.5F, 0.5F}) {
        clickAt(on(control(name), fraction));
    }

    /// Clicks a text field or a number's box, replaces its text and leaves it.
    void type(const std::string& name, const std::string& text) {
        click(name);
        frame();
        ImGui::GetIO().AddInputCharactersUTF8(text.c_str());
        frame();
        ImGui::ClearActiveID();
        frame();
        frame();
    }

    OffscreenContext context;
    viewer::UiContext ui;
    std::unique_ptr<ImGuiContext, void (*)(ImGuiContext*)> imgui{ImGui::CreateContext(), ImGui::DestroyContext};
    Scratch folder;
    viewer::Workspace workspace;
};

} // namespace shadelab::tests
