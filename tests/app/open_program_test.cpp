#include "app/lit_program.hpp"
#include "viewer/document/light_limit.hpp"
#include "viewer/document/program_placement.hpp"

#include <shadelab/io/scene_file.hpp>
#include <shadelab/program/shader_program.hpp>
#include <shadelab/scene/panes.hpp>

namespace shadelab::tests {
namespace {

class OpenProgram : public LitProgram {
protected:
    [[nodiscard]] std::vector<bool> lightsOfReference() const {
        std::vector<bool> enabled;
        for (const Light& light : paneScene(scene, scene.panes.at(1)).lights) enabled.push_back(light.enabled);
        return enabled;
    }
    void edit(const std::function<void()>& change) {
        change();
        viewer::updateLightLimit(workspace.history.present(), scene);
        workspace.history.commit(scene);
    }
};

TEST_F(OpenProgram, ACorrectProgramEqualsItsReferenceAndIsOneUndoStep) {
    openProgram();
    const OffscreenContext context;
    render::Pipeline pipeline;
    const auto picture = [&](std::size_t pane) { return pipeline.render(paneScene(scene, scene.panes.at(pane))); };
    EXPECT_EQ(scene.view.layout, Layout::Two);
    EXPECT_EQ(pixelsApart(picture(0), picture(1), 1), 0U);
    viewer::setLightLimit(scene, false);
    EXPECT_GT(pixelsApart(picture(0), picture(1), 1), 100U);
    viewer::setLightLimit(scene, true);

    workspace.history.undo(scene);
    EXPECT_FALSE(workspace.hasUnsavedEdits());
    EXPECT_FALSE(drawsProgram(scene.render));
}

TEST_F(OpenProgram, TheReferenceLeavesOutWhatNoProgramGets) {
    scene = changed(scene, {"render.exposure=1", "render.srgb=true", "render.shadows=true", "environment.map=white"});
    openProgram();
    const OffscreenContext context;
    render::Pipeline pipeline;
    const Image program = pipeline.render(paneScene(scene, scene.panes.at(0)));
    EXPECT_EQ(pixelsApart(program, pipeline.render(paneScene(scene, scene.panes.at(1))), 1), 0U);
}

TEST_F(OpenProgram, TheReferenceFollowsHowTheProgramLights) {
    const auto referenceOf = [&](std::string_view from, std::string_view to) {
        folder.write("lit.frag", withReplaced(litFragmentShader, from, to));
        return viewer::referenceModeFor(readProgram(files));
    };
    EXPECT_EQ(referenceOf("-L", "L"), "phong");
    EXPECT_EQ(referenceOf("reflect(-L, N)", "normalize(L + viewPos)"), "blinn-phong");
    EXPECT_EQ(referenceOf("pow(", "min("), "lambert");
}

TEST_F(OpenProgram, TheLimitFollowsTheLightsAndEndsWithTheProgram) {
    openProgram();
    EXPECT_THAT(lightsOfReference(), ElementsAre(true, false, false));
    edit([&] { scene.lights[0].enabled = false; });
    EXPECT_THAT(lightsOfReference(), ElementsAre(false, true, false));
    edit([&] { scene.lights.erase(scene.lights.begin(), scene.lights.begin() + 2); });
    EXPECT_THAT(lightsOfReference(), ElementsAre(true));
    edit([&] { scene.panes[0].mode = "gouraud"; });
    EXPECT_THAT(scene.panes[1].set, IsEmpty());
}

TEST_F(OpenProgram, TheLimitFollowsASaveWithoutAnEditAndSurvivesSavingTheScene) {
    openProgram();
    ASSERT_TRUE(workspace.save(folder / "saved.toml"));
    saveFragment(
        withReplaced(withReplaced(litFragmentShader, "Light light;", "Light lights[2];\n#define light lights[0]"),
                     "knob * sum", "sum + lights[1].diffuse * dot(N, normalize(lights[1].position - p))"));
    EXPECT_THAT(lightsOfReference(), ElementsAre(true, true, false));
    EXPECT_FALSE(workspace.hasUnsavedEdits());
    ASSERT_TRUE(workspace.save(folder / "saved.toml"));
    EXPECT_TRUE(viewer::hasLightLimit(loadScene(folder / "saved.toml").scene));
}

TEST_F(OpenProgram, LightsThatTheAuthorSwitchedOffAreNoLimit) {
    openProgram();
    edit([&] { viewer::setLightLimit(scene, false); });
    edit([&] { scene.panes[1].set = {"light.*.enabled=false"}; });
    edit([&] { scene.lights[0].intensity = 2; });
    EXPECT_THAT(lightsOfReference(), Each(false));
}

TEST_F(OpenProgram, AMistakeKeepsTheLastGoodProgramUntilItIsMended) {
    openProgram();
    const auto good = scene.programs;
    saveFragment(withReplaced(litFragmentShader, "-L", "-nothing"));
    ASSERT_NE(workspace.outdatedProgram(), nullptr);
    EXPECT_THAT(workspace.outdatedProgram()->message, HasSubstr("lit.frag:10:"));
    EXPECT_EQ(scene.programs, good);
    saveFragment(litFragmentShader);
    EXPECT_EQ(workspace.outdatedProgram(), nullptr);
    EXPECT_NE(scene.programs, good);
}

TEST_F(OpenProgram, AProgramWithNoPartnerOrAMistakeAppearsOnceItIsMended) {
    std::filesystem::remove(files.fragment);
    openProgram();
    ASSERT_NE(workspace.unopenedProgram(), nullptr);
    EXPECT_THAT(workspace.notice.text, HasSubstr("no partner"));
    saveFragment(withReplaced(litFragmentShader, "-L", "-nothing"));
    EXPECT_THAT(workspace.unopenedProgram()->message, HasSubstr("lit.frag:10:"));
    EXPECT_FALSE(workspace.hasUnsavedEdits());
    saveFragment(litFragmentShader);
    EXPECT_EQ(workspace.unopenedProgram(), nullptr);
    EXPECT_EQ(workspace.notice.text, "");
    EXPECT_TRUE(drawsProgram(scene.render));
}

TEST_F(OpenProgram, RedoBringsAProgramBackAsItIsOnDiskNow) {
    openProgram();
    EXPECT_FALSE(workspace.update());
    workspace.history.undo(scene);
    workspace.update();
    const std::string edited = withReplaced(litFragmentShader, "-L", "L");
    folder.write("lit.frag", edited);
    workspace.history.redo(scene);
    awaitLoad();
    EXPECT_EQ(scene.programs.begin()->second->fragment.source.texts.at(0).text, edited);
}

TEST_F(OpenProgram, AProgramThatIsNamedWithTheSceneIsNoEdit) {
    workspace.openWithProgram({.input = folder / "s.toml"}, files);
    awaitLoad();
    EXPECT_TRUE(drawsProgram(scene.render));
    EXPECT_FALSE(workspace.hasUnsavedEdits());
}

TEST_F(OpenProgram, DroppedFilesAreSortedIntoTheirStages) {
    const Path vertex = folder.write("a.glsl", litVertexShader);
    const Path fragment = folder.write("b.glsl", litFragmentShader);
    EXPECT_EQ(viewer::programOfStages(std::vector{files.fragment}), files);
    EXPECT_EQ(viewer::programOfStages(std::vector{fragment, vertex}), (ProgramFiles{vertex, fragment}));
    EXPECT_TRUE(viewer::isShaderStage(vertex));
    EXPECT_FALSE(viewer::isShaderStage("sample:/toon.glsl"));
    EXPECT_THROW(viewer::programOfStages(std::vector{vertex}), InputError);
    EXPECT_THROW(viewer::programOfStages(std::vector{files.vertex, folder / "lit.geom", files.fragment}), InputError);
}

} // namespace
} // namespace shadelab::tests
