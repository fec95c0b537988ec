#include "viewer/viewport/pixel_probe.hpp"

#include <shadelab/render/traced.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>
#include <utility>

namespace shadelab::viewer {

ProbedPixel PixelProbe::probeAt(std::size_t pane, const glm::vec2& place) {
    const PaneView& view = panes_.view(pane);
    const Scene& scene = view.scene();
    const bool isTraced = isRayTraced(scene.render);
    ProbedPixel pixel{.pane = pane, .place = place, .revision = view.revision(), .objects = workspace_.scene.objects};
    workspace_.attempt([&] {
        pixel.probe = pipeline_.probe(isTraced ? render::directLightOnly(scene) : scene,
                                      pixel.coordinatesIn(scene.render.resolution));
    });
    pixel.anchor = pixel.probe.position;
    pixel.hidden = !pixel.probe.isOnSurface();
    pixel.lacksTracedLight = isTraced;
    return pixel;
}

void PixelProbe::clear() {
    pixel_.reset();
    traced_.reset();
    tracing_.reset();
}

void PixelProbe::moveToPane(std::size_t pane) {
    pixel_.value().pane = pane;
    pixel_->revision = 0;
}

void PixelProbe::update() {
    if (pixel_ && pixel_->pane >= panes_.overrides().size()) clear();
    if (pixel_ && pixel_->objects.size() != workspace_.scene.objects.size()) clear(); // its object may be gone
    if (!pixel_) return;
    const PaneView& view = panes_.view(pixel_->pane);
    if (view.hasPicture() && pixel_->revision != view.revision()) followAnchor();

    // While the pane shows a preview, its scene is still changing.
    if (!pixel_->lacksTracedLight || pixel_->hidden || view.samples() == 0) {
        tracing_.reset();
    } else if (!workspace_.attempt([this] { addTracedLight(); })) {
        pixel_->lacksTracedLight = false;
        tracing_.reset();
    }
}

// If it is the objects that have moved, the anchor means nothing any more, and the probe keeps its pixel instead.
void PixelProbe::followAnchor() {
    const ProbedPixel before = pixel_.value();
    const Scene& scene = panes_.view(before.pane).scene();
    const Viewpoint view = viewpointOf(scene);
    const glm::dvec4 clip = view.clipFromEye * (view.eyeFromWorld * glm::dvec4{before.anchor, 1});
    const glm::vec2 place = 0.5 + glm::dvec2{0.5, -0.5} * glm::dvec2{clip} / std::max(clip.w, 1e-30);
    const bool inView = clip.w > 0 && place == glm::clamp(place, 0.0F, 1.0F);
    const bool objectsMoved = before.objects != workspace_.scene.objects;
    ProbedPixel& pixel = pixel_.emplace(probeAt(before.pane, objectsMoved || !inView ? before.place : place));
    pixel.channel = before.channel;
    if (objectsMoved) return;

    // On a surface that is seen edge on, the pixel's centre may be several pixel widths from the anchor.
    constexpr double tolerance = 10;
    const double pixelSize = 2 * clip.w / view.clipFromEye[1][1] / scene.render.resolution.y;
    const bool occluded = glm::distance(pixel.probe.position, before.anchor) > tolerance * pixelSize;
    pixel.hidden = pixel.hidden || !inView || occluded;
    pixel.anchor = before.anchor;
}

void PixelProbe::addTracedLight() {
    ProbedPixel& pixel = pixel_.value();
    const Scene& scene = panes_.view(pixel.pane).scene();
    const glm::ivec2 coordinates = pixel.coordinatesIn(scene.render.resolution);
    const bool isCurrent = traced_ && traced_->coordinates == coordinates && traced_->scene == scene;
    if (!isCurrent || (!traced_->light && !tracing_)) startTracing(scene, coordinates);
    if (tracing_ && tracing_->isReady()) {
        traced_->light = tracing_->take();
        tracing_.reset();
    }
    if (!traced_->light) return;
    render::addTracedLight(pixel.probe, scene, *traced_->light);
    pixel.lacksTracedLight = false;
}

void PixelProbe::startTracing(const Scene& scene, const glm::ivec2& coordinates) {
    constexpr int maxSamples = 1024; // bounds the wait when the picture asks for far more
    traced_ = TracedPixel{.scene = scene, .coordinates = coordinates};
    Scene limited = scene;
    limited.trace.samples = std::min(scene.trace.samples, maxSamples);
    tracing_.emplace(runner_, [input = pipeline_.traceInput(limited), cache = pipeline_.traceCache,
                               coordinates](const std::stop_token& stop) mutable {
        return trace::Tracer{std::move(input), *cache, stop}.probe(coordinates);
    });
}

} // namespace shadelab::viewer
