#include "app/headless_ui.hpp"
#include "viewer/panels/lesson_banner.hpp"
#include "viewer/panels/slider_label.hpp"

#include <array>

namespace shadelab::tests {
namespace {

class Banner : public HeadlessUi {
protected:
    void SetUp() override {
        const std::string text =
            "[view]\ntitle = 'A title'\nslider = 'material.clay.shininess'\n"
            "[material.clay]\nks = 1\nshininess = 20\n[[object]]\nshape = 'sphere'\nmaterial = 'clay'";
        for (const char* name : {"c/1.toml", "c/2.toml"}) folder.write(name, text);
        workspace.open({.input = folder / "c"});
        ASSERT_NO_FATAL_FAILURE(finishLoading());
        view().chapter = "Highlights";
        view().note = prose(260);
        view().exercise = prose(130);
        for (int line = 0; line < 5; ++line) view().code += "float diffuse = max(dot(normal, toLights), 0.0f);\n";
        settle();
    }

    static std::string prose(std::size_t length) {
        std::string words;
        while (words.size() < length) words += "The highlight falls between the vertices, so it is lost. ";
        return words.substr(0, length);
    }

    View& view() { return workspace.scene.view; }
    void show() override { height = banner.show({{0, 30}, {width, 720}}); }
    void settle() {
        for (int i = 0; i < 3; ++i) frame();
    }

    void expectPartsApartAndInside() const {
        const std::array names{"lesson title", "←",        "collapse the banner", "lesson note", "lesson exercise",
                               "formula",      "shininess"};
        for (std::size_t i = 0; i < names.size(); ++i) {
            const viewer::Control a = control(names.at(i));
            EXPECT_LE(a.max.x, width) << a.name;
            EXPECT_LE(a.max.y, 30 + height) << a.name;
            for (std::size_t j = 0; j < i; ++j) {
                const viewer::Control b = control(names.at(j));
                EXPECT_FALSE(glm::all(glm::lessThan(glm::max(a.min, b.min), glm::min(a.max, b.max))))
                    << a.name << " overlaps " << b.name << " at a width of " << width;
            }
        }
    }

    viewer::DialogRequests requests;
    viewer::LessonBanner banner{workspace, requests};
    float width = 920;
    float height = 0;
};

TEST_F(Banner, AFullLessonLeavesThePicturesMostOfTheWindow) {
    EXPECT_LT(height, 720 / 4);
    for (const float each : {920.0F, 1560.0F, 760.0F, 640.0F}) {
        ImGui::GetIO().DisplaySize.x = width = each;
        settle();
        expectPartsApartAndInside();
    }
}

TEST_F(Banner, CollapsesToItsTitleRowWhoseButtonsStillWork) {
    const float full = height;
    click("collapse the banner");
    EXPECT_LT(height, 40);
    EXPECT_FALSE(has("lesson note"));
    click("←");
    EXPECT_EQ(requests.lessonSteps, 0);
    click("→");
    EXPECT_EQ(requests.lessonSteps, 1);
    click("Lesson 1 of 2");
    EXPECT_TRUE(requests.browseLessons);
    click("collapse the banner");
    EXPECT_EQ(height, full);
}

TEST_F(Banner, LongTextWrapsAndScrollsToItsEnd) {
    view().note = prose(3000);
    view().code = "float " + std::string(200, 'x') + ";";
    settle();
    EXPECT_LT(height, 720 / 2);
    EXPECT_GT(control("formula").max.y - control("formula").min.y, 3 * 14);
    EXPECT_LE(control("formula").max.x, width);
    EXPECT_FALSE(has("lesson exercise"));
    ImGui::GetIO().MousePos = {100, 100};
    frame();
    ImGui::GetIO().MouseWheel = -1000;
    settle();
    EXPECT_LE(control("lesson exercise").max.y, 30 + height);
}

TEST_F(Banner, ItsSliderMovesTheKeyAndIsNoWork) {
    click("shininess", {0.3F, 0.5F});
    EXPECT_NE(workspace.scene.materials.at("clay").shininess, 20);
    workspace.history.commit(workspace.scene);
    EXPECT_FALSE(workspace.shouldConfirmDiscard());
}

TEST_F(Banner, AColoursRowIsShownWhole) {
    view() = {.slider = "material.clay.kd"};
    settle();
    EXPECT_LE(control("kd").max.y, 30 + height);
}

TEST_F(Banner, AnOrdinarySceneHasOneOnlyForItsWords) {
    openScene("[[object]]\nshape = 'sphere'");
    settle();
    EXPECT_EQ(height, 0);
    view().title = "Only a title";
    settle();
    EXPECT_LT(height, 40);
    EXPECT_FALSE(has("collapse the banner") || has("→"));
    view() = {.note = "Only a note"};
    settle();
    EXPECT_LT(height, 40);
    EXPECT_TRUE(has("lesson note"));
    click("collapse the banner");
    EXPECT_TRUE(has("lesson title") && !has("lesson note"));
}

TEST_F(Banner, TheSlidersLabelSaysWhatItMoves) {
    const auto labelOf = [&](const char* key) {
        view().slider = key;
        return viewer::lessonSliderLabel(workspace.scene);
    };
    workspace.scene.lights = {Light{}, Light{}};
    workspace.scene.lights[1].name = "Key";
    EXPECT_EQ(labelOf("material.clay.ior"), "IOR of clay");
    EXPECT_EQ(labelOf("material.*.ks"), "ks of all materials");
    EXPECT_EQ(labelOf("light.0.cutoff"), "Cutoff of light 0");
    EXPECT_EQ(labelOf("light.1.intensity"), "Intensity of Key");
    EXPECT_EQ(labelOf("environment.rotate"), "Rotation of the environment");
    EXPECT_EQ(labelOf("trace.bounces"), "Bounces");
}

} // namespace
} // namespace shadelab::tests
