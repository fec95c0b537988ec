#include "app/real_window.hpp"
#include "viewer/shell/input_queue.hpp"

#include <GLFW/glfw3.h>

#include <csignal>

namespace shadelab::tests {
namespace {

using viewer::InputEvent;

InputEvent keyEvent(int key, int action) {
    return {.kind = InputEvent::Kind::Key, .code = key, .action = action};
}

InputEvent leftButtonEvent(int action) {
    return {.kind = InputEvent::Kind::Button, .code = GLFW_MOUSE_BUTTON_LEFT, .action = action};
}

InputEvent moveEvent(double x) {
    return {.kind = InputEvent::Kind::Move, .amount = {x, 0}};
}

/// How many events each frame gets, until none is left.
std::vector<std::size_t> eventsInEachFrame(const std::vector<InputEvent>& events, bool isTyping) {
    viewer::InputQueue queue;
    for (const InputEvent& event : events) queue.push(event);
    std::vector<std::size_t> counts;
    while (!queue.empty()) counts.push_back(queue.takeFrame(isTyping).size());
    return counts;
}

TEST(InputQueue, AClickHasFramesOfItsOwnBetweenTheMoves) {
    EXPECT_THAT(eventsInEachFrame({moveEvent(1), moveEvent(2), leftButtonEvent(GLFW_PRESS),
                                   leftButtonEvent(GLFW_RELEASE), moveEvent(3), moveEvent(4)},
                                  false),
                ::testing::ElementsAre(1, 1, 1, 1));
}

TEST(InputQueue, AKeyThatIsTappedTwiceIsSeenToComeUpInBetween) {
    const InputEvent press = keyEvent(GLFW_KEY_BACKSPACE, GLFW_PRESS);
    const InputEvent release = keyEvent(GLFW_KEY_BACKSPACE, GLFW_RELEASE);
    EXPECT_THAT(eventsInEachFrame({press, release, press, release}, true), ::testing::ElementsAre(1, 1, 1, 1));
}

TEST(InputQueue, RepeatsOfAHeldKeyDoNotPileUp) {
    std::vector events(30, keyEvent(GLFW_KEY_RIGHT, GLFW_REPEAT));
    events.push_back(keyEvent(GLFW_KEY_RIGHT, GLFW_RELEASE));
    EXPECT_THAT(eventsInEachFrame(events, false), ::testing::ElementsAre(31));
}

// A stopped process is the slowest of frames: all of the input arrives at once.
TEST_F(RealWindow, NoInputIsLostDuringASlowFrame) {
    openBall();
    const glm::ivec2 number = on("shininess number");
    program.value().signal(SIGSTOP);
    xdotool(fmt::format("mousemove {} {} click 1 mousemove 400 400 type 178", number.x, number.y));
    xdotool("key BackSpace BackSpace 3 Return ctrl+s");
    program.value().signal(SIGCONT);
    EXPECT_TRUE(eventually([&] { return folder.read("s.toml").find("shininess = 13\n") != std::string::npos; }))
        << folder.read("s.toml");
}

} // namespace
} // namespace shadelab::tests
