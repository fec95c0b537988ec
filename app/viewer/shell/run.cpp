#include "viewer/shell/run.hpp"

#include "viewer/shell/application.hpp"
#include "viewer/shell/window.hpp"

#include <shadelab/core/platform.hpp>

namespace shadelab::viewer {

void run(app::InputOptions input) {
    // The sample's panes have modes of their own, so a mode that is asked for gets the bare model.
    if (input.input.empty()) input.input = input.mode.empty() ? "sample:/welcome.toml" : "sample:/goblet.obj";
    const bool hasNoConsole = platform::closeOwnConsole();
    try {
        Window window;
        Application application{window, {platform::stateFolder(), platform::configFolder()}, input};
        while (!application.hasQuit()) {
            application.waitForWork();
            application.tick();
        }
    } catch (const std::exception& error) {
        if (hasNoConsole) platform::showMessageBox(error.what());
        throw;
    }
}

} // namespace shadelab::viewer
