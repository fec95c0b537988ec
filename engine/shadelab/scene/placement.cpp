#include <shadelab/geometry/vectors.hpp>
#include <shadelab/scene/animation.hpp>
#include <shadelab/scene/placement.hpp>

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>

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
    for (const Object& object : scene.objects) {
        if (!object.model) continue;
        const glm::dmat4 placed = worldFromModel(object);
        const SharedParts parts = shownParts(object);
        for (const Part& part : *parts) bounds.add(part.geometry->bounds(), worldFromMesh(placed, part));
    }
    return bounds;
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

    // The ground and the grid reach further than the objects, but do not count for framing.
    const double reach = (scene.render.ground || scene.view.grid ? 4.2 : 1.2) * bounds.radius();
    const double middle = glm::dot(view.position - bounds.center(), back);
    view.farPlane = camera.farPlane.value_or(std::max(middle + reach, camera.nearPlane.value_or(0) + reach));
    const double least = view.perspective ? view.farPlane * 2e-4 : middle - reach;
    view.nearPlane = camera.nearPlane.value_or(std::max(middle - reach, least));
    if (view.nearPlane >= view.farPlane) view.nearPlane = view.farPlane / 2;

    const double top = view.height / 2;
    view.clipFromEye = view.perspective
                           ? glm::perspective(glm::radians(camera.fov), aspect, view.nearPlane, view.farPlane)
                           : glm::ortho(-top * aspect, top * aspect, -top, top, view.nearPlane, view.farPlane);
    return view;
}

Viewpoint viewpointOf(const Scene& scene) {
    return viewpointOf(scene, sceneBounds(scene), aspectOf(scene.render.resolution));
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
