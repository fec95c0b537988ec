#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/animation/animation.hpp>
#include <shadelab/scene/lens.hpp>
#include <shadelab/scene/placement.hpp>
#include <shadelab/scene/view_volume.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>
#include <functional>

namespace shadelab {
namespace {

glm::dmat3 rotationToYUp(Axis up) {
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

/// The axes of eye space, in world space. Looking straight along `up` is common, so that case gets a fallback.
glm::dmat3 eyeAxes(const glm::dvec3& back, const glm::dvec3& up) {
    constexpr double parallelTolerance = 1e-9;
    glm::dvec3 right = glm::cross(normalizeOr(up, {0, 1, 0}), back);
    if (glm::length(right) < parallelTolerance)
        right = glm::cross(std::abs(back.y) > 0.5 ? glm::dvec3{0, 0, -back.y} : glm::dvec3{0, 1, 0}, back);
    right = glm::normalize(right);
    return {right, glm::cross(back, right), back};
}

double halfFovTangent(const Camera& camera, double aspect) {
    return std::tan(glm::radians(verticalFov(camera, aspect)) / 2);
}

ViewVolume volumeOf(const Camera& camera, const Viewpoint& view, double aspect) {
    const glm::dvec2 shape{aspect, 1};
    return view.perspective ? ViewVolume{.slope = halfFovTangent(camera, aspect) * shape}
                            : ViewVolume{.halfSize = view.height / 2 * shape};
}

using BoxVisit = std::function<void(const Bounds& box, const glm::dmat4& worldFromBox)>;

void forEachPartBox(const Scene& scene, const BoxVisit& visit) {
    for (const Object& object : scene.objects) {
        if (!object.model) continue;
        const glm::dmat4 modelToWorld = worldFromModel(object);
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) visit(part.geometry->bounds(), worldFromMesh(modelToWorld, part));
    }
}

void forEachDrawnBox(const Scene& scene, const Bounds& bounds, const BoxVisit& visit) {
    forEachPartBox(scene, visit);
    if (scene.render.ground || scene.view.grid) visit({{-1, 0, -1}, {1, 0, 1}}, worldFromGround(bounds));
}

bool containsEye(const Bounds& box, const glm::dmat4& eyeFromBox) {
    if (glm::determinant(glm::dmat3{eyeFromBox}) == 0) return false;
    const glm::dvec3 eye = glm::inverse(eyeFromBox)[3];
    return eye == glm::clamp(eye, box.min, box.max);
}

/// The farthest near plane that clips nothing. If the camera is inside a bounding box or very near it, the box does not
/// say how close the surfaces are. The plane is then a small fraction of the box's size or of the target's distance.
double safeNearPlane(const Scene& scene, const Bounds& bounds, const Viewpoint& view, const ViewVolume& volume) {
    constexpr double margin = 0.9;
    constexpr double closeUpFraction = 0.01;
    const double targetDistance = glm::distance(view.position, view.target);
    double plane = HUGE_VAL;
    forEachDrawnBox(scene, bounds, [&](const Bounds& box, const glm::dmat4& worldFromBox) {
        const glm::dmat4 eyeFromBox = view.eyeFromWorld * worldFromBox;
        const DepthRange depths = visibleDepths(volume, box, eyeFromBox);
        if (depths.empty()) return;
        const glm::dvec3 size =
            box.size() * glm::dvec3{glm::length(eyeFromBox[0]), glm::length(eyeFromBox[1]), glm::length(eyeFromBox[2])};
        const double limit =
            containsEye(box, eyeFromBox)
                ? closeUpFraction * std::min({targetDistance, size.x, size.y, size.z})
                : std::max(margin * depths.nearest, closeUpFraction * std::min(targetDistance, glm::length(size)));
        if (limit > 0) plane = std::min(plane, limit);
    });
    return plane;
}

/// The near and far planes that fit the scene.
DepthRange fittedPlanes(const Scene& scene, const Bounds& bounds, const Viewpoint& view, double aspect) {
    constexpr double minNearOverFar = 2e-4; // keeps a 24-bit depth buffer precise to 0.03% of the far plane
    // Orthographic depth is linear, so its precision is spread evenly over the range. If the scene is deeper than this
    // many view heights, the planes are fitted to the visible part alone.
    constexpr double maxOrthographicDepth = 100;
    constexpr double orthographicPadding = 0.01; // as a fraction of the visible depth range
    constexpr double objectExtent = 1.2;         // in scene radii
    constexpr double groundExtent = 4.2;
    const Camera& camera = scene.camera;
    const ViewVolume volume = volumeOf(camera, view, aspect);
    // The ground and the grid extend beyond the objects, but are not part of `bounds`.
    const double extent = (scene.render.ground || scene.view.grid ? groundExtent : objectExtent) * bounds.radius();
    const double centerDepth = -(view.eyeFromWorld * glm::dvec4{bounds.center(), 1}).z;
    DepthRange planes{centerDepth - extent,
                      camera.farPlane.value_or(std::max(centerDepth + extent, camera.nearPlane.value_or(0) + extent))};
    if (view.perspective && !camera.nearPlane && planes.nearest < minNearOverFar * planes.farthest)
        planes.nearest = std::min(minNearOverFar * planes.farthest, safeNearPlane(scene, bounds, view, volume));
    if (!view.perspective && extent > maxOrthographicDepth * view.height) {
        DepthRange visible;
        forEachDrawnBox(scene, bounds, [&](const Bounds& box, const glm::dmat4& worldFromBox) {
            const DepthRange boxDepths = visibleDepths(volume, box, view.eyeFromWorld * worldFromBox);
            visible = {std::min(visible.nearest, boxDepths.nearest), std::max(visible.farthest, boxDepths.farthest)};
        });
        const double margin = view.height + orthographicPadding * (visible.farthest - visible.nearest);
        if (!visible.empty())
            planes = {visible.nearest - margin,
                      camera.farPlane.value_or(std::max(visible.farthest, camera.nearPlane.value_or(visible.farthest)) +
                                               margin)};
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
    const bool needsRotation = object.up != Axis::PlusY && !(object.model && object.model->specifiesUpAxis);
    return needsRotation ? worldFromObject(object) * glm::dmat4{rotationToYUp(object.up)} : worldFromObject(object);
}

glm::dmat4 worldFromMesh(const glm::dmat4& worldFromModel, const Part& part) {
    return glm::translate(worldFromModel * part.transform, part.geometry->mesh().origin);
}

bool flipsHandedness(const glm::dmat4& transform) {
    return glm::determinant(glm::dmat3{transform}) < 0;
}

glm::dmat3 normalMatrix(const glm::dmat4& transform) {
    constexpr double minSize = 1e-300; // avoids dividing by zero
    const glm::dmat3 cofactors = cofactorsOf(glm::dmat3{transform});
    const double size =
        std::max({glm::length(cofactors[0]), glm::length(cofactors[1]), glm::length(cofactors[2]), minSize});
    return cofactors / (flipsHandedness(transform) ? -size : size);
}

Bounds sceneBounds(const Scene& scene) {
    if (scene.motionBounds) return *scene.motionBounds;
    Bounds bounds;
    forEachPartBox(scene, [&](const Bounds& box, const glm::dmat4& worldFromBox) { bounds.add(box, worldFromBox); });
    return bounds;
}

glm::dmat4 worldFromGround(const Bounds& bounds) {
    constexpr double gap = 1e-3;       // in scene radii; it keeps the ground from z-fighting with a flat underside
    constexpr double groundRadius = 3; // in scene radii
    const glm::dvec3 center = bounds.center();
    const double below = bounds.size().y / 2 + gap * bounds.radius();
    return glm::scale(glm::translate(glm::dmat4{1}, center - glm::dvec3{0, below, 0}),
                      glm::dvec3{groundRadius * bounds.radius()});
}

Camera frameBounds(Camera camera, const Bounds& bounds, double aspect, const glm::dvec3& back) {
    constexpr double margin = 1.08;
    // These three are in scene radii.
    constexpr double minHalfHeight = 1e-3;
    constexpr double minDistance = 1.5;
    constexpr double minCornerDepth = 0.1;
    const glm::dvec3 target = camera.target.value_or(bounds.center());
    const glm::dmat3 axes = eyeAxes(glm::normalize(back), camera.up);
    double halfHeight = minHalfHeight * bounds.radius();
    double distance = minDistance * bounds.radius();
    for (const glm::dvec3& corner :
         bounds.empty() ? Bounds{glm::dvec3{-1}, glm::dvec3{1}}.corners() : bounds.corners()) {
        const glm::dvec3 eye = (corner - target) * axes;
        const double neededHalfHeight = margin * std::max(std::abs(eye.x) / aspect, std::abs(eye.y));
        halfHeight = std::max(halfHeight, neededHalfHeight);
        distance = std::max(distance, eye.z + std::max(neededHalfHeight / halfFovTangent(camera, aspect),
                                                       minCornerDepth * bounds.radius()));
    }
    camera.target = target;
    camera.position = target + distance * axes[2];
    camera.height = 2 * halfHeight / heightGrowth(camera, aspect);
    return camera;
}

Viewpoint viewpointOf(const Scene& scene, const Bounds& bounds, double aspect) {
    constexpr double zUpCosine = 0.9; // an up vector this close to the Z axis means a Z-up scene, whose front is -Y
    const Camera& camera = scene.camera;
    Viewpoint view{};
    view.perspective = camera.projection == Projection::Perspective;
    view.target = camera.target.value_or(bounds.center());
    const bool zUp = std::abs(normalizeOr(camera.up, {0, 1, 0}).z) > zUpCosine;
    const glm::dvec3 defaultBack =
        eyeAxes(zUp ? glm::dvec3{0, -1, 0} : glm::dvec3{0, 0, 1}, camera.up) * defaultViewDirection;
    const glm::dvec3 back =
        normalizeOr(camera.position.value_or(view.target) - view.target, glm::normalize(defaultBack));
    // An automatic camera stays where it is once the picture is narrower than `minAspect`, as any other does.
    const Camera fit = frameBounds(camera, bounds, std::max(aspect, camera.minAspect.value_or(aspect)), back);
    view.position = camera.position.value_or(fit.position.value_or(back));
    view.height = view.perspective ? 2 * halfFovTangent(camera, aspect) * glm::distance(view.position, view.target)
                                   : heightGrowth(camera, aspect) * camera.height.value_or(fit.height.value_or(1));
    view.eyeFromWorld = glm::translate(glm::dmat4{glm::transpose(eyeAxes(back, camera.up))}, -view.position);

    const DepthRange planes = fittedPlanes(scene, bounds, view, aspect);
    view.nearPlane = planes.nearest;
    view.farPlane = planes.farthest;

    const double top = view.height / 2;
    const double fov = glm::radians(verticalFov(camera, aspect));
    view.clipFromEye = view.perspective
                           ? glm::perspective(fov, aspect, view.nearPlane, view.farPlane)
                           : glm::ortho(-top * aspect, top * aspect, -top, top, view.nearPlane, view.farPlane);
    return view;
}

Viewpoint viewpointOf(const Scene& scene) {
    return viewpointOf(scene, sceneBounds(scene), aspectOf(scene.render.resolution));
}

bool seesAnything(const Scene& scene, const Viewpoint& view) {
    const ViewVolume volume = volumeOf(scene.camera, view, aspectOf(scene.render.resolution));
    bool sees = false;
    forEachPartBox(scene, [&](const Bounds& box, const glm::dmat4& worldFromBox) {
        if (sees) return;
        const glm::dmat4 eyeFromBox = view.eyeFromWorld * worldFromBox;
        const DepthRange depths = visibleDepths(volume, box, eyeFromBox);
        sees = containsEye(box, eyeFromBox) || (depths.nearest <= view.farPlane && depths.farthest >= view.nearPlane);
    });
    return sees;
}

double occlusionRadiusOf(const RenderSettings& render, const Bounds& bounds) {
    constexpr double defaultRadius = 0.35; // in scene radii
    return render.occlusionRadius.value_or(defaultRadius * bounds.radius());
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
    light.direction = normalizeOr(glm::dmat3{transform} * light.direction, {0, 0, -1});
    return light;
}

Light inWorld(const Scene& scene, Light light, const Viewpoint& viewpoint) {
    light = transformed(light, worldFromLight(scene, light, viewpoint));
    light.space = LightSpace::World;
    return light;
}

} // namespace shadelab
