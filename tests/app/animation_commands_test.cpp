#include "export/decoded_animation.hpp"
#include "support/checks.hpp"
#include "support/process.hpp"

#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_file.hpp>

#include <csignal>

namespace shadelab::tests {
namespace {

class AnimationCommands : public ::testing::Test {
protected:
    Finished shadelab(const std::string& arguments) { return run("shadelab " + arguments, folder); }

    Scratch folder;
    std::string die = " sample:/die.obj --resolution 32x24 ";
    std::string turningDie = die + "--turntable ";
    std::string tentacle = " sample:/tentacle.gltf --resolution 32x24 --set object.0.clip=curl ";
};

TEST_F(AnimationCommands, AClipIsTheSameInEveryLosslessFormat) {
    const Finished done = shadelab("render" + tentacle + "--frames 3 --fps 10 -o a.webp");
    EXPECT_EQ(done.out + done.err, "");
    shadelab("render" + tentacle + "--frames 3 -o %02d.png");
    const DecodedAnimation webp = decodeAnimation(folder / "a.webp");
    EXPECT_THAT(webp.frames,
                ElementsAre(readImage(folder / "00.png"), readImage(folder / "01.png"), readImage(folder / "02.png")));
    EXPECT_NE(webp.frames.at(0), webp.frames.at(1));
    EXPECT_EQ(webp.milliseconds, 300);
}

TEST_F(AnimationCommands, TracedFramesGoToExrAndGif) {
    const std::string traced = "render" + turningDie + "--frames 2 --mode traced --set trace.samples=1 ";
    EXPECT_EQ(shadelab(traced + "-o %d.exr").status, 0);
    EXPECT_EQ(readFloatImage(folder / "1.exr").size, glm::ivec2(32, 24));
    EXPECT_EQ(shadelab(traced + "-o a.gif").status, 0);
    EXPECT_THAT(decodeAnimation(folder / "a.gif").frames, SizeIs(2));
}

TEST_F(AnimationCommands, AProgramWithNoClipIsGivenSeconds) {
    folder.write("a.vert", "#version 330\nin vec3 position;\nuniform mat4 mvp;\n"
                           "void main() { gl_Position = mvp * vec4(position, 1); }");
    folder.write("a.frag", "#version 330\nuniform float time;\nout vec4 color;\n"
                           "void main() { color = vec4(time, 0, 0, 1); }");
    const Finished done = shadelab("render" + die + "--mode a.frag --frames 3 --fps 5 -o %d.png");
    EXPECT_THAT(done.err, Not(HasSubstr("--fps")));
    EXPECT_EQ(colorAt(readImage(folder / "2.png"), 16, 12), glm::dvec3(102, 0, 0));
}

TEST_F(AnimationCommands, OnlyTheStreamGoesToStandardOutput) {
    const std::string header = "YUV4MPEG2 W32 H24 F30:1 Ip A1:1 C444 XCOLORRANGE=LIMITED\n";
    const std::string stream = shadelab("render" + turningDie + "--frames 2 -o -").out;
    EXPECT_THAT(stream, ::testing::StartsWith(header));
    EXPECT_EQ(stream.size(), header.size() + std::size_t{2} * (6 + 3 * 32 * 24));
    EXPECT_THAT(shadelab("render" + turningDie + "--frames 9999 -o - | true").err,
                HasSubstr("cannot write to standard output"));
    EXPECT_THAT(folder.names(), IsEmpty());
}

TEST_F(AnimationCommands, ASheetKeepsItsSizeAndShowsNoTimes) {
    folder.write("bar.toml", "render.resolution = [640, 40]\nobject = [{shape = 'cube', scale = [1, 1, 12]}]");
    const Finished done = shadelab("compare bar.toml --modes flat,phong --turntable --frames 2 -o %d.png");
    EXPECT_EQ(done.out + done.err, "");
    shadelab("compare bar.toml --modes flat,phong --turntable --frames 2 -o a.webp");
    EXPECT_THAT(decodeAnimation(folder / "a.webp").frames,
                ElementsAre(readImage(folder / "0.png"), readImage(folder / "1.png")));
    EXPECT_LT(readImage(folder / "0.png").width, 2 * 640);
}

TEST_F(AnimationCommands, OptionsThatWouldDoNothingAreRefusedOrWarnedOf) {
    const std::vector<std::pair<std::string, std::string>> refused{
        {"render" + die + "--frames 2 -o a.gif", "--turntable"},
        {"render" + turningDie + "-o a.png", "requires --frames"},
        {"render" + die + "--fps 10 -o a.png", "requires --frames"},
        {"render" + die + "-o a.gif", "needs --frames"},
        {"render" + turningDie + "--frames 0 -o a.gif", "--frames"},
        {"render" + turningDie + "--frames 2", "needs -o"},
        {"render" + turningDie + "--frames 2 -o a.png", "needs %d"},
        {"render" + turningDie + "--frames 2 -o a.gif --reference b.png", "excludes"},
        {"compare" + turningDie + "--frames 2 -o a.gif --json", "excludes"},
        {"compare" + turningDie + "--frames 2 -o %d.exr", "not a sheet"}};
    for (const auto& [command, cause] : refused) {
        const Finished done = shadelab(command);
        EXPECT_EQ(done.status, 2) << command;
        EXPECT_THAT(done.err, HasSubstr(cause));
    }
    EXPECT_THAT(folder.names(), IsEmpty());
    EXPECT_THAT(shadelab("render" + tentacle + "--frames 1 --fps 9 --set object.0.time=1 -o %d.png").err,
                AllOf(HasSubstr("--fps does nothing"), HasSubstr("object.0.time does nothing")));
}

TEST_F(AnimationCommands, AStillKeepsAPercentSignInItsName) {
    shadelab("render" + die + "-o %d.png");
    EXPECT_THAT(folder.names(), ElementsAre("%d.png"));
}

TEST_F(AnimationCommands, NoFrameReplacesAnInput) {
    folder.write("2.png", pngOf(1, {{255, 0, 0, 255}}));
    EXPECT_THAT(shadelab("render" + turningDie + "--set material.*.diffuse_map=2.png --frames 3 -o %d.png").err,
                HasSubstr("2.png: writing this would replace one of the inputs"));
    EXPECT_THAT(folder.names(), ElementsAre("2.png"));
}

TEST_F(AnimationCommands, ASignalLeavesOnlyTheOldFile) {
    folder.write("0.png", "old");
    Process process{"exec shadelab render" + turningDie + "--frames 50000 -o %d.png", folder.path()};
    ASSERT_TRUE(eventually([&] { return folder.names().size() > 3; }));
    process.signal(SIGTERM);
    EXPECT_EQ(process.wait().status, 128 + SIGTERM);
    EXPECT_THAT(folder.names(), ElementsAre("0.png"));
    EXPECT_EQ(folder.read("0.png"), "old");
}

TEST_F(AnimationCommands, AFullDiskLeavesOnlyTheOldFile) {
    folder.write("a.gif", "old");
    const Finished done = run(
        "ulimit -f 8; MESA_SHADER_CACHE_DISABLE=true shadelab render" + turningDie + "--frames 999 -o a.gif", folder);
    EXPECT_EQ(done.status, 2);
    EXPECT_THAT(done.err, HasSubstr("a.gif: cannot write"));
    EXPECT_THAT(folder.names(), ElementsAre("a.gif"));
    EXPECT_EQ(folder.read("a.gif"), "old");
}

} // namespace
} // namespace shadelab::tests
