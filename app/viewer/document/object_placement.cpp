#include "viewer/document/object_placement.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/export/numbers.hpp>

#include <algorithm>
#include <cmath>

namespace shadelab::viewer {
namespace {

/// One of the four horizontal directions along the world's axes.
struct Sideways {
    int axis = 0;
    double sign = 1;

    /// How far along this direction a box begins and ends.
    [[nodiscard]] double start(const Bounds& box) const { return sign > 0 ? box.min[axis] : -box.max[axis]; }
    [[nodiscard]] double end(const Bounds& box) const { return sign > 0 ? box.max[axis] : -box.min[axis]; }
};

Sideways nearestToCameraRight(const Viewpoint& view) {
    const glm::dvec3 right = glm::transpose(glm::dmat3{view.eyeFromWorld})[0];
    const int axis = std::abs(right.z) > std::abs(right.x) ? 2 : 0;
    return {.axis = axis, .sign = right[axis] < 0 ? -1.0 : 1.0};
}

Bounds shiftedBox(const Bounds& box, const glm::dvec3& offset) {
    return {.min = box.min + offset, .max = box.max + offset};
}

/// The box, moved along `side` until it is a gap beyond the obstacle.
Bounds movedPast(const Bounds& box, const Bounds& obstacle, const Sideways& side) {
    constexpr double gap = 0.2; // as a fraction of the box's longest side
    glm::dvec3 offset{0};
    offset[side.axis] = side.sign * (side.end(obstacle) + gap * longestSide(box) - side.start(box));
    return shiftedBox(box, offset);
}

bool boxesTouch(const Bounds& a, const Bounds& b) {
    return glm::all(glm::lessThanEqual(a.min, b.max)) && glm::all(glm::lessThanEqual(b.min, a.max));
}

/// The boxes of a scene's objects. A floor is an object that is flat and level, and has others above it.
struct SceneBoxes {
    std::vector<Bounds> subjects;
    std::vector<Bounds> floors;
};

SceneBoxes boxesOfObjects(const Scene& scene) {
    constexpr double maxFloorThickness = 0.1; // as a fraction of its shorter side
    const auto isFlat = [](const Bounds& box) {
        return box.size().y <= maxFloorThickness * std::min(box.size().x, box.size().z);
    };
    std::vector<Bounds> all(scene.objects.size());
    std::ranges::transform(scene.objects, all.begin(), objectBounds);
    std::erase_if(all, [](const Bounds& box) { return box.empty(); });
    if (all.empty()) all.push_back({.min = glm::dvec3{-1}, .max = glm::dvec3{1}});

    Bounds upright;
    for (const Bounds& box : all) {
        if (!isFlat(box)) upright.add(box, glm::dmat4{1});
    }
    SceneBoxes boxes;
    for (const Bounds& box : all) {
        Bounds below = upright;
        below.min.y = box.min.y;
        below.max.y = upright.center().y;
        const bool isFloor = !upright.empty() && isFlat(box) && boxesTouch(box, below);
        (isFloor ? boxes.floors : boxes.subjects).push_back(box);
    }
    return boxes;
}

void translateTo(Object& object, const Bounds& from, const Bounds& to) {
    constexpr int digits = 5; // of the object's size: short in a saved scene, and too fine to see
    if (from.empty()) return;
    for (int i = 0; i < 3; ++i) {
        if (to.min[i] == from.min[i]) continue;
        object.translate[i] = roundRelativeTo(object.translate[i] + to.min[i] - from.min[i], longestSide(to), digits);
    }
}

glm::dvec3 footOf(const Bounds& box) {
    return {box.center().x, box.min.y, box.center().z};
}

} // namespace

Bounds objectBounds(const Object& object) {
    Scene alone{.lights = {}, .objects = {object}};
    alone.objects[0].visible = true;
    return sceneBounds(alone);
}

double longestSide(const Bounds& box) {
    const double longest = std::max({box.size().x, box.size().y, box.size().z});
    return longest > 0 ? longest : 1;
}

double subjectSize(const Scene& scene) {
    return longestSide(std::ranges::max(boxesOfObjects(scene).subjects, {}, longestSide));
}

void standBesideAll(Object& object, const Scene& scene, const Viewpoint& view) {
    constexpr double planeLift = 1e-3; // of its size; it keeps a plane from z-fighting with the floor
    const SceneBoxes boxes = boxesOfObjects(scene);
    Bounds group;
    for (const Bounds& box : boxes.subjects) group.add(box, glm::dmat4{1});
    const glm::dvec3 middle = std::ranges::max(boxes.subjects, {}, longestSide).center();

    const Bounds own = objectBounds(object);
    const Bounds inside = shiftedBox(own, footOf(group) - footOf(own));
    const Sideways right = nearestToCameraRight(view);
    const Bounds onRight = movedPast(inside, group, right);
    const Bounds onLeft = movedPast(inside, group, {.axis = right.axis, .sign = -right.sign});
    constexpr double preferRight = 0.99; // decides a tie, whatever the rounding
    const bool isLeftNearer =
        glm::distance(onLeft.center(), middle) < preferRight * glm::distance(onRight.center(), middle);
    const Bounds beside = isLeftNearer ? onLeft : onRight;

    std::optional<double> floorTop;
    for (const Bounds& floor : boxes.floors) {
        const Bounds level = shiftedBox(beside, {0, floor.min.y - beside.min.y, 0});
        if (!boxesTouch(level, floor)) continue;
        const double top = floor.max.y + (own.size().y == 0 ? planeLift * longestSide(own) : 0);
        floorTop = std::max(floorTop.value_or(top), top);
    }
    translateTo(object, own, shiftedBox(beside, {0, floorTop.value_or(beside.min.y) - beside.min.y, 0}));
}

void moveClearOfOriginal(Object& copy, const Scene& scene, const Viewpoint& view) {
    const Bounds original = objectBounds(copy);
    const Sideways right = nearestToCameraRight(view);
    std::vector<Bounds> obstacles = boxesOfObjects(scene).subjects;
    std::ranges::sort(obstacles, {}, [&](const Bounds& box) { return right.start(box); });
    Bounds place = movedPast(original, original, right);
    for (const Bounds& obstacle : obstacles) {
        // What is around or under the original, such as a room or a table, is no obstacle to its copy.
        const bool holdsOriginal = boxesTouch(obstacle, original) && longestSide(obstacle) > 2 * longestSide(original);
        if (!holdsOriginal && boxesTouch(obstacle, place)) place = movedPast(place, obstacle, right);
    }
    translateTo(copy, original, place);
}

void fitInto(Object& object, const Bounds& box, FitAnchor anchor) {
    constexpr int scaleDigits = 3;
    const double factor = longestSide(box) / longestSide(objectBounds(object));
    for (int i = 0; i < 3; ++i) object.scale[i] = roundToDigits(object.scale[i] * factor, scaleDigits);
    const Bounds own = objectBounds(object);
    const glm::dvec3 offset = anchor == FitAnchor::Floor ? footOf(box) - footOf(own) : box.center() - own.center();
    translateTo(object, own, shiftedBox(own, offset));
}

} // namespace shadelab::viewer
