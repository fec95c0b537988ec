#include "app/real_window.hpp"

namespace shadelab::tests {
namespace {

TEST_F(RealWindow, EscapeCancelsTheDragOfAHandle) {
    openBall();
    click("Objects");
    const glm::ivec2 tip = on("Move along X");
    act(fmt::format("mousemove {} {}", tip.x, tip.y));
    act("mousedown 1");
    act(fmt::format("mousemove {} {}", tip.x + 60, tip.y));
    ASSERT_TRUE(hasTitle("*s.toml"));
    act("key Escape");
    act("mouseup 1");
    EXPECT_TRUE(hasTitle("s.toml"));
    EXPECT_EQ(on("Move along X"), tip);
}

} // namespace
} // namespace shadelab::tests
