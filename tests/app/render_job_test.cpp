#include "support/checks.hpp"
#include "support/process.hpp"
#include "viewer/document/fit_job.hpp"
#include "viewer/document/picture_export.hpp"
#include "viewer/jobs/render_job.hpp"

#include <shadelab/io/float_image_file.hpp>
#include <shadelab/io/image_file.hpp>

#include <future>
#include <thread>

namespace shadelab::tests {
namespace {

class RenderJobs : public Drawing {
protected:
    RenderJobs() {
        workspace.scene =
            sceneOf("render.resolution = [48, 32]\ntrace.samples = 3\nmaterial.m = {ks = 1, shininess = 40}\n"
                    "object = [{shape = 'sphere', material = 'm'}]");
    }

    void finish(const viewer::JobRequest& request) {
        viewer::RenderJob job{runner, request.work};
        while (!job.poll(pipeline)) std::this_thread::yield();
    }

    viewer::JobRequest exportJob(const char* name) {
        return viewer::exportPicture(workspace, pipeline, folder / name, {48, 32}).value();
    }

    Scratch folder;
    viewer::Workspace workspace;
    viewer::TaskRunner runner;
};

TEST_F(RenderJobs, ATracedExportIsThePipelinesPicture) {
    for (const char* setting :
         {"render.shading=traced", "render.srgb=true", "render.transparent=true", "view.grid=true"}) {
        workspace.scene = changed(workspace.scene, {setting});
        finish(exportJob("a.png"));
        EXPECT_EQ(readImage(folder / "a.png"), draw(workspace.scene)) << setting;
        finish(exportJob("a.exr"));
        writeExr(folder / "b.exr", pipeline.renderRadiance(workspace.scene));
        EXPECT_TRUE(folder.read("a.exr") == folder.read("b.exr")) << setting;
    }
}

TEST_F(RenderJobs, OneRasterisedPictureIsWrittenAtOnceButASheetIsAJob) {
    EXPECT_FALSE(viewer::exportPicture(workspace, pipeline, folder / "one.png", {48, 32}));
    EXPECT_EQ(readImage(folder / "one.png"), draw(workspace.scene));
    workspace.scene.view.layout = Layout::Two;
    finish(exportJob("sheet.png"));
    EXPECT_GT(readImage(folder / "sheet.png").width, 2 * 48);
    EXPECT_THAT(refusal([&] { exportJob("sheet.exr"); }), HasSubstr("one picture"));
}

TEST_F(RenderJobs, AFitFindsWhatTheFitterFindsByItself) {
    const Scene scene = workspace.scene = changed(workspace.scene, {"render.reflection=blinn-phong"});
    const RenderFunction direct = [this](const Scene& trial) { return draw(trial); };
    const Fit expected = fitMaterials(scene, {.target = fitTarget(scene, "phong", direct)}, direct);
    ASSERT_TRUE(expected.improved);
    finish(viewer::makeFitJob(workspace, scene, {.target = "phong"}));
    EXPECT_EQ(workspace.scene.materials.at("m"), expected.materials.at("m"));
}

TEST_F(RenderJobs, PollingThrowsWhatTheWorkThrew) {
    EXPECT_THAT(refusal([&] { finish(viewer::makeFitJob(workspace, workspace.scene, {.target = "gone.png"})); }),
                HasSubstr("gone.png"));
}

TEST_F(RenderJobs, CancellingDoesNotWaitForTheWorkAndEndsIt) {
    std::promise<void> release;
    std::atomic<bool> rendered = false;
    {
        viewer::TaskRunner own;
        const auto work = [&](viewer::JobRenderer& renderer) -> viewer::RenderJob::Completion {
            release.get_future().wait();
            renderer.render(workspace.scene);
            rendered = true;
            return {};
        };
        EXPECT_FALSE(viewer::RenderJob(own, work).poll(pipeline));
        release.set_value();
    }
    EXPECT_FALSE(rendered);
}

TEST_F(RenderJobs, ACancelledExportStopsTracingAndWritesNothing) {
    workspace.scene = changed(workspace.scene, {"render.shading=traced"});
    workspace.scene.trace.samples = 100'000'000; // the runner would wait for hours
    {
        viewer::TaskRunner own;
        viewer::RenderJob job{own, exportJob("a.png").work};
        ASSERT_TRUE(eventually([&] { return !job.poll(pipeline) && job.progress() > 0; }));
    }
    EXPECT_THAT(folder.names(), IsEmpty());
}

} // namespace
} // namespace shadelab::tests
