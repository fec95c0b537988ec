#include "support/checks.hpp"

#include <shadelab/core/srgb.hpp>

namespace shadelab::tests {
namespace {

using Subject = render::Probe::Subject;

class ProbedSurroundings : public Drawing {
protected:
    /// Down the picture's left edge, the probe must give each pixel's colour. Returns what it found there, from the
    /// top.
    std::vector<Subject> subjectsWith(const std::vector<std::string>& settings, double levels = 1.5) {
        const Scene scene = sceneOf(R"(
            render = {resolution = [48, 48], samples = 1, ground = true, shadows = true}
            camera = {position = [0, 1, 6], target = [0, 0, 0], fov = 50}
            object = [{shape = "sphere"}])",
                                    settings);
        const Image picture = draw(scene);
        std::vector<Subject> subjects;
        for (const int y : {2, 30, 33, 44}) {
            const render::Probe probe = pipeline.probe(scene, {8, y});
            const bool encoded = scene.render.srgb && probe.subject != Subject::Background;
            EXPECT_THAT(255.0 * (encoded ? srgbFromLinear(probe.color) : probe.color),
                        isNear(colorAt(picture, 8, y), levels))
                << y;
            EXPECT_FALSE(probe.hit);
            if (subjects.empty() || subjects.back() != probe.subject) subjects.push_back(probe.subject);
        }
        return subjects;
    }
};

TEST_F(ProbedSurroundings, TheGroundIsNamedAndMixedWithTheBackground) {
    EXPECT_THAT(subjectsWith({}), ElementsAre(Subject::Background, Subject::Ground));
    EXPECT_THAT(subjectsWith({"render.srgb=true", "render.tone_map=aces", "render.shading=gouraud"}),
                ElementsAre(Subject::Background, Subject::Ground));
}

TEST_F(ProbedSurroundings, AVisibleSkyIsNamedAndShowsThroughTheGround) {
    for (const char* tones : {"render.tone_map=clamp", "render.tone_map=neutral"})
        EXPECT_THAT(subjectsWith({"environment.map=sky", "environment.visible=true", "render.srgb=true", tones}),
                    ElementsAre(Subject::Sky, Subject::Ground));
}

TEST_F(ProbedSurroundings, ATracedPictureHasThemToo) {
    constexpr double noise = 6;
    EXPECT_THAT(subjectsWith({"render.shading=traced", "trace.samples=64"}, noise),
                ElementsAre(Subject::Background, Subject::Ground));
    // The lights' shadows would have edges in these pixels, where a pixel's centre differs from its mean.
    EXPECT_THAT(subjectsWith({"render.shading=traced", "trace.samples=64", "environment.map=white",
                              "environment.intensity=0.4", "environment.visible=true", "light=[]"},
                             noise),
                ElementsAre(Subject::Sky, Subject::Ground));
}

} // namespace
} // namespace shadelab::tests
