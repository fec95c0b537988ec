#include "common/time_left.hpp"

#include <gtest/gtest.h>

namespace shadelab::tests {
namespace {

TEST(TimeLeft, FollowsThePaceAfterTheFirstStep) {
    app::TimeLeft estimate;
    const auto at = [&](int seconds, double done) {
        return estimate.describe(done, app::TimeLeft::Clock::time_point{std::chrono::seconds{seconds}});
    };
    EXPECT_EQ(at(0, 0), "0%");
    EXPECT_EQ(at(500, 0.125), "12%");
    EXPECT_EQ(at(515, 0.25), "25%, 1 min 30 s left");
    EXPECT_EQ(at(590, 0.875), "87%, 15 s left");
    EXPECT_EQ(at(600, 0.0625), "6%"); // the next piece of work
    EXPECT_EQ(at(900, 0.125), "12%, 1 h 10 min left");
}

} // namespace
} // namespace shadelab::tests
