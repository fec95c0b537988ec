#include "app/real_window.hpp"

namespace shadelab::tests {
namespace {

TEST_F(RealWindow, DuplicateAndDeleteActOnlyOnTheListThatIsShown) {
    openBall();
    act("key Delete");
    act("key r");
    EXPECT_TRUE(has("select object 0"));
    act("key ctrl+d");
    EXPECT_TRUE(has("select object 1"));
    click("Add");
    click("Spot light");
    EXPECT_TRUE(has("select light 3"));
    act("key Delete");
    EXPECT_TRUE(eventually([&] { return !controls().contains("select light 3"); }));
    act("key m");
    EXPECT_TRUE(has("select object 1"));
}

} // namespace
} // namespace shadelab::tests
