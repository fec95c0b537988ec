#include "support/checks.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/io/isolation.hpp>

#include <sys/stat.h>

namespace shadelab::tests {
namespace {

TEST(Files, DevicesAndPipesAreNeverRead) {
    const Scratch folder;
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    EXPECT_THAT(refusal([&] { readFile(folder / "pipe"); }), HasSubstr("a device or a pipe"));
    EXPECT_THAT(refusal([] { readFile("/dev/zero"); }), HasSubstr("a device or a pipe"));
    EXPECT_EQ(findFile(folder.path(), "pipe"), std::nullopt);
}

TEST(Files, WritingKeepsLinksAndPermissions) {
    Scratch folder;
    using std::filesystem::perms;
    permissions(folder.write("real", "old"), perms::owner_read | perms::owner_write);
    create_symlink(folder / "real", folder / "link");
    writeFile(folder / "link", "new");
    EXPECT_EQ(folder.read("real"), "new");
    EXPECT_EQ(status(folder / "real").permissions(), perms::owner_read | perms::owner_write);
}

TEST(Parallel, TheFirstItemsErrorIsTheOneReported) {
    EXPECT_EQ(refusal([] {
                  parallelFor(100, [](std::size_t i) {
                      if (i >= 7) fail("item {}", i);
                  });
              }),
              "item 7");
}

std::string misbehave(std::string_view how) {
    MessageWriter request;
    request(how);
    return askWorker("misbehave", request);
}

TEST(Isolation, ACrashOrAHangInAReaderBecomesAnError) {
    EXPECT_THAT(refusal([] { misbehave("crash"); }), HasSubstr("its reader crashed"));
    EXPECT_THAT(refusal([] { misbehave("overrun"); }), HasSubstr("its reader did not finish"));
}

} // namespace
} // namespace shadelab::tests
