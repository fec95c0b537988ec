#include "support/checks.hpp"
#include "viewer/document/visibility_hint.hpp"

namespace shadelab::tests {
namespace {

class VisibilityHints : public Drawing {
protected:
    std::optional<viewer::VisibilityHint> diagnoseVisibility(const Scene& scene) {
        return viewer::diagnoseVisibility(scene, draw(scene), [this](const Scene& trial) { return draw(trial); });
    }
};

TEST_F(VisibilityHints, NamesTheCauseAndItsRemedyHelps) {
    const Scene ball = sceneOf("render.resolution = [128, 128]\nmaterial.m = {ka = 0, kd = 0.8}\nobject = [{shape = "
                               "'sphere', material = 'm'}]");
    EXPECT_FALSE(diagnoseVisibility(ball));
    for (const auto& [setting, cause] :
         std::map<std::string, std::string>{{"material.m.kd=0", "kd, is nearly black"},
                                            {"material.m.opacity=0", "opacity is nearly 0"},
                                            {"object.0.visible=false", "hidden"},
                                            {"light.*.intensity=0.01", "little light"}}) {
        Scene scene = changed(ball, {setting});
        const viewer::VisibilityHint hint = diagnoseVisibility(scene).value_or(viewer::VisibilityHint{});
        ASSERT_THAT(hint.why, HasSubstr(cause));
        hint.apply(scene);
        EXPECT_FALSE(diagnoseVisibility(scene)) << setting;
    }
}

} // namespace
} // namespace shadelab::tests
