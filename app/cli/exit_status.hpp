#pragma once

#include "cli/command_line.hpp"

#include <shadelab/core/error.hpp>
#include <shadelab/io/zip/unpacking.hpp>

#include <cstdio>
#include <filesystem>
#include <new>

namespace shadelab::cli {

/// Runs a command. If it throws, this prints the cause and returns the status that says whose fault it is.
template <class Command>
Status exitStatusOf(const Command& command) {
    const auto refuse = [](Status status, const char* why, const char* kind = "") {
        static_cast<void>(std::fprintf(stderr, "shadelab: %s%s\n", kind, why));
        return status;
    };
    try {
        const Status status = command();
        if (std::fflush(stdout) != 0) return refuse(Status::BadInput, "cannot write to standard output");
        return status;
    } catch (const MachineError& error) {
        return refuse(Status::MachineCannot, error.what());
    } catch (const std::bad_alloc&) {
        return refuse(Status::MachineCannot, "this machine ran out of memory");
    } catch (const InputError& error) {
        return refuse(Status::BadInput, withZipNames(error.what()).c_str());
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

} // namespace shadelab::cli
