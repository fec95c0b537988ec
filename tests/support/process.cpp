#include "support/process.hpp"

#include <fmt/format.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <thread>
#include <utility>

namespace shadelab::tests {

Process::Process(const std::string& command, const Path& folder) {
    std::string script =
        fmt::format("exec </dev/null >'{}' 2>'{}'; unset DISPLAY WAYLAND_DISPLAY; PATH='{}':$PATH; cd '{}' || exit\n"
                    "export XDG_STATE_HOME=$PWD/.state XDG_CONFIG_HOME=$PWD/.config\n{}",
                    logs_.write("out", "").string(), logs_.write("err", "").string(),
                    Path{SHADELAB_PROGRAM}.parent_path().string(), folder.string(), command);
    std::string shell = "bash";
    std::string flag = "-c";
    const std::array<char*, 4> arguments{shell.data(), flag.data(), script.data(), nullptr};
    if (posix_spawnp(&id_, "bash", nullptr, nullptr, arguments.data(), environ) != 0)
        throw std::runtime_error{"cannot start bash"};
}

Process::~Process() {
    if (id_ == 0) return;
    signal(SIGTERM);
    waitpid(id_, nullptr, 0);
}

Finished Process::wait() {
    int status = 0;
    waitpid(std::exchange(id_, 0), &status, 0);
    return {WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status), logs_.read("out"), logs_.read("err")};
}

void Process::signal(int number) const {
    if (id_ != 0) kill(id_, number);
}

double Process::busySeconds() const {
    clockid_t clock{};
    timespec time{};
    if (clock_getcpuclockid(id_, &clock) != 0 || clock_gettime(clock, &time) != 0)
        throw std::runtime_error{"the process has ended"};
    return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

bool Process::isAsleep() const {
    std::ifstream file{fmt::format("/proc/{}/stat", id_)};
    std::string status;
    std::getline(file, status);
    return status.find(") S ") != std::string::npos; // the state follows the program's name
}

XServer::XServer()
    : process_{"exec Xvfb -displayfd 1 -screen 0 1280x720x24 -fbdir . -nocursor -nolisten tcp -noreset",
               folder_.path()} {
    if (!eventually([&] { return process_.outputSoFar().ends_with('\n'); }))
        throw std::runtime_error{"Xvfb did not start"};
}

std::string XServer::variable() const {
    return fmt::format("DISPLAY=:{}", std::stoi(process_.outputSoFar()));
}

std::string XServer::screen() const {
    const std::string file = folder_.read("Xvfb_screen0"); // a header, then the pixels
    return file.substr(file.size() - std::size_t{4} * 1280 * 720);
}

bool eventually(const std::function<bool()>& condition) {
    const auto end = std::chrono::steady_clock::now() + std::chrono::seconds{60};
    while (!condition()) {
        if (std::chrono::steady_clock::now() > end) return false;
        std::this_thread::sleep_for(std::chrono::milliseconds{20});
    }
    return true;
}

} // namespace shadelab::tests
