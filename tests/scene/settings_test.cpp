#include "support/checks.hpp"

#include <shadelab/scene/diagnostics/diagnosis.hpp>
#include <shadelab/scene/diagnostics/validation.hpp>
#include <shadelab/scene/panes.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/presets.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/schema/modes.hpp>
#include <shadelab/scene/settings.hpp>

namespace shadelab::tests {
namespace {

Scene twoMaterials() {
    return {.materials = {{"brass", {}}, {"Material.001", {}}}};
}

TEST(Settings, ValuesAreTakenAsPeopleTypeThem) {
    for (const char* kd : {"0.5,0.5,0.5", "[0.5, 0.5, 0.5]", ".5", "0.5 0.5 0.5"})
        EXPECT_EQ(changed(twoMaterials(), {std::string{"material.brass.kd="} + kd}).materials["brass"].kd,
                  glm::dvec3{0.5})
            << kd;
    for (const char* size : {"render.resolution=64x48", "render.resolution=64,48"})
        EXPECT_EQ(changed({}, {size}).render.resolution, glm::ivec2(64, 48));
}

TEST(Settings, ANameMayHoldDotsOrBeQuotedOrStandForAll) {
    for (const std::string name : {"Material.001", "\"Material.001\"", "'Material.001'", "*"})
        EXPECT_EQ(changed(twoMaterials(), {"material." + name + ".shininess=80"}).materials["Material.001"].shininess,
                  80);
}

TEST(Settings, AQuotedNameMayHoldAControlCharacter) {
    Scene scene;
    scene.materials["a\tb\\u"] = {};
    applySetting(scene, R"(material."a\u0009b\\u".shininess=80)");
    EXPECT_EQ(scene.materials.at("a\tb\\u").shininess, 80);
}

TEST(Settings, TheIndexPastTheLastAddsALight) {
    EXPECT_THAT(changed({}, {"light=[]", "light.0.type=spot"}).lights, ElementsAre(Light{.type = LightType::Spot}));
}

TEST(Settings, LabelsCanBeSetToo) {
    EXPECT_EQ(changed({}, {"label.0.text=here"}).labels.at(0).text, "here");
}

TEST(Settings, ASuggestionDisregardsLetterCase) {
    const Scene scene{.materials = {{"BODY", {}}, {"hood", {}}}};
    EXPECT_THAT(refusal([&] { changed(scene, {"material.BODDY.kd=1"}); }), HasSubstr("mean 'BODY'"));
}

TEST(Settings, AMistakeNamesTheValueAndWhatWouldDo) {
    const auto why = [](const char* setting) { return refusal([&] { changed(twoMaterials(), {setting}); }); };
    EXPECT_THAT(why("material.brass.shinyness=1"), AllOf(HasSubstr("'shinyness'"), HasSubstr("'shininess'")));
    EXPECT_THAT(why("material.bras.kd=1"), HasSubstr("'brass'"));
    EXPECT_THAT(why("light.0.cutoff=120"), AllOf(HasSubstr("120"), HasSubstr("0 to 90")));
    EXPECT_THAT(why("light.7.cutoff=1"), HasSubstr("no light 7"));
    EXPECT_THAT(why("render.shading=goraud"), HasSubstr("'gouraud'"));
    EXPECT_THAT(why("render.samples=1.5"), HasSubstr("1.5"));
    EXPECT_THAT(why("camera.fov=nan"), HasSubstr("fov"));
    EXPECT_THAT(why("render.samples"), HasSubstr("KEY=VALUE"));
}

TEST(Settings, AModeSetsShadingAndReflection) {
    const auto modeOf = [](const char* name) {
        RenderSettings render;
        applyMode(render, name);
        EXPECT_EQ(modeName(render), name);
        return std::pair{render.shading, render.reflection};
    };
    EXPECT_EQ(modeOf("flat"), std::pair(Shading::Flat, Reflection::Phong));
    EXPECT_EQ(modeOf("phong"), std::pair(Shading::Phong, Reflection::Phong));
    EXPECT_EQ(modeOf("oren-nayar"), std::pair(Shading::Phong, Reflection::OrenNayar));
    EXPECT_EQ(modeOf("gouraud:blinn-phong"), std::pair(Shading::Gouraud, Reflection::BlinnPhong));
}

TEST(Validation, ValuesSetFromCodeAreCheckedToo) {
    Scene scene;
    scene.lights.resize(maxLights + 1);
    EXPECT_THAT(refusal([&] { checkScene(scene); }), HasSubstr("the limit is " + std::to_string(maxLights)));
    EXPECT_THAT(refusal([] { checkScene({.materials = {{"a", {.opacity = 2}}}}); }), HasSubstr("material a: opacity"));
}

TEST(Placement, AnObjectIsScaledThenTurnedAboutXThenYThenMoved) {
    const glm::dmat4 placed = worldFromObject({.scale = {1, 2, 1}, .rotate = {90, 90, 0}, .translate = {0, 0, 5}});
    EXPECT_THAT(glm::dvec3(placed * glm::dvec4(0, 1, 0, 1)), isNear({2, 0, 5}));
}

TEST(Placement, ACameraLeftOpenFramesTheScene) {
    for (const char* size : {"render.resolution=200x100", "render.resolution=100x400"}) {
        const Scene scene =
            sceneOf("[[object]]\nshape = 'cube'\nscale = [300, 20, 50]\ntranslate = [1e6, 0, 0]", {size});
        const Viewpoint view = viewpointOf(scene);
        double reach = 0;
        for (const glm::dvec3& corner : sceneBounds(scene).corners()) {
            const glm::dvec4 clip = view.clipFromEye * view.eyeFromWorld * glm::dvec4{corner, 1};
            EXPECT_LT(std::abs(clip.z), clip.w);
            reach = std::max({reach, std::abs(clip.x / clip.w), std::abs(clip.y / clip.w)});
        }
        EXPECT_NEAR(reach, 0.85, 0.15);
    }
}

TEST(Panes, AMatchedBlinnHighlightIsHalfAsBrightWherePhongsIs) {
    const double halfway = std::acos(std::pow(0.5, 1.0 / 30));
    EXPECT_NEAR(std::pow(std::cos(halfway / 2), matchingBlinnExponent(30)), 0.5, 1e-3);
}

TEST(Presets, TheGlassesHaveTheirIndices) {
    std::vector<double> indices;
    for (const Preset& preset : materialPresets()) {
        if (preset.material.transmission > 0) indices.push_back(preset.material.ior);
    }
    EXPECT_THAT(indices, ::testing::IsSupersetOf({1.33, 1.52, 1.65}));
}

TEST(Presets, LeaveAMaterialsSidesAsTheyAre) {
    const Preset preset = materialPresets().front();
    const Material material = withPreset({.back = "lining", .oneSided = true}, preset);
    EXPECT_EQ(material.kd, preset.material.kd);
    EXPECT_EQ(material.back, "lining");
    EXPECT_TRUE(material.oneSided);
}

TEST(Diagnosis, SaysWhyAModelLooksWrong) {
    const Scene good = sceneOf("[material.m]\n[[object]]\nshape = 'cube'\nmaterial = 'm'");
    EXPECT_THAT(diagnoseLighting(good), IsEmpty());
    EXPECT_THAT(diagnoseLighting(changed(good, {"material.m.kd=0"})), ElementsAre(HasSubstr("'m' is black")));
    EXPECT_THAT(diagnoseLighting(changed(good, {"material.m.kd=0", "object.0.visible=false"})),
                ElementsAre("Every object is hidden."));
    EXPECT_THAT(diagnoseLighting(changed(
                    good, {"light=[]", "light.0.type=spot", "light.0.position=0,0,5", "light.0.direction=0,0,1"})),
                ElementsAre(HasSubstr("No light reaches")));
    const Mesh insideOut =
        meshOf({{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, {{0, 1, 2}, {0, 2, 3}, {0, 3, 1}, {3, 2, 1}});
    EXPECT_THAT(diagnoseMeshes({.objects = {objectOf(insideOut, "")}}), ElementsAre(HasSubstr("inside-out")));
}

TEST(Settings, ReferencesIntoTheSceneStayValid) {
    Scene scene = twoMaterials();
    const Material* brass = &scene.materials.at("brass");
    const Light* key = scene.lights.data();
    applySetting(scene, "material.brass.shininess=7");
    applySetting(scene, "light.0.intensity=2");
    EXPECT_THROW(applySetting(scene, "light.3.cutoff=wide"), InputError);
    ASSERT_EQ(brass, &scene.materials.at("brass"));
    ASSERT_EQ(key, scene.lights.data());
    EXPECT_EQ(brass->shininess, 7);
    EXPECT_THAT(scene.lights, SizeIs(3));
}

TEST(Settings, ANewLightGetsTheTypeThatItsKeysGiveItInAFile) {
    const auto typeAfter = [](const std::vector<std::string>& keys) {
        Scene scene;
        SettingSequence settings;
        for (const std::string& key : keys) settings.apply(scene, "light.3." + key);
        return scene.lights.at(3).type;
    };
    EXPECT_EQ(typeAfter({"position=1,2,3"}), LightType::Point);
    EXPECT_EQ(typeAfter({"diffuse=1", "position=1,2,3"}), LightType::Point);
    EXPECT_EQ(typeAfter({"position=1,2,3", "cutoff=20"}), LightType::Spot);
    EXPECT_EQ(typeAfter({"direction=0,-1,0", "position=1,2,3"}), LightType::Spot);
    EXPECT_EQ(typeAfter({"direction=0,-1,0"}), LightType::Directional);
    EXPECT_EQ(typeAfter({"type=directional", "position=1,2,3"}), LightType::Directional);
    EXPECT_EQ(changed({}, {"light.0.position=1,2,3"}).lights[0].type, LightType::Directional);
}

} // namespace
} // namespace shadelab::tests
