#include "cli/command_line.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/core/platform.hpp>

#include <cstdio>
#include <filesystem>
#include <new>

int main(int argc, char** argv) {
    using shadelab::cli::Status;
    shadelab::platform::prepareConsole();
    const auto refuse = [](Status status, const char* why, const char* kind = "") {
        static_cast<void>(std::fprintf(stderr, "shadelab: %s%s\n", kind, why));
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
    } catch (const shadelab::InputError& error) {
        return refuse(Status::BadInput, error.what());
    } catch (const std::filesystem::filesystem_error& error) { // such as a name that is too long
        return refuse(Status::BadInput, error.what());
    } catch (const std::exception& error) {
        const auto* system = dynamic_cast<const std::system_error*>(&error);
        if (system != nullptr && system->code() == std::errc::resource_unavailable_try_again)
            return refuse(Status::MachineCannot, "this machine has no memory or room for another thread");
        if (std::ferror(stdout) != 0) return refuse(Status::BadInput, "cannot write to standard output");
        return refuse(Status::MachineCannot, error.what(), "internal error: ");
    }
}
