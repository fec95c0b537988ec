// What every system's layer must do. It needs only core/, so that scripts/check-ports can build it for the others.

#include "support/refusal.hpp"
#include "support/scratch.hpp"

#include <shadelab/core/file_watch.hpp>
#include <shadelab/core/process.hpp>
#include <shadelab/core/text.hpp>

#include <gmock/gmock.h>

#include <cstdio>
#include <fstream>
#include <thread>

namespace shadelab::tests {
namespace {

using namespace std::string_literals;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

TEST(Files, ANamedFileIsFoundHoweverItsPathWasWritten) {
    Scratch folder;
    folder.write("maps/Wood.png", "wood");
    folder.write("Wood.png", "a namesake");
    folder.write("stone.png", "stone");
    const auto found = [&](const char* name) { return readFile(findFile(folder.path(), name).value()); };
    EXPECT_EQ(found("maps\\wood.PNG"), "wood");
    EXPECT_EQ(found("C:\\Users\\me\\maps\\Wood.png"), "wood");
    EXPECT_EQ(found("/gone/STONE.png"), "stone");
    EXPECT_EQ(findFile(folder.path(), "marble.png"), std::nullopt);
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

TEST(Files, ANameInAnyScriptIsUtf8) {
    const Scratch folder;
    const std::string name = "чайник 茶壶 🫖.obj";
    writeFile(folder / name, "old");
    writeFile(folder / name, "a\r\nb\x1A");
    EXPECT_THAT(folder.names(), ElementsAre(name));
    EXPECT_EQ(readFile(folder / u8"чайник 茶壶 🫖.obj"), "a\r\nb\x1A");
    EXPECT_EQ(std::remove((folder / name).string().c_str()), 0) << "libraries take narrow names";
}

TEST(Files, AFolderOrADeviceIsNoFile) {
    const Scratch folder;
    const Path nowhere = platform::programSuffix.empty() ? "/dev/null" : "NUL";
    EXPECT_THAT(refusal([&] { readFile(folder.path()); }), HasSubstr("a folder"));
    EXPECT_THAT(refusal([&] { writeFile(folder.path(), ""); }), HasSubstr("a folder"));
    writeFile(nowhere, "lost");
    EXPECT_THAT(refusal([&] { readFile(nowhere); }), HasSubstr("a device"));
}

TEST(Files, ABuiltInOneIsFoundThroughItsFolder) {
    EXPECT_THAT(readFile(resolvePath("shader:/scene", "../gouraud.vert")), HasSubstr("Gouraud"));
}

TEST(Files, ALockHasOneHolderAtATime) {
    const Scratch folder;
    std::optional<platform::FileLock> first{folder / "lock"};
    EXPECT_TRUE(first->isHeld());
    EXPECT_FALSE(platform::FileLock{folder / "lock"}.isHeld());
    first.reset();
    EXPECT_TRUE(platform::FileLock{folder / "lock"}.isHeld());
}

TEST(Files, TheUsersFoldersAreOurOwn) {
    for (const Path& folder : {platform::configFolder(), platform::stateFolder()}) {
        EXPECT_TRUE(folder.is_absolute());
        EXPECT_EQ(folder.filename(), "shadelab");
    }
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

TEST(Encodings, EachBecomesUtf8) {
    using enum platform::Encoding;
    EXPECT_EQ(platform::toUtf8("\x16\x04\x3E\xD8\xD6\xDE\x41", Utf16Little), "Ж🫖");
    EXPECT_EQ(platform::toUtf8("\x04\x16\xD8\x3E", Utf16Big), "Ж");
    EXPECT_EQ(platform::toUtf8("\xD6\xFA\x01\0"s, Utf32Little), "🫖");
    EXPECT_EQ(platform::toUtf8("\0\0\x04\x16"s, Utf32Big), "Ж");
    EXPECT_EQ(platform::toUtf8("\xC6", Windows1251), "Ж");
    EXPECT_EQ(platform::toUtf8("\x80\xC6", Windows1252), "€Æ");
    EXPECT_EQ(platform::toUtf8("\xC6", Latin1), "Æ");
    EXPECT_EQ(platform::toUtf8("\xDE\xD6\x04\x16", Utf16Big), std::nullopt);
}

TEST(Workers, MegabytesOfAnyBytesGoThereAndBack) {
    std::string input;
    for (int i = 0; i < 3'000'000; ++i) input += static_cast<char>(i % 251);
    const WorkerResult result = runWorker("misbehave", input + "echo");
    EXPECT_EQ(result.end, ProcessEnd::Finished);
    EXPECT_TRUE(result.output == "half" + input + "echo");
}

TEST(Workers, ACrashIsToldFromAnOverrunAndWhatCameBeforeIsKept) {
    for (const auto& [how, end] : {std::pair{"crash", ProcessEnd::Crashed}, {"overrun", ProcessEnd::TimedOut}}) {
        const WorkerResult result = runWorker("misbehave", how);
        EXPECT_EQ(result.end, end);
        EXPECT_EQ(result.output, "half");
    }
}

TEST(Workers, OneThatHangsCanBeCancelled) {
    Progress progress;
    progress.cancelled = true;
    EXPECT_THROW(runWorker("misbehave", "hang", {&progress}), Cancelled);
}

TEST(Workers, AMissingOneIsTheMachinesFault) {
    EXPECT_THROW(runWorker("absent", ""), MachineError);
    EXPECT_THROW((platform::Process{"absent", ""}), MachineError);
    EXPECT_THROW(platform::libraryFunction("absent", 1, "main"), MachineError);
}

TEST(Workers, OneThatIsKilledOrRunsOutOfMemoryIsTheMachinesFault) {
    using ::testing::HasSubstr;
    using ::testing::ThrowsMessage;
    EXPECT_THAT([] { runWorker("misbehave", "kill"); }, ThrowsMessage<MachineError>(HasSubstr("was killed")));
    EXPECT_THAT([] { runWorker("misbehave", "starve"); }, ThrowsMessage<MachineError>(HasSubstr("out of memory")));
}

TEST(Drives, TheCurrentFolderIsOnOneOfThemIfTheSystemHasAny) {
    const Path here = std::filesystem::current_path();
    const auto roots = platform::driveRoots();
    EXPECT_EQ(std::ranges::count(roots, here.root_path()), here.has_root_name() ? 1 : 0);
}

TEST(FileStamps, TellApartTwoSavesOfOneSizeWithinASecond) {
    Scratch folder;
    const Path file = folder.write("a.frag", "0.5");
    for (const char* text : {"0.6", "0.7", "0.8"}) { // at most one of these can fall in the next second
        const FileStamp before = stampOf(file);
        std::this_thread::sleep_for(std::chrono::milliseconds{30});
        folder.write("a.frag", text);
        EXPECT_NE(stampOf(file), before);
    }
}

TEST(Saving, OutlastsAReaderThatHoldsTheFileForAMoment) {
    Scratch folder;
    const Path file = folder.write("a.toml", "old");
    std::ifstream reader{file};
    const std::jthread closer{[&] {
        std::this_thread::sleep_for(std::chrono::milliseconds{100});
        reader.close();
    }};
    writeFile(file, "new");
    EXPECT_EQ(readFile(file), "new");
}

} // namespace
} // namespace shadelab::tests
