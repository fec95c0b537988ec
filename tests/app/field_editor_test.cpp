#include "app/headless_ui.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/scene/schema/fields.hpp>

namespace shadelab::tests {
namespace {

class FieldRows : public HeadlessUi {
protected:
    void SetUp() override { frame(); }

    void show() override {
        viewer::beginRegion("rows", {{0, 0}, {360, 600}});
        viewer::edit(fieldsOf(material), {"kd", "shininess", "opacity"});
        viewer::edit(fieldsOf(object), {"translate"});
        ImGui::End();
    }

    Material material{.kd = {0.8, 0.4, 0.2}, .shininess = 23.456, .opacity = 0.5};
    Object object;
};

TEST_F(FieldRows, NoSliderCoversANumber) {
    EXPECT_LE(control("shininess").max.x, control("shininess number").min.x);
    for (const char* channel : {"kd r", "kd g", "kd b"}) EXPECT_GE(control("kd").min.y, control(channel).max.y);
}

TEST_F(FieldRows, ThreeTypedNumbersSetTheWholeColourAndOneSetsItsChannel) {
    type("kd g", "0.4 0.3 0.2");
    EXPECT_EQ(material.kd, glm::dvec3(0.4, 0.3, 0.2));
    type("kd b", "0,75");
    EXPECT_EQ(material.kd, glm::dvec3(0.4, 0.3, 0.75));
    type("translate x", "1, 2, -3");
    EXPECT_EQ(object.translate, glm::dvec3(1, 2, -3));
}

TEST_F(FieldRows, WhatCannotBeTakenIsRefusedWithItsReason) {
    const Material before = material;
    type("kd r", "0.4 0.3");
    EXPECT_TRUE(has("'0.4 0.3' is not taken. Type one number, or all 3."));
    type("shininess number", "1 2 3");
    EXPECT_TRUE(has("'1 2 3' is not one number."));
    type("opacity number", "2");
    EXPECT_TRUE(has("opacity cannot be 2; it takes a number from 0 to 1."));
    EXPECT_EQ(material, before);
}

TEST_F(FieldRows, ATypedValueMayLieBeyondTheSlider) {
    type("shininess number", "5000");
    EXPECT_EQ(material.shininess, 5000);
}

TEST_F(FieldRows, PressingAHandleOrLeavingANumberAsItIsChangesNothing) {
    const Material before = material;
    click("opacity", {0.52F, 0.5F});
    type("shininess number", "");
    EXPECT_EQ(material, before);
}

TEST_F(FieldRows, TheHueOutlivesADragToBlack) {
    drag(on(control("kd")), on(control("kd"), {-0.2F, 0.5F}));
    EXPECT_EQ(material.kd, glm::dvec3{0});
    drag(on(control("kd")), on(control("kd"), {1.2F, 0.5F}));
    EXPECT_EQ(material.kd, glm::dvec3(1, 0.5, 0.25));
}

TEST_F(FieldRows, DraggingAComponentChangesOnlyIt) {
    const glm::vec2 start = on(control("translate y"));
    drag(start, start + glm::vec2{50, 0});
    EXPECT_EQ(object.translate, glm::dvec3(0, 0.5, 0));
}

} // namespace
} // namespace shadelab::tests
