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
    const Idleness idle = lab.idleness("environment.", whyEnvironmentKeyIsIdle);
    {
        std::vector<std::string> choices{skyNames.begin(), skyNames.end()};
        choices.emplace_back("choose a file...");
        const std::string& help = fieldNamed(fields, "map").help;
        const Dimmed dimmed{idle("map")};
        rowLabel("map", help, idle("map"));
        const auto chosen = combo("##map", decodeText(scene.environment.map.filename().string()), choices, help);
        if (chosen && *chosen < skyNames.size()) useSky(lab.workspace, choices[*chosen]);
        if (chosen == skyNames.size()) {
            lab.fileRequest = {.title = "Choose an equirectangular sky",
                               .chosen = [&lab](const Path& path) { useSky(lab.workspace, path); },
                               .images = true};
        }
    }
    edit(fields, {"intensity", "rotate", "visible"}, idle);

    const Fields render = fieldsOf(scene.render);
    const Idleness renderIdle = lab.idleness("render.", whySceneKeyIsIdle);
    const Bounds bounds = sceneBounds(scene);
    edit(render, {"occlusion"}, renderIdle);
    edit(fieldNamed(render, "occlusion_radius"), {.whenAbsent = roundToDigits(occlusionRadiusOf({}, bounds), 3),
                                                  .slider = Slider{0.01 * bounds.radius(), bounds.radius()},
                                                  .label = "its radius",
                                                  .idleBecause = renderIdle("occlusion_radius")});
    edit(render, {"exposure", "tone_map"}, renderIdle);
}

} // namespace shadelab::viewer
