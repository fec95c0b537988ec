#pragma once

#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/core/text.hpp>

#include <fmt/format.h>

#include <map>
#include <sstream>
#include <thread>

namespace shadelab::tests {

/// The real window, on a private X server of 1280x720, driven by real input.
class RealWindow : public ::testing::Test {
protected:
    void launch(const std::string& input) {
        std::filesystem::remove(folder / "controls");
        // GLX unloads the driver before a leak check can tell that the leaks are its own.
        program.emplace(fmt::format("{} LSAN_OPTIONS=detect_leaks=0 SHADELAB_TEST_CONTROLS=controls exec shadelab {}",
                                    server.variable(), input),
                        folder.path());
        ASSERT_TRUE(hasTitle(Path{input}.filename().string()));
        xdotool("windowmove " + window + " 0 0 windowfocus " + window);
        ASSERT_TRUE(eventually([&] { return pixelsApart(viewport(), Image{600, 400}, 100) > 2000; }));
    }

    void open(const std::string& input) {
        ASSERT_NO_FATAL_FAILURE(launch(input));
        settled(); // Dear ImGui takes a few frames to place a new notice
    }

    void openBall() {
        folder.write("s.toml", "[material.m]\nks = 1\nshininess = 50\n[[object]]\nshape = 'sphere'\nmaterial = 'm'");
        open("s.toml");
    }

    std::string xdotool(const std::string& arguments) {
        return run(server.variable() + " xdotool " + arguments, folder).out;
    }

    bool hasTitle(const std::string& name) {
        return eventually([&] {
            window = trim(xdotool("search --name ' - shadelab'"));
            return !window.empty() && xdotool("getwindowname " + window) == name + " - shadelab\n";
        });
    }

    /// Sends input, and waits until the window has dealt with it and gone back to sleep.
    void act(const std::string& input) {
        xdotool(input);
        ASSERT_TRUE(eventually([&] { return sleepsFor(std::chrono::milliseconds{150}); }));
    }

    /// A window that waits for a busy disk uses no processor time either, so its state is checked too.
    bool sleepsFor(std::chrono::milliseconds time) {
        const double before = program.value().busySeconds();
        std::this_thread::sleep_for(time);
        constexpr double idleSeconds = 0.002; // a frame takes several times that
        return program.value().isAsleep() && program.value().busySeconds() - before < idleSeconds;
    }

    void drag(const glm::ivec2& from, const glm::ivec2& to) {
        act(fmt::format("mousemove {} {}", from.x, from.y));
        act("mousedown 1");
        for (const glm::ivec2 place : {(from + to) / 2, to}) act(fmt::format("mousemove {} {}", place.x, place.y));
        act("mouseup 1");
    }

    /// Each control's left, top, right and bottom, by its name.
    std::map<std::string, glm::ivec4> controls() {
        std::map<std::string, glm::ivec4> found;
        std::istringstream lines{isFile(folder / "controls") ? folder.read("controls") : ""};
        glm::ivec4 box;
        for (std::string name; std::getline(lines >> box.x >> box.y >> box.z >> box.w >> std::ws, name);)
            found.emplace(name, box);
        return found;
    }
    bool has(const std::string& name) {
        return eventually([&] { return controls().contains(name); });
    }
    /// A place in a control, as shares of its width and height.
    glm::ivec2 on(const std::string& name, const glm::vec2& share = {0.5F, 0.5F}) {
        EXPECT_TRUE(has(name)) << name;
        const glm::vec4 box = controls()[name];
        return glm::mix(glm::vec2{box.x, box.y}, glm::vec2{box.z, box.w}, share);
    }
    /// As with a hand, the window draws frames between the press and the release.
    void clickAt(const glm::ivec2& place) {
        act(fmt::format("mousemove {} {}", place.x, place.y));
        act("mousedown 1");
        act("mouseup 1");
    }
    void click(const std::string& name, const glm::vec2& share = {0.5F, 0.5F}) { clickAt(on(name, share)); }
    void dragShininess() { drag(on("shininess"), on("shininess", {0.1F, 0.5F})); }
    /// The line of the probe card that starts so.
    std::string factors(const std::string& start) {
        const auto all = controls();
        const auto line = all.lower_bound(start);
        return line != all.end() && line->first.starts_with(start) ? line->first : "";
    }

    /// The middle of the picture.
    Image viewport() { return region({160, 160}, {600, 400}); }
    Image region(const glm::ivec2& corner, const glm::ivec2& size) {
        const std::string screen = server.screen();
        Image image{size.x, size.y};
        for (int y = 0; y < size.y; ++y) {
            const int start = 4 * (1280 * (y + corner.y) + corner.x);
            std::copy_n(screen.begin() + start, 4 * size.x, image.pixel(0, y));
        }
        return image;
    }
    bool shows(const Image& picture) {
        return eventually([&] { return pixelsApart(viewport(), picture) == 0; });
    }
    Image settled() {
        EXPECT_TRUE(eventually([&] { return sleepsFor(std::chrono::milliseconds{400}); }));
        return viewport();
    }

    Scratch folder;
    XServer server;
    std::optional<Process> program;
    std::string window;
};

} // namespace shadelab::tests
