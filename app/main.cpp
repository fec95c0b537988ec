#include "cli/exit_status.hpp"
#include "viewer/shell/application.hpp"

#include <shadelab/core/platform.hpp>

int main(int argc, char** argv) {
    using namespace shadelab;
    platform::prepareProcess();
    return static_cast<int>(cli::exitStatusOf([&] { return cli::run(argc, argv, viewer::run); }));
}
