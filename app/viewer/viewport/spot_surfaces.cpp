#include "viewer/viewport/spot_surfaces.hpp"

#include "viewer/viewport/object_transform.hpp"

#include <glm/gtc/matrix_transform.hpp>

#include <algorithm>
#include <cmath>
#include <utility>

namespace shadelab::viewer {
namespace {

bool isShiningSpot(const Light& light) {
    return light.enabled && light.type == LightType::Spot;
}

bool haveSameSurfaces(const Object& a, const Object& b) {
    return a.model == b.model && ObjectTransform::of(a) == ObjectTransform::of(b) && a.up == b.up &&
           a.visible == b.visible && a.clip == b.clip && a.time == b.time;
}

/// Casts a ray by drawing one texel of an orthographic view along it.
std::optional<double> distanceAlongAxis(render::DrawContext& context, const Light& light) {
    constexpr double hairWidth = 1e-4; // in radii of the scene; a surface nearer than this is the light's own mounting
    constexpr double extent = 5;       // the same; it takes in the ground's corners
    const Bounds& bounds = context.frame().bounds;
    const double hair = hairWidth * bounds.radius();
    const double centerDepth = glm::dot(bounds.center() - light.position, light.direction);
    const double nearest = std::max(centerDepth - extent * bounds.radius(), hair);
    const double farthest = centerDepth + extent * bounds.radius();
    if (farthest <= nearest) return std::nullopt;
    const glm::dvec3 up = std::abs(light.direction.y) < 0.5 ? glm::dvec3{0, 1, 0} : glm::dvec3{1, 0, 0};
    const glm::dmat4 eyeFromWorld = glm::translate(glm::lookAt(glm::dvec3{0}, light.direction, up), -light.position);
    return DepthMap{context, eyeFromWorld, glm::ortho(-hair, hair, -hair, hair, nearest, farthest), {1, 1}}.depthAt(
        {0.5, 0.5});
}

glm::ivec2 depthMapSizeFor(const glm::ivec2& resolution) {
    constexpr int maxSide = 640; // a line then ends within two or three pixels of a silhouette
    const int divisor = (std::max(resolution.x, resolution.y) + maxSide - 1) / maxSide;
    return glm::max(resolution / divisor, 1);
}

} // namespace

bool SpotSurfaces::hasGeometryOf(const Scene& scene) const {
    return objects_ && ground_ == scene.render.ground && std::ranges::equal(*objects_, scene.objects, haveSameSurfaces);
}

void SpotSurfaces::adoptGeometry(const Scene& scene, const SpotSurfaces* neighbor) {
    if (neighbor != nullptr && neighbor->hasGeometryOf(scene)) {
        objects_ = neighbor->objects_;
        triangles_ = neighbor->triangles_;
        depth_ = neighbor->depth_;
        hits_ = neighbor->hits_;
    } else if (!hasGeometryOf(scene)) {
        objects_ = std::make_shared<const std::vector<Object>>(scene.objects);
        triangles_ = 0;
        for (const Object& object : scene.objects) triangles_ += object.visible ? triangleCount(*object.model) : 0;
        depth_.reset();
        for (AxisHit& hit : hits_) hit.direction = {};
    }
    ground_ = scene.render.ground;
}

void SpotSurfaces::letGo() {
    if (std::exchange(held_, std::nullopt)) isMeasured_ = false;
}

void SpotSurfaces::update(render::Pipeline& pipeline, const PaneView& pane, const SpotSurfaces* neighbor) {
    constexpr std::size_t maxPreviewTriangles = 50'000; // even a software renderer draws these in a few milliseconds
    const Scene& scene = pane.scene();
    if (std::ranges::none_of(scene.lights, isShiningSpot)) {
        *this = {};
        return;
    }
    if (std::exchange(revision_, pane.revision()) != pane.revision()) {
        adoptGeometry(scene, neighbor);
        if (depth_ && !depth_->isSeenFrom(pane.viewpoint())) depth_.reset();
        isMeasured_ = false;
    }
    if (held_ && held_->first < scene.lights.size()) {
        const glm::dvec3 position = inWorld(scene, scene.lights[held_->first], pane.viewpoint()).position;
        hits_.at(held_->first) = {.distance = glm::distance(position, held_->second)};
    }
    if (isMeasured_ || (pane.isPreview() && triangles_ > maxPreviewTriangles)) return;
    isMeasured_ = true; // even if it throws, so that it is not tried again in every frame
    measure(pipeline, pane);
}

void SpotSurfaces::measure(render::Pipeline& pipeline, const PaneView& pane) {
    const Scene& scene = pane.scene();
    const Viewpoint& view = pane.viewpoint();
    std::optional<render::Frame> frame; // made only if a pass is needed, since it visits every object
    std::optional<render::DrawContext> context;
    const auto beginPass = [&]() -> render::DrawContext& {
        ++passes_;
        return context ? *context : context.emplace(pipeline.resources, frame.emplace(scene, scene.render.resolution));
    };
    if (!depth_) {
        depth_ = std::make_shared<const DepthMap>(beginPass(), view.eyeFromWorld, view.clipFromEye,
                                                  depthMapSizeFor(scene.render.resolution));
    }
    for (std::size_t i = 0; i < scene.lights.size(); ++i) {
        const Light light = inWorld(scene, scene.lights[i], view);
        AxisHit& hit = hits_.at(i);
        if (!isShiningSpot(light)) {
            hit = {};
        } else if ((!held_ || held_->first != i) &&
                   (hit.position != light.position || hit.direction != light.direction)) {
            hit = {light.position, light.direction, distanceAlongAxis(beginPass(), light)};
        }
    }
}

} // namespace shadelab::viewer
