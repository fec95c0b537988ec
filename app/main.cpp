#include "cli/command_line.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/platform.hpp>

#include <cstdio>
#include <filesystem>
#include <new>

int main(int argc, char** argv) {
    using shadelab::cli::Status;
    shadelab::platform::prepareConsole();
    const auto refuse = [](Status status, const char* why) {
        static_cast<void>(std::fprintf(stderr, "shadelab: %s\n", why));
        return static_cast<int>(status);
    };
    try {
        const Status status = shadelab::cli::run(argc, argv);
        if (std::fflush(stdout) != 0) return refuse(Status::BadInput, "cannot write to standard output");
        return static_cast<int>(status);
    } catch (const shadelab::MachineError& error) {
        return refuse(Status::MachineCannot, error.what());
    } catch (const std::bad_alloc&) {
        return refuse(Status::MachineCannot, "this machine ran out of memory");
    } catch (const std::exception& error) {
        return refuse(Status::BadInput, error.what());
    }
}
