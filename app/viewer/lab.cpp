#include "viewer/lab.hpp"

#include "viewer/panels/inactive_keys.hpp"

#include <shadelab/scene/panes.hpp>

namespace shadelab::viewer {

InactiveReasons Lab::inactiveReasons(const std::string& prefix,
                                     const std::function<std::string(const Scene&, std::string_view)>& why) const {
    return [this, prefix, why, shown = shownPanes(workspace.scene)](std::string_view key) {
        std::string reason;
        for (std::size_t i = 0; i < shown.size(); ++i) {
            if (overrides(shown[i], prefix + std::string{key})) {
                reason = "Each pane has its own value for this. Choose the layout One.";
            } else if (panes.at(i).hasPicture()) {
                reason = why(panes.at(i).scene(), key);
            } else if (i == 0) { // so that controls do not come and go with the first picture
                reason = why(workspace.scene, key);
            }
            if (reason.empty()) break;
        }
        return reason;
    };
}

} // namespace shadelab::viewer
