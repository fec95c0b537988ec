#include "cli/exit_status.hpp"
#include "viewer/shell/run.hpp"

#include <shadelab/core/optional_parts.hpp>
#include <shadelab/core/platform.hpp>

int main(int argc, char** argv) {
    using namespace shadelab;
    platform::prepareProcess();
    const auto openWindow = [](const app::InputOptions& input) {
        requirePart(parts::window, "with no command, shadelab opens its window");
        if constexpr (parts::window.isBuilt) viewer::run(input);
    };
    return static_cast<int>(cli::exitStatusOf([&] { return cli::run(argc, argv, openWindow); }));
}
