#include "support/checks.hpp"
#include "viewer/document/setting_references.hpp"

namespace shadelab::tests {
namespace {

Scene sceneWithPaneSettings(std::vector<std::string> settings, const std::string& slider = "") {
    Scene scene{.objects = std::vector<Object>(2), .panes = {{.set = std::move(settings)}}};
    scene.view.slider = slider;
    return scene;
}

TEST(SettingReferences, RemovingALightDropsItsSettingsAndRenumbersTheLaterOnes) {
    Scene scene = sceneWithPaneSettings({"light.0.cutoff = 5", "light.1.cutoff=6", "light.2.cutoff=7",
                                         "light.*.cutoff=8", "view.light=2", "object.2.shape=cube"},
                                        "light.2.intensity");
    scene.view.light = 1;
    viewer::noteItemsRemoved(scene, "light", 1);
    EXPECT_THAT(scene.panes[0].set, ElementsAre("light.0.cutoff = 5", "light.1.cutoff=7", "light.*.cutoff=8",
                                                "view.light=1", "object.2.shape=cube"));
    EXPECT_EQ(scene.view.slider, "light.1.intensity");
    EXPECT_EQ(scene.view.light, std::nullopt);
    viewer::noteItemsRemoved(scene, "light", 1);
    EXPECT_EQ(scene.view.slider, "");
}

TEST(SettingReferences, APanesOwnLightsStayItsOwn) {
    Scene scene = sceneWithPaneSettings({"light.3.position=1,2,3", "light=[]", "light.0.cutoff=9"});
    viewer::noteItemsInserted(scene, "light", 0);
    EXPECT_THAT(scene.panes[0].set, ElementsAre("light.4.position=1,2,3", "light=[]", "light.0.cutoff=9"));
}

TEST(SettingReferences, AWildcardBecomesOneSettingForEachObject) {
    Scene scene = sceneWithPaneSettings({"object.*.shape=cube", "object.*.normals=smooth"});
    viewer::expandObjectWildcards(scene, std::array<std::string_view, 1>{"shape"});
    EXPECT_THAT(scene.panes[0].set,
                ElementsAre("object.0.shape=cube", "object.1.shape=cube", "object.*.normals=smooth"));
}

TEST(SettingReferences, MaterialsAreRenamedInKeysAndInValues) {
    Scene scene = sceneWithPaneSettings(
        {"material.a.kd=1", "material.gone.kd=1", "object.0.material=a", "material.*.back=gone"}, "material.a.ks");
    viewer::renameMaterialsInSettings(
        scene, [](const std::string& name) { return name == "a" ? std::optional<std::string>{"b.=c"} : std::nullopt; });
    EXPECT_THAT(scene.panes[0].set, ElementsAre(R"(material."b.=c".kd=1)", R"(object.0.material="b.=c")"));
    EXPECT_EQ(scene.view.slider, R"(material."b.=c".ks)");
}

TEST(SettingReferences, AProgramsInputsFollowTheirLights) {
    Scene scene = sceneWithPaneSettings({"input.a=product.2.diffuse", "input.b=light.1.position", "input.c=1,2,3"});
    scene.inputs = {{"first", "light.0.diffuse"}, {"gone", "light.1.diffuse"}, {"last", "light.2.diffuse"}};
    viewer::renumberLightSources(scene, 1);
    EXPECT_EQ(scene.inputs, (decltype(scene.inputs){{"first", "light.0.diffuse"}, {"last", "light.1.diffuse"}}));
    EXPECT_THAT(scene.panes[0].set, ElementsAre("input.a=product.1.diffuse", "input.c=1,2,3"));
}

} // namespace
} // namespace shadelab::tests
