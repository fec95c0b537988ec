#include "app/headless_ui.hpp"
#include "viewer/viewport/label_layout.hpp"

namespace shadelab::tests::label_layout {
namespace {

using viewer::LabelBox;
using viewer::Rect;

const Rect picture{{100, 50}, {400, 250}};

LabelBox boxAt(const glm::vec2& corner, const glm::vec2& size = {80, 20}) {
    return {.box = {corner, corner + size}};
}

TEST(LabelLayout, ALabelWithRoomStaysAndOneAtTheEdgeMovesIn) {
    const auto placed = viewer::separateLabels(std::array{boxAt({150, 100}), boxAt({360, 40})}, picture);
    ASSERT_THAT(placed, SizeIs(2));
    EXPECT_EQ(placed[0].box.min, glm::vec2(150, 100));
    EXPECT_EQ(placed[1].box.min, glm::vec2(318, 52));
}

TEST(LabelLayout, ALaterLabelStepsAsideUntilThereIsNoRoomNearby) {
    const auto placed = viewer::separateLabels(std::vector(9, boxAt({200, 140})), picture);
    std::vector<float> tops;
    tops.reserve(placed.size());
    for (const LabelBox& each : placed) tops.push_back(each.box.min.y);
    EXPECT_THAT(tops, ElementsAre(140, 162, 118, 184, 96));
}

TEST(LabelLayout, LabelsNeverOverlapOrLeaveThePicture) {
    Random random{1};
    std::vector<LabelBox> wanted(60);
    for (LabelBox& each : wanted)
        each = boxAt({random.real(60, 400), random.real(40, 250)}, {random.real(20, 120), random.real(20, 36)});
    const auto placed = viewer::separateLabels(wanted, picture);
    EXPECT_GT(placed.size(), 10U);
    for (std::size_t i = 0; i < placed.size(); ++i) {
        const Rect& box = placed[i].box;
        EXPECT_TRUE(picture.contains(box.min) && picture.contains(box.max));
        for (std::size_t j = 0; j < i; ++j) {
            const glm::vec2 shared = glm::min(box.max, placed[j].box.max) - glm::max(box.min, placed[j].box.min);
            EXPECT_LE(std::min(shared.x, shared.y), 0);
        }
    }
}

class ProjectedLabels : public HeadlessUi {
protected:
    void show() override {
        boxes = viewer::projectLabels(scene.labels, 0,
                                      viewer::Projector{sceneBounds(scene), viewpointOf(scene), picture}, picture);
    }

    Scene scene = sceneOf(R"(
        render.resolution = [300, 200]
        camera = {position = [0, 0, 5], target = [0, 0, 0]}
        object = [{shape = 'sphere'}]
        label = [{text = 'Seen'}, {text = "Two\nlines ##%s", pane = 0}, {text = 'Another pane', pane = 1},
                 {text = 'Behind', position = [0, 0, 9]}, {text = 'Beside', position = [9, 0, 0]}])");
    std::vector<LabelBox> boxes;
};

TEST_F(ProjectedLabels, AreThoseWhosePointsThePaneShows) {
    frame();
    ASSERT_THAT(boxes, SizeIs(2));
    EXPECT_LT(glm::distance(boxes[0].box.at({0.5F, 0.5F}), picture.at({0.5F, 0.5F})), 1);
    EXPECT_EQ(boxes[1].box.size().y - boxes[0].box.size().y, 16);
}

} // namespace
} // namespace shadelab::tests::label_layout
