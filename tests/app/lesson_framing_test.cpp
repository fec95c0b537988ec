#include "app/headless_ui.hpp"
#include "viewer/viewport/label_layout.hpp"
#include "viewer/viewport/pane_layout.hpp"

#include <shadelab/io/lessons.hpp>
#include <shadelab/io/scene_file.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/panes.hpp>

#include <fmt/format.h>

#include <functional>

namespace shadelab::tests::lesson_framing {
namespace {

using viewer::LabelBox;
using viewer::Rect;

/// The room that the panes have in windows of 1280x720, 1440x900 and 1920x1080, and in a 4:3, a tall and a low one.
constexpr std::array<glm::vec2, 6> paneAreas{
    {{920, 500}, {1080, 690}, {1560, 860}, {664, 540}, {660, 960}, {1300, 440}}};
constexpr float headerHeight = 28;
constexpr float plotHeight = 130;

/// The world-space vertices of what a lesson is about. A floor or a wall that is meant to run out of the picture has a
/// material whose name starts with "backdrop".
std::vector<glm::dvec3> subjectOf(const Scene& scene) {
    std::vector<glm::dvec3> points;
    for (const Object& object : scene.objects) {
        if (object.material.starts_with("backdrop")) continue;
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) {
            const glm::dmat4 placed = worldFromMesh(worldFromModel(object), part);
            const auto mesh = part.geometry->triangles(object.normals);
            for (const auto& position : mesh->positions) points.emplace_back(placed * glm::dvec4{position, 1});
        }
    }
    return points;
}

class LessonFraming : public HeadlessUi {
protected:
    using Check = std::function<void(const Scene& scene, int pane, const Rect& picture)>;

    void show() override { body_(); }

    /// Runs the check on every pane of every lesson, in each of the areas.
    void forEachPane(const Check& check) {
        body_ = [&] {
            for (const std::string& name : lessonNames()) {
                const Scene lesson = loadScene("lesson:" + name).scene;
                int index = 0;
                for (const Pane& pane : shownPanes(lesson)) {
                    Scene scene = paneScene(lesson, pane);
                    for (const glm::vec2& area : paneAreas) {
                        const Rect picture = pictureIn(area, lesson.view);
                        scene.render.resolution = picture.size();
                        SCOPED_TRACE(
                            fmt::format("{}, pane {}, {}x{}", name, index, picture.size().x, picture.size().y));
                        check(scene, index, picture);
                    }
                    ++index;
                }
            }
        };
        frame();
    }

private:
    static Rect pictureIn(glm::vec2 area, const View& view) {
        if (view.plot != Plot::None) area.y -= plotHeight;
        const Rect cell = viewer::arrangePanes(view.layout, {{0, 0}, area}, 0.5F).front().picture;
        return {{0, 0}, cell.size() - glm::vec2{0, headerHeight}};
    }

    std::function<void()> body_;
};

TEST_F(LessonFraming, TheSubjectIsWholeAndFillsItsPane) {
    forEachPane([](const Scene& scene, int pane, const Rect& picture) {
        constexpr float minFill = 0.6F; // of the pane's width or height
        const std::vector<glm::dvec3> subject = subjectOf(scene);
        if (subject.empty()) return; // the lesson is about the light on a floor
        const viewer::Projector projector{sceneBounds(scene), viewpointOf(scene), picture};
        Rect seen{picture.max, picture.min};
        for (const glm::dvec3& point : subject) {
            const glm::vec2 place = projector.toWindow(point);
            seen = {glm::min(seen.min, place), glm::max(seen.max, place)};
        }
        EXPECT_TRUE(picture.contains(seen.min) && picture.contains(seen.max)) << seen.min << " to " << seen.max;
        // Labels mark the parts of a subject that are not objects, such as shadows.
        for (const LabelBox& each : viewer::projectLabels(scene.labels, pane, projector, picture))
            seen = {glm::min(seen.min, each.box.min), glm::max(seen.max, each.box.max)};
        const glm::vec2 fill = seen.size() / picture.size();
        EXPECT_GT(std::max(fill.x, fill.y), minFill);
    });
}

TEST_F(LessonFraming, EveryLabelIsShownWholeAtItsPoint) {
    forEachPane([](const Scene& scene, int pane, const Rect& picture) {
        const auto inPane = [&](const Label& label) { return label.pane.value_or(pane) == pane; };
        const auto wanted = viewer::projectLabels(
            scene.labels, pane, viewer::Projector{sceneBounds(scene), viewpointOf(scene), picture}, picture);
        const auto placed = viewer::separateLabels(wanted, picture);
        ASSERT_EQ(std::ssize(placed), std::ranges::count_if(scene.labels, inPane));
        for (std::size_t i = 0; i < placed.size(); ++i) {
            const auto& [label, box] = placed[i];
            EXPECT_TRUE(picture.contains(box.min) && picture.contains(box.max)) << label->text;
            EXPECT_TRUE(box.contains(wanted[i].box.at({0.5F, 0.5F}))) << label->text << " has left its point";
        }
    });
}

} // namespace
} // namespace shadelab::tests::lesson_framing
