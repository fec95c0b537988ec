#include "viewer/panels/environment_section.hpp"

#include "viewer/panels/inactive_keys.hpp"
#include "viewer/widgets/field_editor.hpp"
#include "viewer/widgets/widgets.hpp"

#include <shadelab/core/text.hpp>
#include <shadelab/scene/environment/sky.hpp>
#include <shadelab/scene/schema/fields.hpp>

namespace shadelab::viewer {

void useSky(Workspace& workspace, const Path& map) {
    workspace.editAndLoad(map, [map](Scene& scene) { scene.environment.map = map; });
}

void showEnvironmentSection(Workspace& workspace, PaneSet& panes, DialogRequests& requests) {
    Scene& scene = workspace.scene;
    const Fields fields = fieldsOf(scene.environment);
    const InactiveReasons inactive = inactiveReasons(panes, "environment.", whyEnvironmentKeyIsInactive);
    {
        std::vector<std::string> choices{skyNames.begin(), skyNames.end()};
        choices.emplace_back("Choose a file...");
        const std::string& help = fieldNamed(fields, "map").help;
        const Dimmed dimmed{inactive("map")};
        rowLabel("Map", help, inactive("map"));
        const auto chosen = combo("##map", decodeText(scene.environment.map.filename().string()), choices, help);
        if (chosen && *chosen < skyNames.size()) useSky(workspace, choices[*chosen]);
        if (chosen == skyNames.size()) {
            requests.file = {.title = "Choose an equirectangular environment map",
                             .chosen = [&workspace](const Path& path) { useSky(workspace, path); },
                             .kind = FileRequest::Kind::Image};
        }
    }
    edit(fields, {"intensity", "rotate", "visible"}, inactive);
}

} // namespace shadelab::viewer
