#include "support/checks.hpp"

#include <shadelab/core/platform.hpp>

#include <csignal>

namespace shadelab::tests {
namespace {

TEST(TemporaryFiles, OneThatIsWrittenInPiecesReplacesNothingUntilItsCommit) {
    Scratch folder;
    platform::TemporaryFile file{folder.write("a", "old")};
    file.append("????, ");
    file.append("body");
    file.rewriteStart("head");
    file.close();
    EXPECT_EQ(folder.read("a"), "old");
    file.commit();
    EXPECT_EQ(folder.read("a"), "head, body");
    EXPECT_THAT(folder.names(), ElementsAre("a"));
}

TEST(TemporaryFiles, OneThatIsAbandonedLeavesNothing) {
    const Scratch folder;
    platform::TemporaryFile{folder / "a"}.append("half");
    EXPECT_THAT(folder.names(), IsEmpty());
}

TEST(InterruptGuards, ASignalWaitsForTheLastGuard) {
    static volatile std::sig_atomic_t delivered = 0;
    const auto previous = std::signal(SIGTERM, [](int) { delivered = 1; });
    {
        const platform::InterruptGuard outer;
        {
            const platform::InterruptGuard inner;
            EXPECT_FALSE(platform::InterruptGuard::isInterrupted());
            EXPECT_EQ(std::raise(SIGTERM), 0);
        }
        EXPECT_TRUE(platform::InterruptGuard::isInterrupted());
        EXPECT_EQ(+delivered, 0);
    }
    EXPECT_EQ(+delivered, 1);
    EXPECT_FALSE(platform::InterruptGuard::isInterrupted());
    static_cast<void>(std::signal(SIGTERM, previous));
}

} // namespace
} // namespace shadelab::tests
