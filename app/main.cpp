#include "cli/exit_status.hpp"

#include <shadelab/core/platform.hpp>

int main(int argc, char** argv) {
    shadelab::platform::prepareConsole();
    return static_cast<int>(shadelab::cli::exitStatusOf([&] { return shadelab::cli::run(argc, argv); }));
}
