#include "viewer/panels/render_tab.hpp"

#include "viewer/panels/inactive_keys.hpp"
#include "viewer/viewport/camera_controls.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>

namespace shadelab::viewer {
namespace {

void showCamera(Camera& camera, const Viewpoint& view) {
    Camera wanted = camera;
    if (edit(fieldNamed(fieldsOf(wanted), "projection")) && wanted.projection != camera.projection)
        toggleProjection(camera, view);
    const Fields fields = fieldsOf(camera);
    if (view.perspective) edit(fields, {"fov"});
    for (const auto& [name, point] : {std::pair{"position", view.position}, {"target", view.target}}) {
        edit(fieldNamed(fields, name),
             {.whenAbsent = std::vector{point.x, point.y, point.z}, .step = view.height / 200});
    }
}

} // namespace

void showRenderTab(Scene& scene, PaneSet& panes) {
    const Fields render = fieldsOf(scene.render);
    const InactiveReasons inactive = inactiveReasons(panes, "render.", whySceneKeyIsInactive);
    const Bounds bounds = panes.bounds();
    edit(render, {"shadows", "ground", "occlusion"}, inactive);
    edit(fieldNamed(render, "occlusion_radius"), {.whenAbsent = roundToDigits(occlusionRadiusOf({}, bounds), 3),
                                                  .slider = Slider{0.01 * bounds.radius(), bounds.radius()},
                                                  .inactiveReason = inactive("occlusion_radius")});
    edit(render, {"exposure", "tone_map", "background", "transparent", "samples", "srgb", "flat"}, inactive);
    if (collapsingSection("Camera", "Projection, field of view and position."))
        showCamera(scene.camera, panes.viewpoint());
    if (collapsingSection("Classic mistakes", "Three ways to get shading wrong, each on a switch."))
        edit(render, {"interpolation", "renormalize", "normal_matrix"}, inactive);
}

} // namespace shadelab::viewer
