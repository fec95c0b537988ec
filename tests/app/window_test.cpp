#include "app/lit_program.hpp"
#include "app/real_window.hpp"

#include <shadelab/io/scene_file.hpp>

#include <algorithm>
#include <csignal>

namespace shadelab::tests {
namespace {

TEST_F(RealWindow, SavingMaterialsIntoAnFbxFileAsksOnlyTheFirstTime) {
    const std::string original = readFile(sourceFile("models/goblet.fbx"));
    open(folder.write("goblet.fbx", original));
    dragShininess();
    act("key ctrl+m");
    ASSERT_TRUE(has("Save a copy..."));
    EXPECT_EQ(folder.read("goblet.fbx"), original);
    act("key Return");
    ASSERT_TRUE(hasTitle("goblet.fbx"));
    EXPECT_NE(folder.read("goblet.fbx"), original);

    act("key ctrl+z");
    ASSERT_TRUE(hasTitle("*goblet.fbx"));
    act("key ctrl+m");
    ASSERT_TRUE(hasTitle("goblet.fbx"));
    EXPECT_EQ(loadScene(folder / "goblet.fbx").scene.materials,
              loadScene(sourceFile("models/goblet.fbx")).scene.materials);
}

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
    drag(on("viewport", {0.1F, 0.4F}), on("viewport", {0.2F, 0.45F})); // orbits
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
    openBall();
    dragShininess();
    act("key ctrl+q");
    act("key Escape");
    EXPECT_TRUE(hasTitle("*s.toml"));
    act("key ctrl+q");
    xdotool("key Return");
    EXPECT_EQ(program.value().wait().status, 0);
    EXPECT_LT(loadScene(folder / "s.toml").scene.materials.at("m").shininess, 10);
}

TEST_F(RealWindow, OpeningTheLightsTabKeepsTheLightThatIsShownAlone) {
    folder.write("s.toml", "view.light = 1\nlight = [{diffuse = 0.1}, {}]\nobject = [{shape = 'sphere'}]");
    open("s.toml");
    click("Lights");
    ASSERT_TRUE(has("Solo"));
    settled();
    EXPECT_TRUE(hasTitle("s.toml"));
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
    EXPECT_TRUE(eventually([&] { return pixelsApart(first, viewport(), 10) > 2000; }));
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

TEST_F(RealWindow, AnEditOutlivesAKill) {
    openBall();
    click("shininess", {0.1F, 0.5F}); // a single change, so that the first copy has all of it
    const Image edited = settled();
    const Path copies = folder / ".state/shadelab";
    const auto isCopy = [](const Path& file) { return file.extension() == ".toml"; };
    ASSERT_TRUE(eventually([&] {
        std::error_code noFolderYet;
        return std::ranges::any_of(std::filesystem::directory_iterator{copies, noFolderYet}, isCopy);
    }));
    program.value().signal(SIGKILL);
    program.value().wait();
    open("sample:/goblet.obj");
    click("Restore");
    ASSERT_TRUE(hasTitle("*s.toml"));
    EXPECT_TRUE(shows(edited));
    act("key ctrl+s");
    ASSERT_TRUE(hasTitle("s.toml"));
    EXPECT_LT(loadScene(folder / "s.toml").scene.materials.at("m").shininess, 10);
    EXPECT_TRUE(eventually([&] { return std::filesystem::is_empty(copies); }));
}

TEST_F(RealWindow, AFailedSaveKeepsItsDialog) {
    open("sample:/goblet.obj");
    folder.write("file", "");
    act("key ctrl+s");
    act("type file/s.toml");
    act("key Return");
    ASSERT_TRUE(controls().contains("Cancel"));
    act("key ctrl+a");
    act("type s.toml");
    act("key Return");
    EXPECT_TRUE(hasTitle("s.toml"));
}

TEST_F(RealWindow, OddNamesAreListedAndFound) {
    folder.write("s.toml", R"(material = {"a##x" = {}, "a##y" = {ks = 1}, "100%s" = {}, "金属" = {}}
        object = [{shape = "sphere", material = "a##x"}, {shape = "cube", material = "a##y"}])");
    open("s.toml");
    click("material");
    click("a##x");
    EXPECT_TRUE(controls().contains("shininess is inactive"));
    click("material");
    click("a##y");
    EXPECT_FALSE(controls().contains("shininess is inactive"));
    click("material");
    EXPECT_TRUE(has("金属") && has("100%s"));
}

TEST_F(RealWindow, TheProbeStaysOnItsPointAsTheCameraMoves) {
    folder.write("s.toml", "light = [{direction = [0.5, -0.5, -1]}]\nobject = [{shape = 'sphere'}]");
    open("s.toml");
    click("viewport", {0.45F, 0.45F});
    const auto cosine = [&] { return std::stod(factors("kd ·").substr(factors("kd ·").rfind(' '))); };
    const double before = cosine();
    drag(on("viewport", {0.1F, 0.4F}), on("viewport", {0.2F, 0.45F}));
    EXPECT_NEAR(cosine(), before, 0.005);
}

TEST_F(RealWindow, AFitIsOneUndoStep) {
    openBall();
    const Image before = settled();
    click("Fit");
    click("Fit now");
    ASSERT_TRUE(hasTitle("*s.toml"));
    EXPECT_GT(pixelsApart(before, settled(), 10), 100U);
    act("key ctrl+z");
    EXPECT_TRUE(shows(before));
}

TEST_F(RealWindow, TheLessonsAreACourseThatCanBePresented) {
    open("lesson:terms");
    act("key Page_Down");
    EXPECT_TRUE(hasTitle("lesson:twelve-spheres"));
    const Image before = settled();
    const int usual = on("File", {1, 1}).x;
    act("key ctrl+plus");
    EXPECT_GT(on("File", {1, 1}).x, usual);
    act("key ctrl+0");
    EXPECT_EQ(on("File", {1, 1}).x, usual);
    EXPECT_TRUE(shows(before));
    act("key F11");
    EXPECT_FALSE(controls().contains("Material"));
    act("key Escape");
    EXPECT_TRUE(has("Material"));
    click("←");
    EXPECT_TRUE(hasTitle("lesson:terms"));
}

TEST_F(RealWindow, OneClickGivesTheModernLookAndOnePutsItBesideTheClassic) {
    open("sample:/goblet.obj");
    const Image classic = settled();
    click("Modern");
    EXPECT_GT(pixelsApart(classic, settled(), 20), 10000U);
    EXPECT_TRUE(has("metallic") && has("ks is inactive"));
    click("Modern beside classic");
    EXPECT_FALSE(controls().contains("ks is inactive"));
    act("key ctrl+z");
    act("key ctrl+z");
    click("One");
    EXPECT_TRUE(shows(classic));
}

TEST_F(RealWindow, ATracedPaneRefinesRestartsOnAnEditAndThenRests) {
    folder.write(
        "s.toml",
        "trace.samples = 2\n[material.m]\nks = 1\nshininess = 50\n[[object]]\nshape = 'sphere'\nmaterial = 'm'");
    open("s.toml");
    click("shading of pane 0");
    click("Path traced");
    ASSERT_TRUE(has("2 samples"));
    const Image first = settled();
    dragShininess();
    EXPECT_TRUE(
        eventually([&] { return pixelsApart(first, viewport(), 10) > 1000 && controls().contains("2 samples"); }));
    settled();
}

TEST_F(RealWindow, ATracedExportCanBeCancelled) {
    folder.write(
        "s.toml",
        "trace.samples = 65536\nview.layout = 'two'\npane = [{}, {mode = 'traced'}]\nobject = [{shape = 'sphere'}]");
    launch("s.toml");
    xdotool("key F12");
    ASSERT_TRUE(has("Cancel"));
    xdotool("key Escape");
    ASSERT_TRUE(has("OK"));
    EXPECT_FALSE(controls().contains("Cancel"));
    xdotool("key ctrl+q");
    EXPECT_EQ(program.value().wait().status, 0);
    EXPECT_FALSE(isFile(folder / "s-1.png"));
}

TEST_F(RealWindow, ASheetThatCannotBeWrittenBringsItsDialogBack) {
    folder.write("s.toml", "render.resolution = [64, 64]\nview.layout = 'two'\nobject = [{shape = 'sphere'}]");
    open("s.toml");
    folder.write("file", "");
    click("File");
    click("Save picture as...");
    act("type file/a.png");
    act("key Return");
    ASSERT_TRUE(has("file name"));
    act("key ctrl+a");
    act("type a.png");
    act("key Return");
    EXPECT_TRUE(eventually([&] { return isFile(folder / "a.png"); }));
}

TEST_F(RealWindow, SavingAsksBeforeItReplacesChangesOnDisk) {
    openBall();
    dragShininess();
    const std::string theirs = folder.read("s.toml") + "\nscal = 2 # a slip, so it does not reload";
    folder.write("s.toml", theirs);
    act("key ctrl+s");
    ASSERT_TRUE(has("Overwrite"));
    EXPECT_EQ(folder.read("s.toml"), theirs);
    click("Overwrite");
    ASSERT_TRUE(hasTitle("s.toml"));
    EXPECT_LT(loadScene(folder / "s.toml").scene.materials.at("m").shininess, 10);
}

// While a shader is open the window polls its files too often to count as asleep, so this waits for controls instead.
TEST_F(RealWindow, AShaderIsToldItsMistakeAndPassesOnceItIsMended) {
    folder.write("lit.vert", litVertexShader);
    folder.write("lit.frag", withReplaced(litFragmentShader, "-L", "L"));
    openBall();
    act("key ctrl+o");
    ASSERT_TRUE(has("file name"));
    act("type lit.frag");
    xdotool("key Return");
    ASSERT_TRUE(has("× highlight"));
    folder.write("lit.frag", withReplaced(litFragmentShader, "-L", "-nothing"));
    ASSERT_TRUE(eventually([&] { return factors("line 10: error").find("nothing") != std::string::npos; }));
    folder.write("lit.frag", litFragmentShader);
    EXPECT_TRUE(has("Passes"));
}

} // namespace
} // namespace shadelab::tests
