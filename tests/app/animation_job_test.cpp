#include "export/decoded_animation.hpp"
#include "support/checks.hpp"
#include "viewer/document/animation_export.hpp"

#include <thread>

namespace shadelab::tests {
namespace {

class AnimationJobs : public Drawing {
protected:
    AnimationJobs() { workspace.scene = sceneOf("object = [{shape = 'cube'}]"); }

    viewer::RenderJob::Work turntable(const char* name, int frames) {
        return viewer::exportAnimation(workspace, folder / name, {32, 24}, {.frames = frames, .turntable = true}).work;
    }

    DecodedAnimation save(const char* name, int frames) {
        viewer::TaskRunner runner;
        viewer::RenderJob job{runner, turntable(name, frames)};
        while (!job.poll(pipeline)) std::this_thread::yield();
        return decodeAnimation(folder / name);
    }

    Scratch folder;
    viewer::Workspace workspace;
};

TEST_F(AnimationJobs, OnePaneMakesPicturesAndSeveralMakeSheets) {
    const DecodedAnimation single = save("a.gif", 3);
    ASSERT_THAT(single.frames, SizeIs(3));
    EXPECT_EQ(single.frames[0].width, 32);
    EXPECT_THAT(workspace.notice.text, AllOf(HasSubstr("Saved"), HasSubstr("a.gif")));
    workspace.scene.view.layout = Layout::Two;
    EXPECT_GT(save("b.webp", 2).frames.at(1).width, 2 * 32);
}

TEST_F(AnimationJobs, CancellingLeavesNoFile) {
    {
        viewer::TaskRunner runner;
        viewer::RenderJob job{runner, turntable("%d.png", 1000)};
        while (folder.names().size() < 3) ASSERT_FALSE(job.poll(pipeline));
        EXPECT_GT(job.progress(), 0);
    }
    EXPECT_THAT(folder.names(), IsEmpty());
}

} // namespace
} // namespace shadelab::tests
