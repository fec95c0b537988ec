#include "viewer/viewport/pixel_probe.hpp"

namespace shadelab::viewer {

ProbedPixel probeAt(Lab& lab, std::size_t pane, const glm::vec2& share) {
    Scene scene = lab.panes.at(pane).scene();
    // Building the tracer's tree must not hold up the window.
    if (scene.render.shading == Shading::Traced && lab.panes.at(pane).samples() == 0)
        scene = render::directLightOnly(scene);
    scene.trace.samples = std::min(scene.trace.samples, 1024);
    const glm::ivec2 size = scene.render.resolution;
    ProbedPixel pixel{
        .pane = pane, .place = share, .picture = lab.panes.at(pane).revision(), .objects = lab.scene().objects};
    lab.workspace.attempt([&] {
        pixel.probe = lab.pipeline.probe(scene, glm::clamp(glm::ivec2{share * glm::vec2{size}}, {0, 0}, size - 1));
    });
    pixel.anchor = pixel.probe.position;
    pixel.hidden = !pixel.probe.isOnSurface();
    return pixel;
}

void refreshProbe(Lab& lab, ProbedPixel& pixel) {
    const PaneView& pane = lab.panes.at(pixel.pane);
    if (pixel.picture == pane.revision() || !pane.hasPicture()) return;
    const ProbedPixel before = pixel;
    const Viewpoint view = viewpointOf(pane.scene());
    const glm::dvec4 clip = view.clipFromEye * (view.eyeFromWorld * glm::dvec4{before.anchor, 1});
    const glm::vec2 share = 0.5 + glm::dvec2{0.5, -0.5} * glm::dvec2{clip} / std::max(clip.w, 1e-30);
    const bool inView = clip.w > 0 && share == glm::clamp(share, 0.0F, 1.0F);
    const bool objectsMoved = before.objects != lab.scene().objects;
    pixel = probeAt(lab, before.pane, objectsMoved || !inView ? before.place : share);
    pixel.channel = before.channel;
    if (objectsMoved) return;
    // A pixel's centre may lie some way along a surface that is seen edge on.
    const double pixelSize = 2 * clip.w / view.clipFromEye[1][1] / pane.scene().render.resolution.y;
    pixel.hidden = pixel.hidden || !inView || glm::distance(pixel.probe.position, before.anchor) > 10 * pixelSize;
    pixel.anchor = before.anchor;
}

} // namespace shadelab::viewer
