#include "viewer/panels/inactive_keys.hpp"
#include "viewer/panels/panels.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/schema/fields.hpp>

namespace shadelab::viewer {

void useSky(Workspace& workspace, const Path& map) {
    workspace.editAndLoad(map, [map](Scene& scene) { scene.environment.map = map; });
}

void showEnvironmentSection(Lab& lab) {
    Scene& scene = lab.scene();
    const Fields fields = fieldsOf(scene.environment);
    const InactiveReasons inactive = lab.inactiveReasons("environment.", whyEnvironmentKeyIsInactive);
    {
        std::vector<std::string> choices{skyNames.begin(), skyNames.end()};
        choices.emplace_back("choose a file...");
        const std::string& help = fieldNamed(fields, "map").help;
        const Dimmed dimmed{inactive("map")};
        rowLabel("map", help, inactive("map"));
        const auto chosen = combo("##map", decodeText(scene.environment.map.filename().string()), choices, help);
        if (chosen && *chosen < skyNames.size()) useSky(lab.workspace, choices[*chosen]);
        if (chosen == skyNames.size()) {
            lab.fileRequest = {.title = "Choose an equirectangular sky",
                               .chosen = [&lab](const Path& path) { useSky(lab.workspace, path); },
                               .images = true};
        }
    }
    edit(fields, {"intensity", "rotate", "visible"}, inactive);

    const Fields render = fieldsOf(scene.render);
    const InactiveReasons renderInactive = lab.inactiveReasons("render.", whySceneKeyIsInactive);
    const Bounds bounds = sceneBounds(scene);
    edit(render, {"occlusion"}, renderInactive);
    edit(fieldNamed(render, "occlusion_radius"), {.whenAbsent = roundToDigits(occlusionRadiusOf({}, bounds), 3),
                                                  .slider = Slider{0.01 * bounds.radius(), bounds.radius()},
                                                  .label = "its radius",
                                                  .inactiveReason = renderInactive("occlusion_radius")});
    edit(render, {"exposure", "tone_map"}, renderInactive);
}

} // namespace shadelab::viewer
