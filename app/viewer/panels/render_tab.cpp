#include "viewer/panels/render_tab.hpp"

#include "common/backdrop.hpp"
#include "viewer/panels/inactive_keys.hpp"
#include "viewer/viewport/camera_controls.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/schema/fields.hpp>
#include <shadelab/scene/shading_methods.hpp>

#include <algorithm>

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

void showOcclusion(const Fields& render, const Bounds& bounds, const InactiveReasons& inactive) {
    edit(render, {"occlusion"}, inactive);
    edit(fieldNamed(render, "occlusion_radius"), {.whenAbsent = roundToDigits(occlusionRadiusOf({}, bounds), 3),
                                                  .slider = Slider{0.01 * bounds.radius(), bounds.radius()},
                                                  .inactiveReason = inactive("occlusion_radius")});
}

// The row shows the colour that is on screen, so an edit starts from the backdrop.
void showBackground(RenderSettings& render, const glm::dvec3& backdrop, const std::string& inactiveReason) {
    RenderSettings shown{.background = app::showsBackdrop(render) ? backdrop : render.background};
    if (edit(fieldNamed(fieldsOf(shown), "background"), {.inactiveReason = inactiveReason}))
        render.background = shown.background;
    if (app::showsBackdrop(render)) return;
    rowLabel("", {});
    if (button("Use the default", "The window then shows its grey backdrop, and the commands draw nearly black.",
               ImGui::GetContentRegionAvail().x))
        render.background = RenderSettings{}.background;
}

void showTraceSettings(TraceSettings& trace, PaneSet& panes) {
    const InactiveReasons inactive = inactiveReasons(panes, "trace.", [](const Scene& shown, std::string_view) {
        return isRayTraced(shown.render)
                   ? ""
                   : "No pane is path traced with this value. Choose Path traced in a pane's header.";
    });
    const Fields fields = fieldsOf(trace);
    ImGui::PushID("trace"); // its samples are not those of MSAA
    edit(fieldNamed(fields, "samples"), {.label = "Paths per pixel", .inactiveReason = inactive("samples")});
    edit(fields, {"bounces"}, inactive);
    ImGui::PopID();
}

} // namespace

void showRenderTab(Workspace& workspace, PaneSet& panes) {
    Scene& scene = workspace.scene;
    const Fields render = fieldsOf(scene.render);
    const InactiveReasons inactive = inactiveReasons(panes, "render.", whySceneKeyIsInactive);
    edit(render, {"shadows", "ground"}, inactive);
    showOcclusion(render, panes.bounds(), inactive);
    edit(fieldNamed(render, "flat"), {.label = "Flat shading", .inactiveReason = inactive("flat")});
    if (collapsingSection("Output", "Exposure, tone mapping, anti-aliasing and the background.", true)) {
        edit(render, {"exposure", "tone_map", "srgb"}, inactive);
        edit(fieldNamed(render, "samples"), {.label = "MSAA", .inactiveReason = inactive("samples")});
        showBackground(scene.render, workspace.backdrop, inactive("background"));
        edit(render, {"transparent"}, inactive);
    }
    const bool isTraced =
        std::ranges::any_of(panes.views(), [](const PaneView& pane) { return isRayTraced(pane.scene().render); });
    if (collapsingSection("Path tracing", "The quality of the panes that are path traced.", isTraced))
        showTraceSettings(scene.trace, panes);
    if (collapsingSection("Camera", "Projection, field of view and position."))
        showCamera(scene.camera, panes.viewpoint());
    if (collapsingSection("Classic mistakes", "Three ways to get shading wrong, each on a switch."))
        edit(render, {"interpolation", "renormalize", "normal_matrix"}, inactive);
}

} // namespace shadelab::viewer
