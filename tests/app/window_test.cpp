// The real window, on a private X server, driven by real input.

#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/io/scene_file.hpp>

#include <fmt/format.h>

#include <thread>

namespace shadelab::tests {
namespace {

class RealWindow : public ::testing::Test {
protected:
    void open(const std::string& input) {
        // GLX unloads the driver before a leak check can tell that the leaks are its own.
        program.emplace(fmt::format("{} LSAN_OPTIONS=detect_leaks=0 exec shadelab {}", server.variable(), input),
                        folder.path());
        ASSERT_TRUE(hasTitle(Path{input}.filename()));
        xdotool("windowmove " + window + " 0 0 windowfocus " + window);
        ASSERT_TRUE(eventually([&] { return pixelsApart(stage(), Image{600, 400}, 100) > 2000; }));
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

    bool sleepsFor(std::chrono::milliseconds time) {
        const double before = program.value().busySeconds();
        std::this_thread::sleep_for(time);
        return program.value().busySeconds() - before < 0.002; // a frame takes several times that
    }

    void drag(const glm::ivec2& from, const glm::ivec2& to) {
        act(fmt::format("mousemove {} {}", from.x, from.y));
        act("mousedown 1");
        for (const glm::ivec2 place : {(from + to) / 2, to}) act(fmt::format("mousemove {} {}", place.x, place.y));
        act("mouseup 1");
    }

    void dragShininess() { drag({1150, 356}, {1070, 356}); }

    /// The middle of the picture.
    Image stage() { return region({160, 160}, {600, 400}); }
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
        return eventually([&] { return pixelsApart(stage(), picture) == 0; });
    }
    Image settled() {
        EXPECT_TRUE(eventually([&] { return sleepsFor(std::chrono::milliseconds{400}); }));
        return stage();
    }

    Scratch folder;
    XServer server;
    std::optional<Process> program;
    std::string window;
};

TEST_F(RealWindow, ASliderChangesThePictureAndOneUndoTakesTheDragBack) {
    open("sample:/goblet.obj");
    const Image before = settled();
    dragShininess();
    ASSERT_TRUE(hasTitle("*goblet.obj"));
    const Image after = settled();
    EXPECT_GT(pixelsApart(before, after, 10), 1000U);
    act("key ctrl+z");
    EXPECT_TRUE(shows(before));
    act("key ctrl+y");
    EXPECT_TRUE(shows(after));
}

TEST_F(RealWindow, ASavedSceneReopensToTheSamePicture) {
    open("sample:/goblet.obj");
    const Image before = settled();
    drag({100, 300}, {180, 340}); // orbits
    EXPECT_GT(pixelsApart(before, settled(), 10), 1000U);
    dragShininess();
    const Image edited = settled();
    act("key ctrl+s");
    act("key Return");
    ASSERT_TRUE(hasTitle("goblet.toml"));
    xdotool("key ctrl+q");
    EXPECT_EQ(program.value().wait().status, 0);
    open("goblet.toml");
    EXPECT_TRUE(shows(edited));
}

TEST_F(RealWindow, QuittingWithUnsavedEditsAsksFirst) {
    folder.write("s.toml", "[material.m]\nks = 1\nshininess = 50\n[[object]]\nshape = 'sphere'\nmaterial = 'm'");
    open("s.toml");
    dragShininess();
    act("key ctrl+q");
    act("key Escape");
    EXPECT_TRUE(hasTitle("*s.toml"));
    act("key ctrl+q");
    xdotool("key Return");
    EXPECT_EQ(program.value().wait().status, 0);
    EXPECT_LT(loadScene(folder / "s.toml").scene.materials.at("m").shininess, 10);
}

TEST_F(RealWindow, AOnePixelWindowComesBack) {
    open("sample:/welcome.toml");
    const Image before = settled();
    act("windowsize " + window + " 1 1");
    act("windowunmap " + window);
    act("windowmap " + window + " windowsize " + window + " 1280 720 windowmove " + window + " 0 0");
    EXPECT_TRUE(shows(before));
}

TEST_F(RealWindow, TheTimelineStepsAndPlays) {
    open("sample:/tentacle.gltf");
    act("key Right");
    const Image first = settled();
    act("key Right key Right key Right");
    EXPECT_GT(pixelsApart(first, settled(), 10), 500U);
    act("key Left key Left key Left");
    EXPECT_TRUE(shows(first));
    xdotool("key p");
    EXPECT_TRUE(eventually([&] { return pixelsApart(first, stage(), 10) > 2000; }));
    act("key p");
    settled();
    EXPECT_TRUE(hasTitle("tentacle.gltf")) << "playing is no edit";
}

TEST_F(RealWindow, AQuickTapShowsAllOfTheProbeCard) {
    folder.write("s.toml", "[[object]]\nshape = 'sphere'");
    open("s.toml");
    const auto panel = [&] { return region({960, 30}, {320, 690}); };
    act("mousemove 460 360");
    settled();
    const Image closed = panel();
    act("mousedown 1 mouseup 1");
    settled();
    const Image tapped = panel();
    EXPECT_GT(pixelsApart(closed, tapped), 1000U);
    act("mousemove 461 360");
    settled();
    EXPECT_EQ(pixelsApart(tapped, panel()), 0U);
}

} // namespace
} // namespace shadelab::tests
