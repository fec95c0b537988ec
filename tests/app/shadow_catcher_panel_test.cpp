#include "support/checks.hpp"
#include "viewer/panels/inactive_keys.hpp"
#include "viewer/panels/term_factors.hpp"

#include <string>

namespace shadelab::tests {
namespace {

class ShadowCatcherPanels : public Drawing {
protected:
    Scene scene = sceneOf(R"(
        render = {resolution = [32, 32], samples = 1, ground = true, shadows = true}
        environment = {map = "white", visible = true}
        camera = {position = [0, 9, 0], target = [0, 0, 0], up = [0, 0, -1]}
        light = [{type = "directional", direction = [1, -1, 0]}]
        object = [{shape = "sphere"}])");
};

TEST_F(ShadowCatcherPanels, AKeyIsInactiveExactlyWhenItChangesNothing) {
    for (const char* state : {"render.shading=phong", "render.shading=unlit", "render.transparent=true"}) {
        const Scene before = changed(scene, {state});
        const auto changesNothing = [&](const std::string& setting) {
            return draw(before) == draw(changed(before, {setting}));
        };
        EXPECT_EQ(changesNothing("render.ground=false"), !viewer::whySceneKeyIsInactive(before, "ground").empty())
            << state;
        EXPECT_EQ(changesNothing("environment.visible=false"),
                  !viewer::whyEnvironmentKeyIsInactive(before, "visible").empty())
            << state;
    }
}

TEST_F(ShadowCatcherPanels, TheCardsRowsMultiplyToTheColour) {
    const auto [rows, note] = viewer::explainCaughtShadow(scene, pipeline.probe(scene, {22, 16}));
    ASSERT_THAT(rows, SizeIs(3));
    EXPECT_THAT(rows[1].value * rows[2].value, isNear(rows[0].value));
    EXPECT_THAT(255.0 * rows[0].value, isNear(colorAt(draw(scene), 22, 16), 1));
    EXPECT_THAT(note, HasSubstr("Directional 0 is 100% blocked"));
}

} // namespace
} // namespace shadelab::tests
