#include <shadelab/scene/panes.hpp>

#include <gmock/gmock.h>

namespace shadelab::tests {
namespace {

using ::testing::ElementsAre;

std::vector<std::string> modesShownBy(const Scene& scene) {
    const std::vector<Pane> panes = shownPanes(scene);
    std::vector<std::string> modes(panes.size());
    std::ranges::transform(panes, modes.begin(), &Pane::mode);
    return modes;
}

TEST(DefaultPanes, KeepTheScenesReflection) {
    Scene scene{.view = {.layout = Layout::Difference}};
    EXPECT_THAT(modesShownBy(scene), ElementsAre("gouraud:blinn-phong", "blinn-phong"));
    scene.view.layout = Layout::Four;
    EXPECT_THAT(modesShownBy(scene), ElementsAre("flat:blinn-phong", "gouraud:blinn-phong", "blinn-phong", "phong"));
    scene.render.reflection = Reflection::Phong;
    EXPECT_THAT(modesShownBy(scene), ElementsAre("flat", "gouraud", "phong", "blinn-phong"));
    scene.render = {.reflection = Reflection::Custom, .reflectionFile = "toon.glsl"};
    EXPECT_THAT(modesShownBy(scene), ElementsAre("flat:toon.glsl", "gouraud:toon.glsl", "toon.glsl", "blinn-phong"));
}

TEST(DefaultPanes, RepeatNoneOfTheScenesOwn) {
    const Scene scene{.render = {.reflection = Reflection::Phong},
                      .view = {.layout = Layout::Four},
                      .panes = {{.mode = "gouraud"}, {.mode = "phong"}}};
    EXPECT_THAT(modesShownBy(scene), ElementsAre("gouraud", "phong", "blinn-phong", "flat"));
}

} // namespace
} // namespace shadelab::tests
