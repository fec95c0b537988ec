#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/view_volume.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace shadelab {
namespace {

glm::dmat3 upright(Axis up) {
    switch (up) {
    case Axis::PlusX: return {{0, 1, 0}, {-1, 0, 0}, {0, 0, 1}};
    case Axis::MinusX: return {{0, -1, 0}, {1, 0, 0}, {0, 0, 1}};
    case Axis::MinusY: return {{1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
    case Axis::PlusZ: return {{1, 0, 0}, {0, 0, -1}, {0, 1, 0}};
    case Axis::MinusZ: return {{1, 0, 0}, {0, 0, 1}, {0, -1, 0}};
    case Axis::PlusY: break;
    }
    return glm::dmat3{1};
}

/// Eye space's axes in the world. Looking straight along `up` is common, so it gets a fair answer.
glm::dmat3 eyeAxes(const glm::dvec3& back, const glm::dvec3& up) {
    glm::dvec3 right = glm::cross(unitOr(up, {0, 1, 0}), back);
    if (glm::length(right) < 1e-9)
        right = glm::cross(std::abs(back.y) > 0.5 ? glm::dvec3{0, 0, -back.y} : glm::dvec3{0, 1, 0}, back);
    right = glm::normalize(right);
    return {right, glm::cross(back, right), back};
}

double halfFovTangent(const Camera& camera) {
    return std::tan(glm::radians(camera.fov) / 2);
}

ViewVolume volumeOf(const Camera& camera, const Viewpoint& view, double aspect) {
    const glm::dvec2 shape{aspect, 1};
    return view.perspective ? ViewVolume{.slope = halfFovTangent(camera) * shape}
                            : ViewVolume{.halfSize = view.height / 2 * shape};
}

using BoxVisit = std::function<void(const Bounds& box, const glm::dmat4& worldFromBox)>;

void forEachPartsBox(const Scene& scene, const BoxVisit& visit) {
    for (const Object& object : scene.objects) {
        if (!object.model) continue;
        const glm::dmat4 placed = worldFromModel(object);
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) visit(part.geometry->bounds(), worldFromMesh(placed, part));
    }
}

void forEachDrawnBox(const Scene& scene, const Bounds& bounds, const BoxVisit& visit) {
    forEachPartsBox(scene, visit);
    if (scene.render.ground || scene.view.grid) visit({{-1, 0, -1}, {1, 0, 1}}, worldFromGround(bounds));
}

bool holdsEye(const Bounds& box, const glm::dmat4& eyeFromBox) {
    if (glm::determinant(glm::dmat3{eyeFromBox}) == 0) return false;
    const glm::dvec3 eye = glm::inverse(eyeFromBox)[3];
    return eye == glm::clamp(eye, box.min, box.max);
}

/// The furthest near plane that cuts nothing off. Where the camera is in or at a box, the box cannot tell how close its
/// surfaces come, and the plane is a small share of the box's size or of the distance to the target.
double safeNearPlane(const Scene& scene, const Bounds& bounds, const Viewpoint& view, const ViewVolume& volume) {
    constexpr double margin = 0.9;
    constexpr double closeUp = 0.01;
    const double toTarget = glm::distance(view.position, view.target);
    double plane = HUGE_VAL;
    forEachDrawnBox(scene, bounds, [&](const Bounds& box, const glm::dmat4& worldFromBox) {
        const glm::dmat4 eyeFromBox = view.eyeFromWorld * worldFromBox;
        const DepthRange depths = visibleDepths(volume, box, eyeFromBox);
        if (depths.empty()) return;
        const glm::dvec3 size =
            box.size() * glm::dvec3{glm::length(eyeFromBox[0]), glm::length(eyeFromBox[1]), glm::length(eyeFromBox[2])};
        const double own = holdsEye(box, eyeFromBox)
                               ? closeUp * std::min({toTarget, size.x, size.y, size.z})
                               : std::max(margin * depths.nearest, closeUp * std::min(toTarget, glm::length(size)));
        if (own > 0) plane = std::min(plane, own);
    });
    return plane;
}

/// The near and far planes that fit the scene.
DepthRange fittedPlanes(const Scene& scene, const Bounds& bounds, const Viewpoint& view, double aspect) {
    constexpr double leastNearOverFar = 2e-4;   // keeps a 24-bit depth buffer precise to 0.03% of the far plane
    constexpr double deepestOrthographic = 100; // in heights of the view; depth is linear there, and spread over it all
    const Camera& camera = scene.camera;
    const ViewVolume volume = volumeOf(camera, view, aspect);
    // The ground and the grid reach further than the objects, but do not count for framing.
    const double reach = (scene.render.ground || scene.view.grid ? 4.2 : 1.2) * bounds.radius();
    const double middle = -(view.eyeFromWorld * glm::dvec4{bounds.center(), 1}).z;
    DepthRange planes{middle - reach,
                      camera.farPlane.value_or(std::max(middle + reach, camera.nearPlane.value_or(0) + reach))};
    if (view.perspective && !camera.nearPlane && planes.nearest < leastNearOverFar * planes.farthest)
        planes.nearest = std::min(leastNearOverFar * planes.farthest, safeNearPlane(scene, bounds, view, volume));
    if (!view.perspective && reach > deepestOrthographic * view.height) {
        DepthRange seen;
        forEachDrawnBox(scene, bounds, [&](const Bounds& box, const glm::dmat4& worldFromBox) {
            const DepthRange own = visibleDepths(volume, box, view.eyeFromWorld * worldFromBox);
            seen = {std::min(seen.nearest, own.nearest), std::max(seen.farthest, own.farthest)};
        });
        const double margin = view.height + 0.01 * (seen.farthest - seen.nearest);
        if (!seen.empty())
            planes = {
                seen.nearest - margin,
                camera.farPlane.value_or(std::max(seen.farthest, camera.nearPlane.value_or(seen.farthest)) + margin)};
    }
    planes.nearest = camera.nearPlane.value_or(planes.nearest);
    if (planes.nearest >= planes.farthest) planes.nearest = planes.farthest / 2;
    return planes;
}

} // namespace

glm::dmat4 worldFromObject(const Object& object) {
    glm::dmat4 matrix = glm::translate(glm::dmat4{1}, object.translate);
    for (int axis = 2; axis >= 0; --axis) {
        if (object.rotate[axis] != 0)
            matrix = glm::rotate(matrix, glm::radians(object.rotate[axis]), glm::dmat3{1}[axis]);
    }
    return glm::scale(matrix, object.scale);
}

glm::dmat4 worldFromModel(const Object& object) {
    const bool turn = object.up != Axis::PlusY && !(object.model && object.model->namesUpAxis);
    return turn ? worldFromObject(object) * glm::dmat4{upright(object.up)} : worldFromObject(object);
}

glm::dmat4 worldFromMesh(const glm::dmat4& worldFromModel, const Part& part) {
    return glm::translate(worldFromModel * part.transform, part.geometry->mesh().origin);
}

bool mirrors(const glm::dmat4& transform) {
    return glm::determinant(glm::dmat3{transform}) < 0;
}

glm::dmat3 normalMatrix(const glm::dmat4& transform) {
    const glm::dmat3 cofactors = cofactorsOf(glm::dmat3{transform});
    const double size =
        std::max({glm::length(cofactors[0]), glm::length(cofactors[1]), glm::length(cofactors[2]), 1e-300});
    return cofactors / (mirrors(transform) ? -size : size);
}

Bounds sceneBounds(const Scene& scene) {
    Bounds bounds;
    forEachPartsBox(scene, [&](const Bounds& box, const glm::dmat4& worldFromBox) { bounds.add(box, worldFromBox); });
    return bounds;
}

glm::dmat4 worldFromGround(const Bounds& bounds) {
    const glm::dvec3 middle = bounds.center();
    const double below = bounds.size().y / 2 + 1e-3 * bounds.radius(); // clear of a flat underside
    return glm::scale(glm::translate(glm::dmat4{1}, middle - glm::dvec3{0, below, 0}), glm::dvec3{3 * bounds.radius()});
}

Camera framed(Camera camera, const Bounds& bounds, double aspect, const glm::dvec3& back) {
    constexpr double margin = 1.08;
    const glm::dvec3 target = camera.target.value_or(bounds.center());
    const glm::dmat3 axes = eyeAxes(glm::normalize(back), camera.up);
    double halfHeight = 1e-3 * bounds.radius();
    double distance = 1.5 * bounds.radius();
    for (const glm::dvec3& corner :
         bounds.empty() ? Bounds{glm::dvec3{-1}, glm::dvec3{1}}.corners() : bounds.corners()) {
        const glm::dvec3 eye = (corner - target) * axes;
        const double half = margin * std::max(std::abs(eye.x) / aspect, std::abs(eye.y));
        halfHeight = std::max(halfHeight, half);
        distance = std::max(distance, eye.z + std::max(half / halfFovTangent(camera), 0.1 * bounds.radius()));
    }
    camera.target = target;
    camera.position = target + distance * axes[2];
    camera.height = 2 * halfHeight;
    return camera;
}

Viewpoint viewpointOf(const Scene& scene, const Bounds& bounds, double aspect) {
    const Camera& camera = scene.camera;
    Viewpoint view{};
    view.perspective = camera.projection == Projection::Perspective;
    view.target = camera.target.value_or(bounds.center());
    const bool zUp = std::abs(unitOr(camera.up, {0, 1, 0}).z) > 0.9;
    const glm::dvec3 usual =
        eyeAxes(zUp ? glm::dvec3{0, -1, 0} : glm::dvec3{0, 0, 1}, camera.up) * defaultViewDirection;
    const glm::dvec3 back = unitOr(camera.position.value_or(view.target) - view.target, glm::normalize(usual));
    const Camera fit = framed(camera, bounds, aspect, back);
    view.position = camera.position.value_or(fit.position.value_or(back));
    view.height = view.perspective ? 2 * halfFovTangent(camera) * glm::distance(view.position, view.target)
                                   : camera.height.value_or(fit.height.value_or(1));
    view.eyeFromWorld = glm::translate(glm::dmat4{glm::transpose(eyeAxes(back, camera.up))}, -view.position);

    const DepthRange planes = fittedPlanes(scene, bounds, view, aspect);
    view.nearPlane = planes.nearest;
    view.farPlane = planes.farthest;

    const double top = view.height / 2;
    view.clipFromEye = view.perspective
                           ? glm::perspective(glm::radians(camera.fov), aspect, view.nearPlane, view.farPlane)
                           : glm::ortho(-top * aspect, top * aspect, -top, top, view.nearPlane, view.farPlane);
    return view;
}

Viewpoint viewpointOf(const Scene& scene) {
    return viewpointOf(scene, sceneBounds(scene), aspectOf(scene.render.resolution));
}

bool seesAnything(const Scene& scene, const Viewpoint& view) {
    const ViewVolume volume = volumeOf(scene.camera, view, aspectOf(scene.render.resolution));
    bool sees = false;
    forEachPartsBox(scene, [&](const Bounds& box, const glm::dmat4& worldFromBox) {
        if (sees) return;
        const glm::dmat4 eyeFromBox = view.eyeFromWorld * worldFromBox;
        const DepthRange depths = visibleDepths(volume, box, eyeFromBox);
        sees = holdsEye(box, eyeFromBox) || (depths.nearest <= view.farPlane && depths.farthest >= view.nearPlane);
    });
    return sees;
}

double occlusionRadiusOf(const RenderSettings& render, const Bounds& bounds) {
    return render.occlusionRadius.value_or(0.35 * bounds.radius());
}

double aspectOf(const glm::ivec2& size) {
    return static_cast<double>(size.x) / size.y;
}

glm::dmat4 worldFromLight(const Scene& scene, const Light& light, const Viewpoint& viewpoint) {
    if (light.space == LightSpace::Camera) return glm::inverse(viewpoint.eyeFromWorld);
    return light.space == LightSpace::Model && !scene.objects.empty() ? worldFromObject(scene.objects.front())
                                                                      : glm::dmat4{1};
}

Light transformed(Light light, const glm::dmat4& transform) {
    light.position = transform * glm::dvec4{light.position, 1};
    light.direction = unitOr(glm::dmat3{transform} * light.direction, {0, 0, -1});
    return light;
}

Light inWorld(const Scene& scene, Light light, const Viewpoint& viewpoint) {
    light = transformed(light, worldFromLight(scene, light, viewpoint));
    light.space = LightSpace::World;
    return light;
}

} // namespace shadelab
