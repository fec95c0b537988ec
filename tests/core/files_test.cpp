#include "support/checks.hpp"

#include <shadelab/core/fail.hpp>
#include <shadelab/core/file_watch.hpp>
#include <shadelab/core/parallel.hpp>
#include <shadelab/io/isolation.hpp>

#include <sys/stat.h>

#include <csignal>

namespace shadelab::tests {
namespace {

TEST(Files, ANamedFileIsFoundHoweverItsPathWasWritten) {
    Scratch folder;
    const Path inner = folder.write("maps/Wood.png", "");
    const Path beside = folder.write("stone.png", "");
    EXPECT_EQ(findFile(folder.path(), "maps\\wood.PNG"), inner);
    EXPECT_EQ(findFile(folder.path(), "C:\\Users\\me\\maps\\Wood.png"), inner);
    EXPECT_EQ(findFile(folder.path(), "/gone/STONE.png"), beside);
    EXPECT_EQ(findFile(folder.path(), "marble.png"), std::nullopt);
}

TEST(Files, DevicesAndPipesAreNeverRead) {
    const Scratch folder;
    ASSERT_EQ(mkfifo((folder / "pipe").c_str(), 0600), 0);
    EXPECT_THAT(refusal([&] { readFile(folder / "pipe"); }), HasSubstr("a device or a pipe"));
    EXPECT_THAT(refusal([] { readFile("/dev/zero"); }), HasSubstr("a device or a pipe"));
    EXPECT_EQ(findFile(folder.path(), "pipe"), std::nullopt);
}

TEST(Files, AFilePastTheLimitIsRefusedUnread) {
    Scratch folder;
    std::filesystem::resize_file(folder.write("huge.obj", ""), std::uintmax_t{5} << 30U);
    EXPECT_THAT(refusal([&] { readFile(folder / "huge.obj"); }), HasSubstr("the limit is 4096 MiB"));
}

TEST(Files, NoneOfASetIsReplacedIfOneCannotBeWritten) {
    Scratch folder;
    const std::vector<std::pair<Path, std::string>> files{{folder.write("a", "old"), "new"},
                                                          {folder / "gone/b", "new"}};
    EXPECT_THAT(refusal([&] { writeFiles(files); }), HasSubstr("gone/b"));
    EXPECT_EQ(folder.read("a"), "old");
    EXPECT_THAT(folder.names(), ElementsAre("a"));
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

TEST(FileWatching, AChangeIsReportedOnceItsWritingIsOver) {
    Scratch folder;
    FileWatch watch;
    watch.watch({folder.write("a", "1")});
    EXPECT_THAT(watch.poll(), IsEmpty());
    folder.write("a", "12");
    EXPECT_THAT(watch.poll(), IsEmpty());
    EXPECT_THAT(watch.poll(), ElementsAre(folder / "a"));
    EXPECT_THAT(watch.poll(), IsEmpty());
}

TEST(Parallel, TheFirstItemsErrorIsTheOneReported) {
    EXPECT_EQ(refusal([] {
                  parallelFor(100, [](std::size_t i) {
                      if (i >= 7) fail("item {}", i);
                  });
              }),
              "item 7");
}

TEST(Isolation, ACrashInAReaderBecomesAnError) {
    const auto crash = [](MessageWriter&, const Allowance&) { static_cast<void>(std::raise(SIGSEGV)); };
    EXPECT_THAT(refusal([&] { readIsolated(crash); }), HasSubstr("its reader crashed"));
}

TEST(Isolation, AReaderThatHangsCanBeCancelled) {
    Progress progress;
    const auto hang = [](MessageWriter&, const Allowance&) { pause(); };
    progress.cancelled = true;
    EXPECT_THROW(readIsolated(hang, &progress), Cancelled);
}

} // namespace
} // namespace shadelab::tests
